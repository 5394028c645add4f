"""Ensembles on a stereo stage, with the part that each note belongs to.

Start with `base.py`, and then `bach10.py`. `stage.py` simulates the microphones, and `rooms.py` reads
measured rooms.
"""
