"""Methods that transcribe drums, find a song's drum patterns, and map one song's patterns to another's.

Start with `system.py`, which has the steps that they share. The methods are in `transdrums.py` (the paper's),
`fill_aware.py` (ours), `baselines.py` and `controls.py`. `transcriber.py` finds the strokes for all of them.
`resynthesis.py` plays the new drums for `bench transfer`, after `separation.py` or `removal.py` has removed
the old ones.
"""
