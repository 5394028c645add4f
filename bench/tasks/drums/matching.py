"""Matches the patterns that a method found (its clusters) to those of the reference."""

from dataclasses import dataclass

import numpy as np

from bench.errors import InputError
from bench.tasks.drums.sequences import order_of_appearance
from bench.tasks.drums.types import Patterns


@dataclass(frozen=True)
class Match:
    found: np.ndarray
    """(reference bars,) the found pattern at each."""
    cluster_of: np.ndarray
    """(reference patterns,) the found pattern that stands for each."""
    pattern_of: np.ndarray
    """(found patterns,) the reference pattern that each stands for."""


def match(reference: Patterns, found: Patterns) -> Match:
    """The one-to-one matching that agrees on most bars. What is left over goes where most of its bars are."""
    from scipy.optimize import linear_sum_assignment

    found_by_bar = found.labels[nearest_bars(found, reference)]
    shared_bars = np.zeros((reference.count, found.count))
    np.add.at(shared_bars, (reference.labels, found_by_bar), 1)
    # Rows and columns go in order of appearance, so that numbering never settles a tie.
    patterns = order_of_appearance(reference.labels)
    clusters = order_of_appearance(found.labels)
    shared_bars = shared_bars[np.ix_(patterns, clusters)]

    # First each goes where most of its bars are. The one-to-one matching then overrides that.
    cluster_of = np.empty_like(patterns)
    pattern_of = np.empty_like(clusters)
    cluster_of[patterns] = clusters[shared_bars.argmax(axis=1)]
    pattern_of[clusters] = patterns[shared_bars.argmax(axis=0)]
    rows, columns = linear_sum_assignment(shared_bars, maximize=True)
    cluster_of[patterns[rows]] = clusters[columns]
    pattern_of[clusters[columns]] = patterns[rows]
    return Match(found_by_bar, cluster_of, pattern_of)


def nearest_intervals(among: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """(n,) for each of the (n, 2) `wanted`, the index of the interval whose middle is nearest to its own.

    `among` is (m, 2), in order of time.
    """
    middles = among.mean(axis=1)
    halfway = (middles[:-1] + middles[1:]) / 2
    return np.searchsorted(halfway, wanted.mean(axis=1))


def nearest_bars(found: Patterns, reference: Patterns) -> np.ndarray:
    """(reference bars,) the found bar whose middle is nearest to that of each."""
    if found.intervals is not None and reference.intervals is not None:
        return nearest_intervals(found.intervals, reference.intervals)
    if len(found.labels) != len(reference.labels):
        raise InputError(
            f"The estimate has {len(found.labels)} bars where the reference has {len(reference.labels)}. "
            "Give both the same bars, or give both the columns start and end."
        )
    return np.arange(len(found.labels))
