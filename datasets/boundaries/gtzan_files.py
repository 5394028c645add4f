"""The names by which scripts/boundary_controls.py reads `corpora/gtzan.py`."""

from bench.datasets.corpora.gtzan import Clip, find_clips, find_root

__all__ = ["Clip", "find_clips", "find_root"]
