"""Jensen-Shannon divergence between two songs' transitions, for every mapping at once."""

import numpy as np
import scipy

from bench.tasks.drums.sequences import bigram_counts


def transition_matrix(labels: np.ndarray) -> np.ndarray:
    """T, whose row i is P(next | i). A pattern that only ends the song gets a uniform row."""
    counts = bigram_counts(labels)
    counts[counts.sum(axis=1) == 0] = 1
    return counts / counts.sum(axis=1, keepdims=True)


def cell_divergences(base: np.ndarray, source: np.ndarray) -> np.ndarray:
    """(i, k, j, l) the term of eqs. 1-3 that sets `base[i, k]` against `source[j, l]`, in nats."""
    p, q, entr = base[:, :, None, None], source[None, None], scipy.special.entr
    return np.maximum(entr((p + q) / 2) - (entr(p) + entr(q)) / 2, 0)
