"""Makes a recording's level irrelevant."""

import numpy as np


def at_full_level(samples: np.ndarray) -> np.ndarray:
    """The samples at a peak of 1. Silence stays silence."""
    return samples / (np.abs(samples).max(initial=0.0) or np.float32(1))
