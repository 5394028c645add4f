"""Trains the shipped weights of `part_tracker`'s note network on music that it composes. Start at `train.py`.

`scores` composes a piece, `players` performs each voice, and `rooms` records them in stereo.
`model` is the network in torch.
"""
