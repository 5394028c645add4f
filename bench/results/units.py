"""Splits a weighted mean of items among its independent parts: songs, or the albums that hold them."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

# Pairs and joins are put in a few pools only so that folds share no song. More groups than this are real.
_MOST_POOLS = 4
_FREEDOM_OF_OVERLAP = 3  # Over the share of item pairs that overlap. Set by simulation of joins.


@dataclass(frozen=True)
class Split:
    """What each independent part adds to a weighted mean."""

    shares: np.ndarray
    """(parts,) of the total weight. They sum to 1."""
    residuals: np.ndarray
    """(parts,) how far each pulls the mean. They sum to 0."""

    def __len__(self) -> int:
        return len(self.shares)

    def __neg__(self) -> "Split":
        return Split(self.shares, -self.residuals)

    @property
    def deviations(self) -> np.ndarray:
        """(parts,) each one's score minus the mean."""
        return self.residuals / self.shares

    @property
    def variance(self) -> float:
        """Of the mean. A heavy part draws the mean to itself, which is corrected for (CR2)."""
        return float(np.sum(self.residuals**2 / (1 - 2 * self.shares + self.shares @ self.shares)))

    @property
    def effective_size(self) -> float:
        """How many parts of equal weight would tell as much (Kish)."""
        return float(1 / (self.shares @ self.shares))

    @property
    def degrees_of_freedom(self) -> float:
        return max(self.effective_size - 1, 1)

    def moment(self, order: int) -> float:
        """The central moment of `effective_size` equal parts whose mean would vary as this one does."""
        return float(np.sum(self.residuals**order)) * self.effective_size ** (order - 1)

    def without(self, index: int) -> "Split":
        shares, deviations = np.delete(self.shares, index), np.delete(self.deviations, index)
        shares /= shares.sum()
        return Split(shares, shares * (deviations - shares @ deviations))


def by_unit(units: tuple[frozenset[str], ...], items: Split) -> Split:
    """Share each item evenly among its units."""
    rows, columns = _memberships(units)
    sizes = np.bincount(rows)
    shares = np.bincount(columns, (items.shares / sizes)[rows])
    residuals: np.ndarray = np.bincount(columns, (items.residuals / sizes)[rows])
    if sizes.max() == 1:
        return Split(shares, residuals)
    # Units that share items are not independent. Scale their residuals to the unbiased variance of the
    # mean, which counts each two items that have a unit in common.
    related = _related(units)
    unrelated_share = 1 - items.shares @ (related @ items.shares)
    if unrelated_share < 1e-6:
        return Split(np.ones(1), np.zeros(1))
    if np.abs(items.deviations).max() < 1e-12:
        return Split(shares, np.zeros_like(shares))
    variance = max(items.residuals @ (related @ items.residuals) / unrelated_share, items.variance)
    if np.abs(residuals).max() < 1e-12:  # Each unit's items cancel, though the items vary.
        residuals = np.linspace(-1, 1, len(shares))
    split = Split(shares, residuals)
    scale = np.sqrt(variance / split.variance) * _overlap_margin(split, 1 - unrelated_share)
    return Split(shares, residuals * scale)


def _overlap_margin(split: Split, related_share: float) -> float:
    """The more items overlap, the less sure their variance is. This widens as fewer degrees of freedom do."""
    from scipy.special import stdtrit

    of_overlap, of_units = stdtrit([_FREEDOM_OF_OVERLAP / related_share, split.degrees_of_freedom], 0.975)
    return max(float(of_overlap / of_units), 1.0)


def by_group(groups: Sequence[str], units: tuple[frozenset[str], ...], items: Split) -> Split | None:
    """None where groups add nothing to units: they are no larger, or are pools. "" is a group of one."""
    if not any(groups):
        return None
    names: list[tuple[str, ...]] = []
    for group, own_units in zip(groups, units, strict=True):
        if group:
            names.append((group,))
        else:
            names.append(("", *sorted(own_units)))
    numbers = {name: number for number, name in enumerate(sorted(set(names)))}
    rows, columns = _memberships(units)
    are_pools = len(rows) > len(units) and len(numbers) <= _MOST_POOLS
    if are_pools or len(numbers) > columns.max():
        return None
    indices = [numbers[name] for name in names]
    return Split(np.bincount(indices, items.shares), np.bincount(indices, items.residuals))


@functools.lru_cache(maxsize=4)
def _memberships(units: tuple[frozenset[str], ...]) -> tuple[np.ndarray, np.ndarray]:
    """Indices of (item, unit), with units in order of name, so that the order of items cannot matter."""
    all_names = sorted(frozenset().union(*units))
    numbers = {name: number for number, name in enumerate(all_names)}
    memberships = []
    for row, names in enumerate(units):
        for name in sorted(names):
            memberships.append((row, numbers[name]))
    pairs = np.array(memberships)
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
