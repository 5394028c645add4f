"""Content-addressed storage: entries keyed by input, parameters and source code.

Start with `entries`, which has `@cached`. `digests` hashes values and `code_digests` hashes code. `codec` is
the format of an entry, and `upkeep` lists and prunes what the cache holds.
"""

from bench.cache.entries import CacheMiss, cached, has, recall, recall_only, remember, store, store_file

__all__ = ["CacheMiss", "cached", "has", "recall", "recall_only", "remember", "store", "store_file"]
