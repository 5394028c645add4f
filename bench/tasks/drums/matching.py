"""Relates the patterns that a method found to those of the reference."""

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
    rows, columns = order_of_appearance(reference.labels), order_of_appearance(found.labels)
    shared = np.zeros((reference.count, found.count))
    np.add.at(shared, (reference.labels, found_by_bar), 1)
    shared = shared[np.ix_(rows, columns)]  # Ties must not be settled by numbering.
    cluster_of, pattern_of = np.empty_like(rows), np.empty_like(columns)
    cluster_of[rows], pattern_of[columns] = columns[shared.argmax(axis=1)], rows[shared.argmax(axis=0)]
    row, column = linear_sum_assignment(shared, maximize=True)
    cluster_of[rows[row]], pattern_of[columns[column]] = columns[column], rows[row]
    return Match(found_by_bar, cluster_of, pattern_of)


def nearest_intervals(among: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """(n,) which of the rising (m, 2) intervals has its middle nearest to that of each of the (n, 2)."""
    middles = among.mean(axis=1)
    return np.searchsorted((middles[:-1] + middles[1:]) / 2, wanted.mean(axis=1))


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
