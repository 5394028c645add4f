"""Three ways to judge how far above a sample's mean the true mean may lie. Negate a split for below."""

import functools
import math
from typing import Protocol

import numpy as np

from bench.results.units import Split

ALPHA = 0.05
ROUNDING = 1e-10
"""Scores closer than this are equal."""
_SIGN_FLIPS = 10_000
_MOST_ENUMERATED_UNITS = 13
_MOST_BLOCKS = 256  # More units are merged into this many blocks, which are independent too.
_PILED_UP = 0.2  # Scores are piled up if their median is within this much of the way from lowest to mean.


class Tail(Protocol):
    def p_value(self, distance: float) -> float:
        """Two-sided, for a true mean this far above the sample's."""

    def reach(self) -> float:
        """The distance at which `p_value` falls to `ALPHA`."""


class Student:
    """Student's t, with the degrees of freedom of the effective size."""

    def __init__(self, split: Split) -> None:
        self.error, self.freedom = math.sqrt(split.variance), split.degrees_of_freedom

    def p_value(self, distance: float) -> float:
        from scipy.special import stdtr

        return float(2 * stdtr(self.freedom, -distance / self.error)) if self.error else 0.0

    def reach(self) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.freedom, 1 - ALPHA / 2) * self.error)


class SignFlips:
    """The paired permutation test: each unit's scores are swapped between the runs, or not."""

    def __init__(self, split: Split) -> None:
        blocks = np.arange(len(split)) % _MOST_BLOCKS
        self.shares, self.residuals = np.bincount(blocks, split.shares), np.bincount(blocks, split.residuals)
        swapped, is_all_or_none = _swaps(len(self.shares))
        share, pull = np.stack([self.shares, self.residuals]) @ swapped
        # A swap is as extreme as the data while the tested mean lies between the mean of the swapped units
        # and that of the others (Hartigan, 1969). So one set of swaps gives the test and its interval.
        with np.errstate(divide="ignore", invalid="ignore"):
            self.reaches = np.where(is_all_or_none, np.inf, np.fmax(pull / share, -pull / (1 - share)))

    def p_value(self, distance: float) -> float:
        as_extreme = float(np.mean(self.reaches >= distance - ROUNDING))
        if len(self.shares) <= _MOST_ENUMERATED_UNITS:
            return as_extreme
        # Hoeffding's bound on the exact value reaches below what random swaps can resolve.
        pulls = self.residuals - distance * self.shares
        return min(as_extreme, 2 * math.exp(-(distance**2) / (2 * pulls @ pulls)))

    def reach(self) -> float:
        rank = -1 - int(ALPHA * len(self.reaches))
        return float(np.partition(self.reaches, rank)[rank])


class UnseenUnit:
    """The Bayesian bootstrap, with one more unit `distance` above the mean that weighs `weight` units.

    The scores are replaced by two values with the same first three moments, which makes it a beta
    distribution. For hits and misses, with the unseen unit at the bound, it is Clopper and Pearson's.
    """

    def __init__(self, split: Split, distance: float, weight: float = 1.0) -> None:
        size = split.effective_size + weight
        share = weight / size
        shift = share * distance
        second = (1 - share) * split.moment(2) + shift * distance
        third = (1 - share) * split.moment(3) + shift * distance**2
        spread = max(math.sqrt(second - shift**2), ROUNDING / 1000)
        skewness = (third - 3 * shift * second + 2 * shift**3) / spread**3
        upper_share = (1 - skewness / math.sqrt(4 + skewness**2)) / 2
        self.gap = spread / math.sqrt(upper_share * (1 - upper_share))
        self.lower = shift - upper_share * self.gap
        self.counts = size * upper_share, size * (1 - upper_share)

    def p_value(self, distance: float) -> float:
        from scipy.special import betaincc

        return float(2 * betaincc(*self.counts, np.clip((distance - self.lower) / self.gap, 0, 1)))

    def reach(self) -> float:
        from scipy.special import betaincinv

        return float(self.lower + self.gap * betaincinv(*self.counts, 1 - ALPHA / 2))


def unseen_score(split: Split) -> float:
    """How far above the mean to expect a score that the sample missed. Infinite if nothing limits it."""
    count = len(split)
    spread, skewness, pile = _shape(split)
    if spread < ROUNDING:
        return math.inf
    # Skewness / 2 gives Edgeworth's correction. The rest makes up for a sample that shows less skew than
    # its source has, and is set by simulation to cost normal scores under a tenth of their width.
    small = 1 / count if count > 4 else 0  # Below five, Student's interval is wide enough.
    return spread * (0.7 + 10 * small) * max(1 + skewness, 0) * pile


def unseen_difference(split: Split, mean: float) -> float:
    """The same for paired differences. Sign flips are exact for symmetric ones, so these need less."""
    spread, skewness, _ = _shape(split)
    # One outlier shows little skew: symmetric differences with long tails often have one.
    _, skewness_of_rest, pile = _shape(split.without(int(np.abs(split.residuals).argmax())))
    distance = spread * (0.7 + 20 / len(split)) * max(min(skewness, skewness_of_rest + 1), 0) * pile
    differences = split.deviations + mean
    if 2 * np.sum(np.abs(differences - np.median(differences)) < ROUNDING) < len(differences):
        return distance
    # Most are equal, which hides how far the others spread. Expect a usual change, of either sign.
    changes = np.abs(differences[np.abs(differences) >= ROUNDING])
    # Wins and losses of one size are the steps of a coarse score, and not the foot of a long tail.
    if differences.min() < -ROUNDING and differences.max() > ROUNDING and np.ptp(changes) < ROUNDING:
        distance = min(distance, float(split.deviations.max()))
    if len(changes) == 0:
        return math.inf
    return max(distance, abs(mean) + float(np.median(changes)))


def _shape(split: Split) -> tuple[float, float, float]:
    """The standard deviation, the skewness, and a factor that grows from 1 as scores pile up at the foot."""
    count = len(split)
    deviations = np.sort(split.deviations)
    spread = math.sqrt(split.moment(2))
    if spread < ROUNDING:
        return 0.0, 0.0, 1.0
    # One standard error above the median, so that a few values do not look piled up by chance.
    middle = deviations[min(math.ceil((count - 1) * (1 + count**-0.5) / 2), count - 1)]
    place = max(1 - middle / deviations[0], 1e-6)
    return spread, split.moment(3) / spread**3, float(max(_PILED_UP / place, 1) ** 2)


@functools.lru_cache(maxsize=4)
def _swaps(units: int) -> tuple[np.ndarray, np.ndarray]:
    """(units, swaps) of 0 or 1, and (swaps,) true where all are alike. Seeded, so a test can be repeated."""
    if units <= _MOST_ENUMERATED_UNITS:
        swapped = np.arange(2**units)[:, None] >> np.arange(units) & 1
    else:
        drawn = np.random.default_rng(0).integers(2, size=(_SIGN_FLIPS, units))
        swapped = np.vstack([np.zeros(units), drawn])
    return np.ascontiguousarray(swapped.T, float), np.ptp(swapped, axis=1) == 0
