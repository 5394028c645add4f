"""Resamples the chroma that a dataset publishes in place of audio to a method's frame rate."""

import numpy as np
import scipy


def resample_frames(frames: np.ndarray, hop: float, new_hop: float) -> np.ndarray:
    """Resample (n, bins) frames from `hop` to `new_hop` seconds. Each is the mean of the nearest three."""
    nearest = np.round(np.arange(0, len(frames) * hop, new_hop) / hop).astype(int)
    smoothed = scipy.ndimage.uniform_filter1d(frames, 3, axis=0)
    return smoothed[np.minimum(nearest, len(frames) - 1)].clip(0)
