"""Methods whose dependencies clash with ours: each runs in a Python environment of its own."""
