"""Intervals and tests of a score or a paired difference. docs/statistics.md has the method and coverage.

An interval holds just the values that `exceeds` does not reject, so the two cannot disagree.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bench.results import ItemResult, Result, tails
from bench.results.tails import ROUNDING
from bench.results.units import Split, by_group, by_unit

ALPHA = tails.ALPHA
FEWEST_DECISIVE_UNITS = 6
"""With fewer, a tie lets one run win every unit more often than `ALPHA`."""
_MOST_FLIPPED_UNITS = 2000  # Beyond, Student's test gives the same answer without a gigabyte of swaps.
_LARGEST_SHARE = 0.75
_UNSEEN_DIFFERENCE_WEIGHT = 0.75  # Under 1, so that the exact sign test decides between hits and misses.
_FARTHEST_UNBOUNDED = 20  # With no bound, an unseen score is at most this many times as far as any seen.

Bounds = Sequence[float | None]
"""A metric's lowest and highest possible value. None or infinity is no bound."""


@dataclass(frozen=True)
class Sample:
    """A weighted mean of items, as what each unit and each group adds to it."""

    mean: float
    by_unit: Split
    by_group: Split | None
    bounds: tuple[float, float]
    room: tuple[float, float]
    """How far below and above the mean an unseen item may be."""
    is_paired: bool

    @property
    def units(self) -> int:
        """How many independent things were measured: groups if the items have them, or else units."""
        return len(self.by_group or self.by_unit)

    @property
    def is_too_small_to_decide(self) -> bool:
        """Whether it is a difference over so few units that no scores could establish it."""
        return self.is_paired and len(self.by_unit) < FEWEST_DECISIVE_UNITS


def sample(
    items: Sequence[ItemResult],
    metric: str,
    higher_is_better: bool | None = None,
    bounds: Bounds | None = None,
) -> Sample | None:
    """A run's score. None if no item has the metric."""
    values, shares = _values_and_shares(items, metric)
    if not shares.any():
        return None
    limits = _limits(values[shares > 0], bounds, may_be_share=bool(higher_is_better))
    return _split(items, [item.group for item in items], values, shares, limits, is_paired=False)


def difference(
    first: Sequence[ItemResult],
    second: Sequence[ItemResult],
    metric: str,
    second_metric: str | None = None,
    bounds: Bounds | None = None,
) -> Sample | None:
    """The first score minus the second, over the same items in the same order. `bounds` are the metric's."""
    a, shares_a = _values_and_shares(first, metric)
    b, shares_b = _values_and_shares(second, second_metric or metric)
    if not (shares_a.any() and shares_b.any()):
        return None
    # Centred, so that an item which the runs weigh differently pulls by its distance from their scores.
    centre = (shares_a @ a + shares_b @ b) / 2
    shares = (shares_a + shares_b) / 2
    pulls = shares_a * (a - centre) - shares_b * (b - centre)
    values = np.divide(pulls, shares, out=np.zeros_like(pulls), where=shares > 0)
    low, high = _limits(np.append(a[shares_a > 0], b[shares_b > 0]), bounds, may_be_share=True)
    return _split(first, coarsest_groups(first, second), values, shares, (low - high, high - low), True)


def coarsest_groups(*runs: Sequence[ItemResult]) -> list[str]:
    """Each item's group, from whichever of the aligned runs has groups, and the fewest."""
    groupings = []
    for items in runs:
        groupings.append([item.group for item in items])
    return min(groupings, key=lambda groups: (not any(groups), len(set(groups)), groups))


def why_no_interval(score: Sample) -> str | None:
    """None if it has an interval."""
    for split, part in ((score.by_unit, "unit"), (score.by_group, "group")):
        if split and len(split) == 1:
            return f"all the items share one {part}, which cannot show how {part}s vary"
        if split and split.shares.max() > _LARGEST_SHARE:
            return f"one {part} has {split.shares.max():.0%} of the weight, so the score is mostly its own"
    if math.inf in score.room:
        what = "the runs score the same on every item" if score.is_paired else "every item has the same score"
        return f"{what}, and the metric has no bound to limit how far another could differ"
    return None


def interval(score: Sample) -> tuple[float, float] | None:
    """The 95% interval of the true mean, or None for the reason that `why_no_interval` gives."""
    if why_no_interval(score):
        return None
    low = max(score.mean - _reach(score, upward=False), score.bounds[0])
    high = min(score.mean + _reach(score, upward=True), score.bounds[1])
    if score.is_too_small_to_decide:
        low, high = min(low, 0), max(high, 0)
    # An end that rounding moved off 0 would seem to exclude it. Adding 0.0 drops the sign of -0.0.
    return round(low, 12) + 0.0, round(high, 12) + 0.0


def set_intervals(result: Result, metrics: Iterable[str]) -> None:
    """Give each of these metrics an entry in the result's `intervals`, or in its `no_interval`."""
    for name in metrics:
        score = sample(result.items, name, result.higher_is_better.get(name), result.bounds.get(name))
        if score is None:
            result.no_interval[name] = "it is derived from the run's means, and no single item has it"
            continue
        ends = interval(score)
        reason = why_no_interval(score)
        if ends:
            result.intervals[name] = list(ends)
        elif reason:
            result.no_interval[name] = reason


