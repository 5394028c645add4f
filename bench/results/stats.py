"""Intervals and tests that resample independent units: songs, not the pairs or joins made from them."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.results import ItemResult

ALPHA = 0.05
FEWEST_RESAMPLED_UNITS = 5
_RESAMPLES = 4000
_SIGN_FLIPS = 10_000
_MOST_ENUMERATED_UNITS = 13
_MOST_BLOCKS = 256  # More units are merged into this many blocks, which are independent too.
_STUDENT_QUANTILES = {2: 12.706, 3: 4.303, 4: 3.182}  # By the number of units.


@dataclass(frozen=True)
class Sample:
    """A weighted mean of items, as what each independent unit adds to it."""

    mean: float
    shares: np.ndarray
    """(units,) parts of the total weight. They sum to 1."""
    residuals: np.ndarray
    """(units,) how far each unit pulls the mean. They sum to 0."""
    bounds: tuple[float, float] = (-np.inf, np.inf)

    @property
    def units(self) -> int:
        return len(self.shares)


def sample(items: Sequence[ItemResult], metric: str, higher_is_better: bool | None = None) -> Sample | None:
    """A run's score. None if no item has the metric."""
    values, shares = _values_and_shares(items, metric)
    if not shares.any():
        return None
    is_share = higher_is_better and values.max() <= 1
    bounds = (0.0 if values.min() >= 0 else -np.inf, 1.0 if is_share else np.inf)
    return _by_unit(items, values, shares, bounds)


def difference(
    first: Sequence[ItemResult], second: Sequence[ItemResult], metric: str, second_metric: str | None = None
) -> Sample | None:
    """The first score minus the second, over the same items in the same order."""
    (a, shares_a), (b, shares_b) = (
        _values_and_shares(first, metric),
        _values_and_shares(second, second_metric or metric),
    )
    if not (shares_a.any() and shares_b.any()):
        return None
    # Centred, so that an item which the runs weigh differently pulls by its distance from their scores.
    centre = (shares_a @ a + shares_b @ b) / 2
    shares = (shares_a + shares_b) / 2
    pulls = shares_a * (a - centre) - shares_b * (b - centre)
    values = np.divide(pulls, shares, out=np.zeros_like(pulls), where=shares > 0)
    return _by_unit(first, values, shares, (-np.inf, np.inf))


def interval(score: Sample) -> tuple[float, float] | None:
    """The 95% studentised bootstrap interval. None if there is one independent unit."""
    if score.units < 2:
        return None
    shares, residuals = _blocks(score.shares), _blocks(score.residuals)
    if score.units < FEWEST_RESAMPLED_UNITS:
        reach = _STUDENT_QUANTILES[score.units] * np.sqrt(_variance(score.residuals, score.shares))
        low, high = score.mean - reach, score.mean + reach
    elif (error := np.sqrt(residuals @ residuals)) < 1e-12:
        low = high = score.mean
    else:
        terms = np.stack([shares, residuals, residuals**2, residuals * shares, shares**2], axis=1)
        weight, pull, squares, cross, share_squares = (_resampled_counts(len(shares)) @ terms).T
        shift = pull / weight
        errors = np.sqrt(np.maximum(squares - 2 * shift * cross + shift**2 * share_squares, 0)) / weight
        # Without a floor, a resample of equal scores would make the interval endless.
        quantiles = np.quantile(shift / np.maximum(errors, error / 4), [1 - ALPHA / 2, ALPHA / 2])
        low, high = score.mean - quantiles * np.sqrt(score.residuals @ score.residuals)
    return float(max(low, score.bounds[0])), float(min(high, score.bounds[1]))


