"""Reads and plays Yamaha style files.

Start with `style_file.py`, which reads one, and `player.py`, which plays it over chords. `chunks.py` and
`casm.py` parse its parts, `harmony.py` moves notes to a chord, and `voices.py` maps to General MIDI.
"""
