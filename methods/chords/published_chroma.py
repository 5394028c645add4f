"""Published chroma at a method's own frame rate."""

import numpy as np
import scipy


def resample_frames(frames: np.ndarray, hop: float, new_hop: float) -> np.ndarray:
    """(n, bins) values `hop` seconds apart, as the mean of the nearest three every `new_hop` seconds."""
    nearest = np.round(np.arange(0, len(frames) * hop, new_hop) / hop).astype(int)
    return scipy.ndimage.uniform_filter1d(frames, 3, axis=0)[np.minimum(nearest, len(frames) - 1)].clip(0)
