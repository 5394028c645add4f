"""What a committed result must be. docs/submit.md lists the rules."""

import dataclasses
import json
import math
import re
from collections.abc import Iterator
from pathlib import Path

from bench.errors import InputError
from bench.leaderboard import export
from bench.leaderboard.portable_command import command_text
from bench.results import Result, pooled, read_result, stats
from bench.spec.about import METHOD_ROLES
from bench.spec.values import is_written_as

_ROLES = (*METHOD_ROLES, "external")
_ROUNDED, _RESAMPLED = 2e-5, 2e-3  # An export keeps five decimals, which an interval's rule can amplify.
_A_FOLDER = re.compile(r"[\s\"'=](?:/\w+/|[A-Za-z]:\\)")


def faults(file: Path) -> list[str]:
    """Why this file cannot be committed. Empty if it can."""
    try:
        result = read_result(file)
    except InputError as error:
        return [str(error)]
    return [*_of_scores(result), *_of_origin(result), *_of_export(result, file)]


def _of_scores(result: Result) -> Iterator[str]:
    metric, score = result.headline, result.metrics.get(result.headline)
    if len({item.id for item in result.items}) < len(result.items):
        yield "an item comes twice"
    low, high = result.bounds.get(metric) or (None, None)
    values = [item.metrics[metric] for item in result.items if metric in item.metrics]
    if any((low is not None and v < low) or (high is not None and v > high) for v in values):
        yield f"an item's {metric} is out of bounds"
    if score is None or not math.isclose(pooled(result.items, metric) or 0, score, abs_tol=_ROUNDED):
        yield f"its {metric} is not the mean of its items"
    again = dataclasses.replace(result, intervals={}, no_interval={})
    stats.set_intervals(again, [metric])
    stated, found = result.intervals.get(metric, []), again.intervals.get(metric, [])
    is_alike = (
        math.isclose(a, b, rel_tol=_RESAMPLED, abs_tol=_RESAMPLED)
        for a, b in zip(stated, found, strict=False)
    )
    if len(stated) != len(found) or not all(is_alike):
        yield "its interval is not that of its items"


def _of_origin(result: Result) -> Iterator[str]:
    if result.method_about.role not in _ROLES:
        yield "its method has no role"
    if "commit" not in result.versions or any(
        key.endswith("dirty") and value != "false" for key, value in result.versions.items()
    ):
        yield "it was made from uncommitted code"
    if not _is_as_its_spec_says(result):
        yield "its command does not give its method, dataset and config"


def _is_as_its_spec_says(result: Result) -> bool:
    spec = result.spec
    if spec.kind == "tuning" or result.command != command_text(spec):
        return False
    if (spec.method.name, spec.dataset.name) != (result.method, result.dataset):
        return False
    if result.is_from_files:
        return result.name == result.method
    settings = result.settings
    for key, change in spec.changes.items():
        value = settings.get(key)
        if not (is_written_as(value, change.text) or "/" in change.text):
            return False
    return True


def _of_export(result: Result, file: Path) -> Iterator[str]:
    text = file.read_text("utf-8")
    lean = json.loads(export.compact_json(export.scores_only(result)))["items"]
    if file.name != export.file_name(result) or json.loads(text)["items"] != lean:
        yield "it is not as an export writes it"
    if _A_FOLDER.search(re.sub(r'\$BENCH_DATA\\?"', "data", text)):
        yield "it names a folder of someone's machine"
