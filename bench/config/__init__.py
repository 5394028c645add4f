"""From words, YAML files and Python arguments to a checked `RunSpec`, and from that to built plug-ins.

Start with `resolving.resolve`. What it reads is an `overrides.Overrides`, and `sweeps` makes many of those
from one. `registry` finds plug-ins by their YAML files, `building` and `tasks` build them, and `saved` reads
and writes a whole config.
"""
