"""Pieces whose genre changes, made by joining clips, songs or accompaniment styles.

Start with `gtzan_concat.py`. The `*_plans` modules and `gtzan_decoys.py` choose what is joined, `joining.py`
and `evening.py` make the audio, and `pools.py` makes the folds.
"""
