"""The likeliest path through a hidden Markov model."""

import numpy as np


def viterbi(emissions: np.ndarray, transitions: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """Decode the likeliest sequence of states.

    Not librosa.sequence.viterbi, which takes only probabilities from 0 to 1, and so no log densities.
    Not compiled: loading numba takes longer than decoding an hour of chords.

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
    previous = np.zeros((frames, states), np.intp)
    targets = np.arange(states)
    into = np.ascontiguousarray(transitions.T)  # Row i holds the transitions into state i.
    score = (initial + emissions[0]).astype(np.float64)
    for t in range(1, frames):
        candidates = into + score
        best = candidates.argmax(axis=1, out=previous[t])
        score = candidates[targets, best] + emissions[t]
    path = np.empty(frames, np.int64)
    path[-1] = score.argmax()
    for t in range(frames - 1, 0, -1):
        path[t - 1] = previous[t, path[t]]
    return path
