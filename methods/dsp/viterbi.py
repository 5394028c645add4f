"""The likeliest path through a hidden Markov model."""

import numba
import numpy as np


@numba.njit(cache=True)
def viterbi(emissions: np.ndarray, transitions: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """Decode the likeliest sequence of states.

    Not librosa.sequence.viterbi, which takes only probabilities from 0 to 1, and so no log densities.

    Parameters
    ----------
    emissions : np.ndarray, shape (frames, states)
        Log likelihoods.
    transitions : np.ndarray, shape (states, states)
        Log probabilities, from row to column.
    initial : np.ndarray, shape (states,)
        Log probabilities.

    Returns
    -------
    np.ndarray, shape (frames,)
        The index of each frame's state.
    """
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
