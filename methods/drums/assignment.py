"""The exact solution of a small quadratic assignment, by branch and bound."""

import numba
import numpy as np

from bench.errors import InputError

_TIE = 1e-9
_MOST_NODES = 50_000_000


def best_assignment(costs: np.ndarray, *, distinct: bool = True) -> np.ndarray:
    """(n,) the M that minimises the sum over i and k of `costs[i, k, M[i], M[k]]`.

    `costs` is (n, n, m, m) and not negative. If `distinct`, no two rows share a target.
    Of equally good mappings, the first in lexicographic order is returned.
    """
    own = np.einsum("iijj->ij", costs)
    both_ways = (costs + costs.transpose(1, 0, 3, 2)).transpose(0, 2, 1, 3)
    targets = _search(
        np.array(own, float, order="C"), np.array(both_ways, float, order="C"), distinct, _MOST_NODES
    )
    if targets[0] < 0:
        raise InputError(
            f"The exact search over {len(own)} patterns takes too long. Use 12 patterns or fewer."
        )
    return targets


@numba.njit(cache=True)
def _search(own: np.ndarray, shared: np.ndarray, distinct: bool, most_nodes: int) -> np.ndarray:
    """Depth first. `price[d, k, l]` is the cost of M(k) = l, given the first d choices.

    No cost is negative, so the cheapest price of each open row adds up to a lower bound.
    """
    rows, columns = own.shape
    price, spent = np.empty((rows + 1, rows, columns)), np.zeros(rows + 1)
    price[0] = own
    choice, best = np.full(rows, -1), np.full(rows, -1)
    lowest, depth, nodes = np.inf, 0, 0
    while depth >= 0:
        choice[depth] += 1
        target = choice[depth]
        if target == columns:
            choice[depth] = -1
            depth -= 1
            continue
        bound = spent[depth + 1] = spent[depth] + price[depth, depth, target]
        if bound >= lowest - _TIE:
            continue
        nodes += 1
        if nodes > most_nodes:
            return np.full(rows, -1)
        for row in range(depth + 1, rows):
            cheapest = np.inf
            for column in range(columns):
                cost = price[depth, row, column] + shared[depth, target, row, column]
                if distinct and column == target:
                    cost = np.inf
                price[depth + 1, row, column] = cost
                cheapest = min(cheapest, cost)
            bound += cheapest
            if bound >= lowest - _TIE:
                break
        if bound < lowest - _TIE:
            if depth + 1 < rows:
                depth += 1
            else:
                lowest = bound
                for row in range(rows):
                    best[row] = choice[row]
    return best
