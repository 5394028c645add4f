"""Pools the scores of items into a result."""

import contextlib
import platform
import subprocess
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from bench import journal, results
from bench.cache.code_digests import library_version
from bench.cache.digests import digest
from bench.results import ItemResult, Result, stats
from bench.running.item_run import ItemRun
from bench.tasks.base import AnyTask

_LIBRARIES = (
    *("mir-bench", "numpy", "scipy", "numba", "librosa", "soundfile", "soxr"),
    *("mir_eval", "scikit-learn", "madmom", "midirenderer", "partitura"),
)


def pool(task: AnyTask, runs: Sequence[ItemRun], **fields: Any) -> Result:
    """`fields` are those of `Result` that the items do not decide."""
    items = [_item_result(task, run) for run in runs]
    _weigh_unreadable(items)
    means = {name: mean for name in task.metrics if (mean := results.pooled(items, name)) is not None}
    means |= task.derive(means)
    headline = task.headline_of(means)
    return Result(
        run_id=results.new_id(),
        created=datetime.now(UTC).isoformat(timespec="milliseconds"),
        task=task.name,
        headline=headline,
        shown=[name for name in dict.fromkeys([headline, *task.shown]) if name in means],
        higher_is_better={name: task.metrics[name].higher_is_better for name in means},
        metrics=means,
        intervals=_intervals(task, items),
        items=items,
        data_fingerprint=digest([(item.id, item.fingerprint) for item in items]),
        versions=_versions() | fields.pop("versions", {}),
        notes=fields.pop("notes") + journal.summarise([run.journal for run in runs]),
        **fields,
    )


def _item_result(task: AnyTask, run: ItemRun) -> ItemResult:
    """An item with no scores has failed, and counts as a miss."""
    scores = run.scores or task.miss(run.reference)
    return ItemResult(
        id=run.item.id,
        units=list(run.item.units),
        fingerprint=run.fingerprint,
        metrics={name: float(value) for name, value in scores.values.items()},
        weights={name: float(weight) for name, weight in scores.weights.items()},
        tags=run.item.tags | scores.tags,
        notes=run.journal.lines(),
        repairs={prefix + kind: count for (prefix, kind), count in run.journal.repairs.items()},
        error=None if run.scores else run.failure.message if run.failure else "the dataset gave no reference",
        cpu_seconds=run.cpu_seconds,
        audio_seconds=run.audio_seconds,
    )


def _intervals(task: AnyTask, items: Sequence[ItemResult]) -> dict[str, list[float]]:
    samples = {name: stats.sample(items, name, m.higher_is_better) for name, m in task.metrics.items()}
    return {name: list(ends) for name, s in samples.items() if s and (ends := stats.interval(s))}


def _weigh_unreadable(items: Sequence[ItemResult]) -> None:
    """A failed item of unknown length weighs as much as the average item, so that it still counts."""
    unweighed = [item for item in items if item.error is not None and not item.weights]
    for metric in {name for item in items for name in item.weights} if unweighed else ():
        known = [item.weights[metric] for item in items if metric in item.weights]
        for item in unweighed:
            item.weights[metric] = sum(known) / len(known)


def _versions() -> dict[str, str]:
    versions = {name: version for name in _LIBRARIES if (version := library_version(name))}
    checkout = Path(__file__).parents[2]
    if (checkout / ".git").exists():
        with contextlib.suppress(OSError, subprocess.SubprocessError):
            command = ["git", "--no-optional-locks", "-C", str(checkout), "rev-parse", "--short=12", "HEAD"]
            versions["commit"] = subprocess.run(
                command, capture_output=True, text=True, check=True
            ).stdout.strip()
    return {"python": platform.python_version(), **versions}
