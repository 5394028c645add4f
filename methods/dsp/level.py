"""Peak normalisation, so that a recording's level does not affect a method."""

import numpy as np


def at_full_level(samples: np.ndarray) -> np.ndarray:
    """Scale samples to a peak of 1. Silence is unchanged.

    Parameters
    ----------
    samples : np.ndarray, any shape

    Returns
    -------
    np.ndarray, the same shape
    """
    return samples / (np.abs(samples).max(initial=0.0) or np.float32(1))
