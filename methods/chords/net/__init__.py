"""The stages of `chord_net`, our own chord recogniser. Start at `chords/chord_net.py`, which calls them.

Prediction: `spectrum` and `tuning`, `profiles`, `network`, `repetition`, `keys`, `timing`, then `decoding`.
Training: `training`, with `augmentation` and `optimiser`. `qualities` defines the chord classes.
"""
