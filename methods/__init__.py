"""The built-in methods: one package a task, `dsp` for signal processing, and `peers` for other systems.

A method is a dataclass whose fields are its settings. It has `predict`, and `fit` if it needs training. Its
file in conf/method gives it its name, and the `_target_` there says where its class is.

Start with `chords/template.py`, which needs no training, and then `chords/hpss_tuning.py`, which does. "The
paper" means the one that a package reimplements: see docs/papers.
"""
