"""The exact solution of a small quadratic assignment, by branch and bound."""

import numpy as np

from bench.errors import InputError

_MOST_NODES = 50_000_000


def best_assignment(costs: np.ndarray, *, distinct: bool = True) -> np.ndarray:
    """(n,) the M that minimises the sum over i and k of `costs[i, k, M[i], M[k]]`.

    `costs` is (n, n, m, m) and not negative. If `distinct`, no two rows share a target.
    Of equally good mappings, the first in lexicographic order is returned.
    Not scipy.optimize.quadratic_assignment, which is approximate and takes only two matrices.
    """
    from bench.methods.drums.search import search  # Imports numba, which is slow.

    own = np.einsum("iijj->ij", costs)
    both_ways = (costs + costs.transpose(1, 0, 3, 2)).transpose(0, 2, 1, 3)
    targets = search(
        np.array(own, float, order="C"), np.array(both_ways, float, order="C"), distinct, _MOST_NODES
    )
    if targets[0] < 0:
        raise InputError(
            f"The exact search over {len(own)} patterns takes too long. Use 12 patterns or fewer."
        )
    return targets
