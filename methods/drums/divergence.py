"""Jensen-Shannon divergence between two songs' transitions, for every mapping at once."""

import numpy as np
import scipy

from bench.tasks.drums.sequences import bigram_counts


def transition_matrix(labels: np.ndarray, *, uniform_last_row: bool = True) -> np.ndarray:
    """T, whose row i is P(next | i). A pattern that only ends the song gets a uniform row, or zeros."""
    counts = bigram_counts(labels)
    counts[counts.sum(axis=1) == 0] = uniform_last_row
    return counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)


def cell_divergences(base: np.ndarray, source: np.ndarray) -> np.ndarray:
    """(i, k, j, l) the term of eqs. 1-3 that sets `base[i, k]` against `source[j, l]`, in nats."""
    p = base[:, :, None, None]
    q = source[None, None]
    entr = scipy.special.entr
    return np.maximum(entr((p + q) / 2) - (entr(p) + entr(q)) / 2, 0)
