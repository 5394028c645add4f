"""Scripts that run other people's systems through `bench.ExternalScript`: see docs/environments.md.

Each runs in a Python environment of its own, so none may import mir-bench. A script loads its model once, and
its `predict` takes the path of an audio file and returns rows. Start at `crema_chords`, the shortest.
"""
