"""Where phrases end, from the order of a song's patterns alone."""

import numpy as np

# Log odds of each of four places, for a bar that stands out and for a bar before something new.
_STANDS_OUT = np.array([-0.75, -0.45, -1.5, 2.7])
_BEFORE_NEW = np.array([-0.7, 0, -0.7, 1.4])
_USUALLY_STANDS_OUT = 0.25
_USUALLY_BEFORE_NEW = 0.1
_CUT_SHORT = np.array([0.015, 0.045, 0.01, 0])
"""The probability that a phrase starts again after each place."""
_OPENING = np.array([0.5, 0.1, 0.1, 0.3])
_SLIP = 0.004


def phrase_ends(labels: np.ndarray, stands_out: np.ndarray) -> np.ndarray:
    """(bars,) the probability that each is the last of a phrase of four, by a hidden Markov model.

    `stands_out` is (bars,), from 0 to 1.
    """
    evidence = np.exp(
        np.outer(stands_out - _USUALLY_STANDS_OUT, _STANDS_OUT)
        + np.outer(_is_before_new(labels) - _USUALLY_BEFORE_NEW, _BEFORE_NEW)
    )
    transitions = np.roll(np.diag(1 - _CUT_SHORT), 1, axis=1) + _SLIP
    transitions[:, 0] += _CUT_SHORT

    # The forward-backward algorithm, over the four places of a phrase.
    posteriors = np.empty_like(evidence)
    forward = _OPENING
    for bar, likelihoods in enumerate(evidence):
        posteriors[bar] = forward * likelihoods / (forward @ likelihoods)
        forward = posteriors[bar] @ transitions
    backward = np.ones(len(transitions))
    for bar in reversed(range(len(labels))):
        posteriors[bar] *= backward / (posteriors[bar] @ backward)
        backward = transitions @ (evidence[bar] * backward)
        backward /= backward.sum()
    return posteriors[:, -1]


def _is_before_new(labels: np.ndarray) -> np.ndarray:
    """(bars,) whether the next bar's pattern differs from the last two, and recurs within two bars."""
    padded = np.pad(labels, (1, 3), constant_values=-1)
    previous = padded[:-4]
    following = padded[2:-2]
    is_new = (following != labels) & (following != previous)
    recurs = (following == padded[3:-1]) | (following == padded[4:])
    return is_new & recurs
