"""Content-addressed storage: entries keyed by input, parameters and source code."""

from bench.cache.entries import CacheMiss, cached, has, recall, recall_only, remember, store, store_file

__all__ = ["CacheMiss", "cached", "has", "recall", "recall_only", "remember", "store", "store_file"]
