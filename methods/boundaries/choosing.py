"""Chooses a detector's setting on training pieces."""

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
    """The first setting of the highest mean `boundary_f`. `detect` gives each piece's boundaries in turn."""
    return max(settings, key=lambda setting: mean_f(references, detect(setting)))


def mean_f(references: Sequence[Sections], found: Iterable[Sequence[float]]) -> float:
    pairs = zip(references, found, strict=True)
    return fmean(evaluate(true, Sections(tuple(times))).values["boundary_f"] for true, times in pairs)
