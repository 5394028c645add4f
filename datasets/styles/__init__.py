"""Libraries of accompaniment styles, and songs to match against them.

Start with `library.py`, which `tyros.py`, `mma.py` and `demo.py` extend. `searches.py` is the base for songs
that come from elsewhere, and `along.py` plays a style along with one.
"""