def p_value(change: Sample) -> float:
    """The two-sided paired permutation test: each unit's scores are swapped between the runs, or not."""
    pulls = _blocks(change.residuals + change.mean * change.shares)
    if abs(change.mean) < 1e-12:
        return 1.0
    signs = _signs(len(pulls))
    as_extreme = int(np.count_nonzero(np.abs(signs @ pulls) >= abs(change.mean) * (1 - 1e-9)))
    if len(pulls) <= _MOST_ENUMERATED_UNITS:
        return as_extreme / len(signs)
    # Hoeffding's bound on the exact value reaches below what random swaps can resolve.
    bound = 2 * np.exp(-(change.mean**2) / (2 * pulls @ pulls))
    return float(min((as_extreme + 1) / (len(signs) + 1), bound))


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's correction: of tests that have no true difference, any one passes in at most 5% of families."""
    order = np.argsort(p_values)
    corrected = np.empty(len(order))
    corrected[order] = np.maximum.accumulate(np.asarray(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(corrected, 1).tolist()


def _values_and_shares(items: Sequence[ItemResult], metric: str) -> tuple[np.ndarray, np.ndarray]:
    values = np.array([item.metrics.get(metric, 0.0) for item in items], float)
    weights = np.array([item.weights.get(metric, 1.0) * (metric in item.metrics) for item in items], float)
    return values, weights / (weights.sum() or 1)


def _by_unit(
    items: Sequence[ItemResult], values: np.ndarray, shares: np.ndarray, bounds: tuple[float, float]
) -> Sample:
    """Split each item evenly among its units."""
    mean, counted = float(shares @ values), shares > 0
    units = tuple(frozenset(i.units or [i.id]) for i, kept in zip(items, counted, strict=True) if kept)
    shares, residuals = shares[counted], (shares * (values - mean))[counted]
    rows, columns = _memberships(units)
    sizes = np.bincount(rows)
    unit_shares = np.bincount(columns, (shares / sizes)[rows])
    unit_residuals: np.ndarray = np.bincount(columns, (residuals / sizes)[rows])
    if sizes.max() > 1:
        # Units that share items are not independent. Scale their residuals to the unbiased variance of
        # the mean, which counts each two items that have a unit in common.
        related = _related(units)
        unrelated_share = 1 - shares @ (related @ shares)
        if unrelated_share < 1e-9:
            return Sample(mean, np.ones(1), np.zeros(1), bounds)
        variance = max(residuals @ (related @ residuals) / unrelated_share, _variance(residuals, shares))
        if np.abs(unit_residuals).max() < 1e-12:  # Each unit's items cancel, though the items vary.
            unit_residuals = np.linspace(-1, 1, len(unit_shares))
        unit_residuals = unit_residuals * np.sqrt(variance / _variance(unit_residuals, unit_shares))
    return Sample(mean, unit_shares, unit_residuals, bounds)


def _variance(residuals: np.ndarray, shares: np.ndarray) -> float:
    """Of a weighted mean of independent terms."""
    return float(residuals @ residuals / (1 - shares @ shares))


@functools.lru_cache(maxsize=4)
def _memberships(units: tuple[frozenset[str], ...]) -> tuple[np.ndarray, np.ndarray]:
    """Indices of (item, unit), with units in order of name, so that the order of items cannot matter."""
    numbers = {name: number for number, name in enumerate(sorted(frozenset().union(*units)))}
    pairs = np.array([(row, numbers[name]) for row, names in enumerate(units) for name in sorted(names)])
    return pairs[:, 0], pairs[:, 1]


@functools.lru_cache(maxsize=4)
def _related(units: tuple[frozenset[str], ...]) -> Any:
    """A sparse (items, items) matrix of 1 where two items have a unit in common."""
    from scipy.sparse import csr_array

    rows, columns = _memberships(units)
    membership = csr_array((np.ones(len(rows)), (rows, columns)))
    related = membership @ membership.T
    related.data[:] = 1
    return related


def _blocks(by_unit: np.ndarray) -> np.ndarray:
    return np.bincount(np.arange(len(by_unit)) % _MOST_BLOCKS, by_unit)


@functools.lru_cache(maxsize=4)
def _resampled_counts(units: int) -> np.ndarray:
    """(resamples, units): how often each unit is drawn. Seeded, so equal scores get equal intervals."""
    draws = np.random.default_rng(0).integers(units, size=(_RESAMPLES, units))
    draws += units * np.arange(_RESAMPLES)[:, None]
    return np.bincount(draws.ravel(), minlength=draws.size).reshape(draws.shape).astype(float)


@functools.lru_cache(maxsize=4)
def _signs(units: int) -> np.ndarray:
    if units <= _MOST_ENUMERATED_UNITS:
        return 1.0 - 2 * (np.arange(2**units)[:, None] >> np.arange(units) & 1)
    return 1.0 - 2 * np.random.default_rng(0).integers(2, size=(_SIGN_FLIPS, units))
