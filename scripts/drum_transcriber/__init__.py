"""Trains the shipped weights of the drum transcriber on synthetic music. Start at `train.py`.

`drummer` composes strokes, and `kits` plays them with sampled (`sounds`) and `modelled` drums. `bands` and
`singer` make the accompaniment. `corpus` mixes them into examples, and `gradients` is the network in torch.
"""
