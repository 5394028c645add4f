"""From the network's curves to separate strokes."""

import numpy as np
import scipy

_LEAST = 0.05
_APART = 3  # Frames on each side within which one drum is struck once.
_TOGETHER = 2  # Frames within which several drums make one attack.


def find_attacks(chances: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(n,) fractional frames, and (n, voices) the height of each voice's peak there, of (frames, voices)."""
    highest = scipy.ndimage.maximum_filter1d(chances, 2 * _APART + 1, axis=0)
    rising = np.diff(chances, axis=0, prepend=0) > 0
    frames, voices = np.nonzero((chances == highest) & rising & (chances > _LEAST))
    heights = chances[frames, voices]
    # The surest peak of an attack sets its time.
    leaders = np.full(len(chances), -1)
    for peak in np.argsort(-heights, kind="stable"):
        if leaders[frames[peak]] < 0:
            near = leaders[max(frames[peak] - _TOGETHER, 0) : frames[peak] + _TOGETHER + 1]
            near[near < 0] = peak
    first, attacks = np.unique(leaders[frames], return_inverse=True)
    probabilities = np.zeros((len(first), chances.shape[1]), np.float32)
    np.maximum.at(probabilities, (attacks, voices), heights)
    around = np.pad(chances, ((1, 1), (0, 0)))[frames[first, None] + np.arange(3), voices[first, None]]
    return frames[first] + (around[:, 2] - around[:, 0]) / around.sum(axis=1), probabilities
