"""Scores one prediction: the task's own metrics, then those that users have added."""

import math
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest, exact_digest
from bench.errors import InputError, describe, is_disk_full
from bench.journal import journalled, note
from bench.running.item_run import ItemRun
from bench.running.limits import item_limits, pack
from bench.tasks.base import AddedMetric, AnyTask, Metric, Scores, as_scores

_ROUNDING = 1e-6


def score(task: AnyTask, run: ItemRun, *, use_cache: bool = True) -> ItemRun:
    """The item with its scores, its limits, and its prediction as a file in the task's usual format."""
    pair_key = None
    if use_cache:
        pair_key = exact_digest(run.reference, run.prediction)
    with journalled() as journal:
        scores, file, limits = _remembered(task, pair_key, partial(_task_scores, task, run))
        values = dict(scores.values)
        for name, added in task.added_metrics.items():
            value = _added_score(name, added, run, pair_key)
            if value is not None:
                values[name] = value
    return run.updated(journal, scores=Scores(values, scores.weights, scores.tags), file=file, limits=limits)


def _remembered(scorer: AnyTask | AddedMetric, pair_key: str | None, compute: Callable[[], Any]) -> Any:
    if pair_key is None:
        return compute()
    return cache.remember("scores", digest(source_digest(__name__), scorer.code_digest(), pair_key), compute)


def _task_scores(task: AnyTask, run: ItemRun) -> tuple[Scores, bytes, str]:
    scores = as_scores(task.evaluate(run.reference, run.prediction))
    if not all(math.isfinite(value) for value in (*scores.values.values(), *scores.weights.values())):
        raise ValueError("the prediction gives a score that is not a number")
    for name, value in scores.values.items():
        _check_bounds(name, value, task.metric(name))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"prediction{task.suffixes[0]}")
        task.write(run.prediction, path)
        file = path.read_bytes()
    return scores, file, pack(item_limits(task, run.reference, run.prediction))


def _added_score(name: str, added: AddedMetric, run: ItemRun, pair_key: str | None) -> float | None:
    """None leaves the item out of that metric."""
    try:
        value = _remembered(added, pair_key, partial(_call_metric, added, run))
        if value is not None:
            _check_bounds(name, value, added.metric)
        return value
    except Exception as error:  # One user's metric must not cost the item its other scores.
        if is_disk_full(error):
            raise
        outcome = "is left out" if added.metric.miss is None else "counts as a miss"
        note(f"{name} failed, and {outcome}: {describe(error)}")
        return added.metric.miss


def _call_metric(added: AddedMetric, run: ItemRun) -> float | None:
    value = added.function(run.reference, run.prediction, **added.options)
    if value is None:
        return None
    return float(value)


def _check_bounds(name: str, value: float, metric: Metric) -> None:
    """Intervals and misses rest on the bounds, so a score outside them is refused."""
    low, high = metric.bounds
    if not (math.isfinite(value) and low - _ROUNDING <= value <= high + _ROUNDING):
        raise InputError(
            f"{name} is {value:g}, outside its bounds of {low:g} to {high:g}. "
            "Declare the metric's `bounds`, and `higher_is_better`."
        )
