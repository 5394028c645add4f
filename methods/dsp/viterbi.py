"""The likeliest path through a hidden Markov model."""

import numba
import numpy as np


@numba.njit(cache=True)
def viterbi(emissions: np.ndarray, transitions: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """(frames,) states, from log probabilities: (frames, states), (from, to) and (states,)."""
    frames, states = emissions.shape
    previous = np.zeros((frames, states), np.int32)
    score = (initial + emissions[0]).astype(np.float64)
    best = np.empty(states)
    for t in range(1, frames):
        best[:] = -np.inf
        for source in range(states):
            for target in range(states):
                candidate = score[source] + transitions[source, target]
                if candidate > best[target]:
                    best[target], previous[t, target] = candidate, source
        for target in range(states):
            score[target] = best[target] + emissions[t, target]
    path = np.empty(frames, np.int64)
    path[-1] = score.argmax()
    for t in range(frames - 1, 0, -1):
        path[t - 1] = previous[t, path[t]]
    return path
