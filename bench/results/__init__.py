"""The result format, stored results, statistics and comparison.

Start with `result.Result`. `reading` opens one of any release, `finding` looks runs up, and the `mlflow_`
modules log them and read them back. `stats` has intervals and tests, and `comparison` sets runs side by side.
"""

from bench.results.finding import locate
from bench.results.folders import new_folder, result_files, stored_folders
from bench.results.reading import read_result
from bench.results.result import ItemResult, Result, new_id, pooled

__all__ = [
    "ItemResult",
    "Result",
    "locate",
    "new_folder",
    "new_id",
    "pooled",
    "read_result",
    "result_files",
    "stored_folders",
]
