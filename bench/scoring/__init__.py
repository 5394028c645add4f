"""`bench score`: scores another system's output, from files or from objects in memory. No method runs.

Start with `scorer`. `pairs` reads and scores one reference with its estimate.
"""
