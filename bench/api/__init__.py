"""The Python API: each command's twin. `bench` itself exports these names.

Start with `measuring.run`. `arguments` turns a call into overrides, and `frames` turns results into tables.
"""
