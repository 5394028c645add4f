"""The branch and bound behind `best_assignment`."""

import numba
import numpy as np

_TIE = 1e-9


@numba.njit(cache=True)
def search(own: np.ndarray, shared: np.ndarray, distinct: bool, most_nodes: int) -> np.ndarray:
    """(n,) M, or -1s after `most_nodes`. M(i) = j costs `own[i, j]`, and with M(k) = l `shared[i, j, k, l]`.

    `price[d, k, l]` is the cost of M(k) = l, given the first d choices.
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
