"""Lets a metric that is a function of a run's means, such as the F of means, have an interval and a test."""

from collections.abc import Sequence
from dataclasses import replace

from bench import results
from bench.results import ItemResult, stats
from bench.tasks.base import AnyTask

_STEP = 1e-7


def score_sample(task: AnyTask, items: Sequence[ItemResult], metric: str) -> stats.Sample | None:
    """Of any of the task's metrics. None if these items have no such score."""
    declared = task.metrics[metric]
    scored = with_item_scores(task, items, metric)
    score = stats.sample(scored, metric, declared.higher_is_better, item_bounds(task, metric, scored))
    return score if score is None or scored is items else replace(score, bounds=declared.bounds)


def item_bounds(task: AnyTask, metric: str, items: Sequence[ItemResult]) -> tuple[float, float]:
    """The metric's bounds, widened to the scores of `with_item_scores`, which can pass them."""
    values = [
        *task.metrics[metric].bounds,
        *(item.metrics[metric] for item in items if metric in item.metrics),
    ]
    return min(values), max(values)


def with_item_scores(task: AnyTask, items: Sequence[ItemResult], metric: str) -> Sequence[ItemResult]:
    """The delta method: item scores whose mean is the derived metric, and varies as that does.

    Each is the metric plus the item's first-order pull on it. Other metrics' items are returned as they are.
    """
    means = {name: mean for name in task.metrics if (mean := results.pooled(items, name)) is not None}
    if not means or metric in means or (centre := task.derive(means).get(metric)) is None:
        return items
    slopes = {n: (task.derive(means | {n: means[n] + _STEP})[metric] - centre) / _STEP for n in means}
    used = [name for name in means if slopes[name]] or list(means)
    totals = {name: sum(_weight(item, name) for item in items) for name in used}
    scored = []
    for item in items:
        shares = {name: _weight(item, name) / totals[name] for name in used if _weight(item, name)}
        pull = sum(
            slopes[name] * share * (item.metrics[name] - means[name]) for name, share in shares.items()
        )
        weight = sum(shares.values()) / len(used)
        metrics = {metric: centre + pull / weight} if weight else {}
        scored.append(replace(item, metrics=metrics, weights={metric: weight}))
    return scored


def _weight(item: ItemResult, metric: str) -> float:
    return item.weights.get(metric, 1.0) if metric in item.metrics else 0.0
