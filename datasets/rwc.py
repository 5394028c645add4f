"""The names by which scripts/boundary_controls.py reads `corpora/rwc.py`."""

from bench.datasets.corpora.rwc import find_root, require

__all__ = ["find_root", "require"]