def exceeds(score: Sample, threshold: float) -> float:
    """The two-sided p-value for a true mean of `threshold`; 1 where there is no interval.

    This is the one standard of proof: a mean is shown to lie on its side of the threshold if this, after
    `holm` over the tests that are read together, is at most `ALPHA`.
    """
    distance = abs(threshold - score.mean)
    if distance < ROUNDING or why_no_interval(score):
        return 1.0
    if not score.bounds[0] <= threshold <= score.bounds[1]:
        return 0.0
    p_values = [tail.p_value(distance) for tail in _tails(score, threshold > score.mean)]
    if score.is_too_small_to_decide and min(score.mean, 0) <= threshold <= max(score.mean, 0):
        p_values.append(2 / 2 ** len(score.by_unit))
    return min(max(p_values), 1.0)


def p_value(change: Sample) -> float:
    """The two-sided p-value for no difference."""
    return exceeds(change, 0.0)


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's correction: of tests that have no true difference, any one passes in at most 5% of families."""
    order = np.argsort(p_values)
    corrected = np.empty(len(order))
    corrected[order] = np.maximum.accumulate(np.asarray(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(corrected, 1).tolist()


def _reach(score: Sample, upward: bool) -> float:
    """How far the interval extends to one side of the mean."""
    reach = 0.0
    for tail in _tails(score, upward):
        reach = max(reach, tail.reach())
    return reach


def _tails(score: Sample, upward: bool) -> Iterator[tails.Tail]:
    """A value is rejected only if all of these reject it."""
    for level in (score.by_unit, score.by_group):
        if not level:
            continue
        # A tail looks above the mean, so for the lower side everything is negated.
        if upward:
            split = level
            mean = score.mean
            room = score.room[1]
        else:
            split = -level
            mean = -score.mean
            room = score.room[0]
        # Groups get Student's test: swapping 12 albums could not give the small p that Holm's method needs.
        flips = score.is_paired and level is score.by_unit and not score.is_too_small_to_decide
        if flips and len(split) <= _MOST_FLIPPED_UNITS:
            yield tails.SignFlips(split)
        else:
            yield tails.Student(split)
        if score.is_paired:
            distance = min(tails.unseen_difference(split, mean), room)
            yield tails.UnseenUnit(split, distance, _UNSEEN_DIFFERENCE_WEIGHT)
        else:
            yield tails.UnseenUnit(split, min(tails.unseen_score(split), room))


def _values_and_shares(items: Sequence[ItemResult], metric: str) -> tuple[np.ndarray, np.ndarray]:
    values = np.array([item.metrics.get(metric, 0.0) for item in items], float)
    weights = np.array([item.weights.get(metric, 1.0) * (metric in item.metrics) for item in items], float)
    return values, weights / (weights.sum() or 1)


def _limits(values: np.ndarray, bounds: Bounds | None, may_be_share: bool) -> tuple[float, float]:
    """The declared bounds. If there are none, or the values break them, those that the values suggest."""
    lowest, highest = values.min() + ROUNDING, values.max() - ROUNDING
    if bounds:
        low = -math.inf if bounds[0] is None else bounds[0]
        high = math.inf if bounds[1] is None else bounds[1]
        if low <= lowest and highest <= high:
            return float(low), float(high)
    if lowest < 0:
        return -math.inf, math.inf
    if may_be_share and highest <= 1:
        return 0.0, 1.0
    return 0.0, math.inf


def _split(
    items: Sequence[ItemResult],
    groups: Sequence[str],
    values: np.ndarray,
    shares: np.ndarray,
    bounds: tuple[float, float],
    is_paired: bool,
) -> Sample:
    mean = float(shares @ values)
    counted = np.flatnonzero(shares > 0).tolist()
    units = tuple(frozenset(items[index].units or [items[index].id]) for index in counted)
    values, shares = values[counted], shares[counted]
    by_item = Split(shares, shares * (values - mean))
    grouped = by_group([groups[index] for index in counted], units, by_item)
    room = _room(-values, -mean, -bounds[0], is_paired), _room(values, mean, bounds[1], is_paired)
    return Sample(mean, by_unit(units, by_item), grouped, bounds, room, is_paired)


def _room(values: np.ndarray, mean: float, bound: float, is_paired: bool) -> float:
    """How far above the mean an unseen value may be. Infinite if neither a bound nor the values say."""
    if bound < math.inf:
        return max(bound - mean, 0.0)
    # The size of a difference gives a scale, even if all are equal. That of a score does not.
    farthest = float(np.abs(values if is_paired else values - mean).max())
    if farthest < ROUNDING:
        return math.inf
    if not is_paired and np.array_equal(values, values.round()):
        return float(values.max() + 1 - mean)  # The next count.
    return _FARTHEST_UNBOUNDED * farthest
