"""A seeded composer and band, whose music has known labels.

Start with `band.play`, which turns a style (`styles.py`), beats and chords (`harmony.py`) into tracks.
"""
