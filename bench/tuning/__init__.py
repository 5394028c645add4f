"""`bench tune`: chooses a method's settings within each training fold, and scores that choice.

Start with `tuner.tune`. `search` has the settings to choose from, and `nested_folds` the folds on which
they are chosen. Each candidate is an ordinary run of `bench.running`, and shares its cache.
"""
