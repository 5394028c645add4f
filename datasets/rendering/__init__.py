"""From MIDI to audio. Start with `recordings.py`: `tracks.py` holds the notes, and `synth.py` plays them."""
