"""From MIDI to audio."""
