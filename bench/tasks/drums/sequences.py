"""Counts over label sequences. Ties go to what occurs first, so that numbering never matters."""

from collections import Counter
from itertools import pairwise

import numpy as np

RANKS = 10


def order_of_appearance(labels: np.ndarray) -> np.ndarray:
    """(count,) the labels, in the order in which they first occur."""
    values, first = np.unique(labels, return_index=True)
    return values[np.argsort(first)]


def by_appearance(labels: np.ndarray) -> np.ndarray:
    """(bars,) any labels, renumbered from 0 in the order in which they first occur."""
    _, first, inverse = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[inverse]


def bigram_counts(labels: np.ndarray) -> np.ndarray:
    """(from, to) how often one pattern follows another."""
    counts = np.zeros((labels.max() + 1,) * 2)
    np.add.at(counts, (labels[:-1], labels[1:]), 1)
    return counts


def consistency_gains(base: np.ndarray, source: np.ndarray) -> np.ndarray:
    """(base patterns, source patterns) what M(b) = s adds to E(M), which is linear in M (eqs. 9-11).

    The weights are normalised over the base's commonest bigrams. A rank that the source lacks gains nothing.
    """
    gains = np.zeros((base.max() + 1, source.max() + 1))
    ours, theirs = (Counter(pairwise(labels.tolist())).most_common(RANKS) for labels in (base, source))
    total = sum(count for _, count in ours)
    for (bigram, count), (counterpart, _) in zip(ours, theirs, strict=False):
        np.add.at(gains, (bigram, counterpart), count / total / 2)
    return gains
