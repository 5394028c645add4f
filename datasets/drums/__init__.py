"""Datasets of drum patterns, and `mdb.py` for drum onsets.

Start with `pairs.py`, which turns songs into pairs. `groove.py` arranges songs from drummers' takes, and
`rwc_popular.py` labels RWC's bars by the rule in `rule.py`.
"""
