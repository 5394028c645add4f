"""Grid search for a boundary detector's settings, by the F-measure on training pieces."""

from collections.abc import Callable, Iterable, Sequence
from statistics import fmean
from typing import TypeVar

from bench.tasks.boundaries.metrics import evaluate
from bench.tasks.boundaries.sections import Sections

Setting = TypeVar("Setting")


def best_setting(
    settings: Iterable[Setting],
    detect: Callable[[Setting], Iterable[Sequence[float]]],
    references: Sequence[Sections],
) -> Setting:
    """The setting with the highest mean `boundary_f`, and the first of those that tie.

    `detect(setting)` returns the boundary times of each piece, in the order of `references`.
    """
    candidates = list(settings)
    scores = [mean_f(references, detect(setting)) for setting in candidates]
    return candidates[scores.index(max(scores))]


def mean_f(references: Sequence[Sections], estimates: Iterable[Sequence[float]]) -> float:
    """The mean `boundary_f` over pieces. Each estimate is one piece's boundary times in seconds."""
    scores = []
    for reference, times in zip(references, estimates, strict=True):
        scores.append(evaluate(reference, Sections(tuple(times))).values["boundary_f"])
    return fmean(scores)
