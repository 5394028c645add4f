"""Audio and MIDI: reading, playing and analysing."""
