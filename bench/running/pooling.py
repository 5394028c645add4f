"""Pools the scores of items into a result."""

import math
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from bench import journal, results
from bench.cache.digests import digest
from bench.results import ItemResult, Result, stats
from bench.running.item_run import ItemRun
from bench.running.limits import set_limits
from bench.tasks.base import AnyTask, Metric

_SHOWN_METRICS = 5


def pool(task: AnyTask, runs: Sequence[ItemRun], **fields: Any) -> Result:
    """`fields` are those of `Result` that the items do not decide."""
    items = item_results(task, runs)
    means = pooled_means(task, items)
    headline = task.headline_of(means)
    shown = dict.fromkeys(
        [headline, *(task.shown_of(means) or list(means)[:_SHOWN_METRICS]), *task.added_metrics]
    )
    result = Result(
        run_id=results.new_id(),
        created=datetime.now(UTC).isoformat(timespec="milliseconds"),
        task=task.name,
        headline=headline,
        shown=[name for name in shown if name in means],
        higher_is_better={name: task.metric(name).higher_is_better for name in means},
        bounds={n: [b if math.isfinite(b) else None for b in task.metric(n).bounds] for n in means},
        metrics=means,
        items=items,
        data_fingerprint=digest([(item.id, item.fingerprint) for item in items]),
        notes=fields.pop("notes") + journal.summarise([run.journal for run in runs]),
        **fields,
    )
    stats.set_intervals(result, means)
    set_limits(task, runs, result)
    return result


def item_results(task: AnyTask, runs: Sequence[ItemRun]) -> list[ItemResult]:
    items = [_item_result(task, run) for run in runs]
    _score_misses(task, items, _metrics_of(task, items))
    return items


def pooled_means(task: AnyTask, items: Sequence[ItemResult]) -> dict[str, float]:
    names = _metrics_of(task, items)
    means = {name: mean for name in names if (mean := results.pooled(items, name)) is not None}
    return means | (task.derive(means) if means else {})


def _metrics_of(task: AnyTask, items: Sequence[ItemResult]) -> dict[str, Metric]:
    metrics = {**task.metrics, **{name: task.metric(name) for item in items for name in item.metrics}}
    return dict(sorted(metrics.items(), key=lambda pair: pair[0] in task.added_metrics))


def _item_result(task: AnyTask, run: ItemRun) -> ItemResult:
    """An item with no scores has failed, and counts as a miss."""
    scores = run.scores or task.miss(run.reference)
    return ItemResult(
        id=run.item.id,
        units=list(run.item.units),
        group=run.item.group,
        fingerprint=run.fingerprint,
        reference_fingerprint="" if run.reference is None or not run.fingerprint else digest(run.reference),
        metrics={name: float(value) for name, value in scores.values.items()},
        weights={name: float(weight) for name, weight in scores.weights.items()},
        tags=run.item.tags | scores.tags,
        notes=run.journal.lines(),
        repairs={prefix + kind: count for (prefix, kind), count in run.journal.repairs.items()},
        error=None if run.scores else run.failure.message if run.failure else "the dataset gave no reference",
        cpu_seconds=run.cpu_seconds,
        audio_seconds=run.audio_seconds,
    )


def _score_misses(task: AnyTask, items: Sequence[ItemResult], metrics: Mapping[str, Metric]) -> None:
    """A failed item counts in undeclared metrics too. If its length is unknown, it has the mean weight."""
    failed = [item for item in items if item.error is not None]
    for name, metric in metrics.items():
        if (name in task.added_metrics or name not in task.metrics) and metric.miss is not None:
            for item in failed:
                item.metrics.setdefault(name, metric.miss)
    unweighed = [item for item in failed if not item.weights]
    for name in {name for item in items for name in item.weights} if unweighed else ():
        known = [item.weights[name] for item in items if name in item.weights]
        for item in unweighed:
            item.weights[name] = sum(known) / len(known)
