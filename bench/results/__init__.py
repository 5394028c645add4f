"""The result format, stored results, statistics and comparison."""

from bench.results.finding import locate
from bench.results.folders import new_folder, result_files, stored_folders
from bench.results.result import INCIDENTAL_KEYS, ItemResult, Result, flatten, new_id, pooled, read_result

__all__ = [
    "INCIDENTAL_KEYS",
    "ItemResult",
    "Result",
    "flatten",
    "locate",
    "new_folder",
    "new_id",
    "pooled",
    "read_result",
    "result_files",
    "stored_folders",
]
