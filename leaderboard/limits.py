"""A table's floor and ceiling, and the controls that show it to have a shortcut."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

from bench.results import ItemResult, Result, stats
from bench.results.comparison import aligned


@dataclass(frozen=True)
class Floor:
    """The best trivial answer."""

    answer: str
    score: float
    items: Sequence[ItemResult]
    """With its score of each."""


def find_floor(results: Sequence[Result], chance_runs: Sequence[Result], sign: int) -> Floor | None:
    """The best of the task's trivial answers and the chance baselines. `sign` is -1 if lower is better."""
    metric = results[0].headline
    floors = [
        Floor(run.method, run.metrics[metric], run.items) for run in chance_runs if metric in run.metrics
    ]
    fullest = min(results, key=lambda run: (run.floor is None, len(run.failed)))
    if fullest.floor is not None:
        scored = [
            dataclasses.replace(i, metrics={} if i.floor is None else {metric: i.floor})
            for i in fullest.items
        ]
        floors.insert(0, Floor(fullest.floor_answer, fullest.floor, scored))
    return max(floors, key=lambda floor: round(sign * floor.score, 4), default=None)


def find_ceiling(results: Sequence[Result]) -> float | None:
    return min(results, key=lambda run: (run.ceiling is None, len(run.failed))).ceiling


def beats_floor(controls: Sequence[Result], floor: Floor, sign: int) -> list[Result]:
    """The controls that are better than the floor by the paired test, with Holm's correction."""
    changes = [
        stats.difference(
            run.items, aligned(floor.items, run), run.headline, bounds=run.bounds.get(run.headline)
        )
        for run in controls
    ]
    corrected = stats.holm([stats.p_value(change) if change else 1.0 for change in changes])
    return [
        run
        for run, change, p_value in zip(controls, changes, corrected, strict=True)
        if change and sign * change.mean > 0 and p_value <= stats.ALPHA
    ]
