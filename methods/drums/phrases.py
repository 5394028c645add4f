"""Where phrases end, from the order of a song's patterns alone."""

import numpy as np

# Log odds of each of four places, for a bar that stands out and for a bar before something new.
_STANDS_OUT, _BEFORE_NEW = np.array([-0.75, -0.45, -1.5, 2.7]), np.array([-0.7, 0, -0.7, 1.4])
_USUALLY_STANDS_OUT, _USUALLY_BEFORE_NEW = 0.25, 0.1
_CUT_SHORT = np.array([0.015, 0.045, 0.01, 0])
"""The chance that a phrase starts again after each place."""
_OPENING = np.array([0.5, 0.1, 0.1, 0.3])
_SLIP = 0.004


def phrase_ends(labels: np.ndarray, stands_out: np.ndarray) -> np.ndarray:
    """(bars,) the chance that each is the last of a phrase of four, by a hidden Markov model.

    `stands_out` is (bars,), from 0 to 1.
    """
    padded = np.pad(labels, (1, 3), constant_values=-1)
    before, after, second, third = (padded[1 + lag :][: len(labels)] for lag in (-1, 1, 2, 3))
    before_new = (after != labels) & (after != before) & ((after == second) | (after == third))
    evidence = np.exp(
        np.outer(stands_out - _USUALLY_STANDS_OUT, _STANDS_OUT)
        + np.outer(before_new - _USUALLY_BEFORE_NEW, _BEFORE_NEW)
    )
    steps = np.roll(np.diag(1 - _CUT_SHORT), 1, axis=1) + _SLIP
    steps[:, 0] += _CUT_SHORT
    chances, past, future = np.empty_like(evidence), _OPENING, np.ones(len(steps))
    for bar, seen in enumerate(evidence):
        chances[bar] = past * seen / (past @ seen)
        past = chances[bar] @ steps
    for bar in reversed(range(len(labels))):
        chances[bar] *= future / (chances[bar] @ future)
        future = steps @ (evidence[bar] * future)
        future /= future.sum()
    return chances[:, -1]
