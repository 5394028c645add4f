"""Scores one prediction: the task's own metrics, then those that users have added."""

import math
import tempfile
from pathlib import Path
from typing import Any

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.errors import InputError, describe, is_disk_full
from bench.journal import journalled, note
from bench.running.item_run import ItemRun
from bench.running.limits import item_limits, pack
from bench.tasks.base import AddedMetric, AnyTask, Metric, Scores, as_scores

_ROUNDING = 1e-6


def score(task: AnyTask, run: ItemRun, *, use_cache: bool = True) -> ItemRun:
    """The item with its scores, its limits, and its prediction as a file in the task's usual format."""
    pair = run.reference, run.prediction
    pair_key = digest(*pair) if use_cache else None

    def remembered(code: AnyTask | AddedMetric, compute: Any, *arguments: Any) -> Any:
        if pair_key is None:
            return compute(*arguments)
        return cache.remember(
            "scores",
            digest(source_digest(__name__), code.code_digest(), pair_key),
            lambda: compute(*arguments),
        )

    with journalled() as journal:
        scores, file, limits = remembered(task, _own_scores, task, *pair)
        values = dict(scores.values)
        for name, added in task.added_metrics.items():
            try:
                value = remembered(added, _added_score, added, *pair)
                value = value if value is None else _checked(name, value, added.metric)
            except Exception as error:  # One user's metric must not cost the item its other scores.
                if is_disk_full(error):
                    raise
                value = added.metric.miss
                outcome = "is left out" if value is None else "counts as a miss"
                note(f"{name} failed, and {outcome}: {describe(error)}")
            values |= {} if value is None else {name: value}
    return run.updated(journal, scores=Scores(values, scores.weights, scores.tags), file=file, limits=limits)


def _own_scores(task: AnyTask, reference: Any, prediction: Any) -> tuple[Scores, bytes, str]:
    scores = as_scores(task.evaluate(reference, prediction))
    if not all(math.isfinite(value) for value in (*scores.values.values(), *scores.weights.values())):
        raise ValueError("the prediction gives a score that is not a number")
    for name, value in scores.values.items():
        _checked(name, value, task.metric(name))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"prediction{task.suffixes[0]}")
        task.write(prediction, path)
        return scores, path.read_bytes(), pack(item_limits(task, reference, prediction))


def _added_score(added: AddedMetric, reference: Any, prediction: Any) -> float | None:
    value = added.function(reference, prediction, **added.options)
    return None if value is None else float(value)


def _checked(name: str, value: float, metric: Metric) -> float:
    """Intervals and misses rest on the bounds, so a score outside them is refused."""
    low, high = metric.bounds
    if not (math.isfinite(value) and low - _ROUNDING <= value <= high + _ROUNDING):
        raise InputError(
            f"{name} is {value:g}, outside its bounds of {low:g} to {high:g}. "
            "Declare the metric's `bounds`, and `higher_is_better`."
        )
    return value
