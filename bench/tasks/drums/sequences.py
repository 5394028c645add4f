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
    ranks = np.argsort(np.argsort(first))
    return ranks[inverse]


def bigram_counts(labels: np.ndarray) -> np.ndarray:
    """(from, to) how often one pattern follows another."""
    size = labels.max() + 1
    counts = np.zeros((size, size))
    np.add.at(counts, (labels[:-1], labels[1:]), 1)
    return counts


def consistency_gains(base: np.ndarray, source: np.ndarray) -> np.ndarray:
    """(base patterns, source patterns) what M(b) = s adds to E(M), which is linear in M (eqs. 9-11).

    The weights are normalised over the base's commonest bigrams. A rank that the source lacks gains nothing.
    """
    gains = np.zeros((base.max() + 1, source.max() + 1))
    base_bigrams = _commonest_bigrams(base)
    source_bigrams = _commonest_bigrams(source)
    total = sum(count for _, count in base_bigrams)
    for (base_bigram, count), (source_bigram, _) in zip(base_bigrams, source_bigrams, strict=False):
        for base_pattern, source_pattern in zip(base_bigram, source_bigram, strict=True):
            gains[base_pattern, source_pattern] += count / total / 2
    return gains


def _commonest_bigrams(labels: np.ndarray) -> list[tuple[tuple[int, int], int]]:
    """Up to `RANKS` bigrams with their counts, the commonest first."""
    return Counter(pairwise(labels.tolist())).most_common(RANKS)
