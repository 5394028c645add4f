"""The paper's four cues, each a score from 0 to 1 for adding a note to a part."""

import numpy as np
import scipy

_CENTRE_THRESHOLD, _SIDE_THRESHOLD = 10.0, 20.0


def timbre_similarity(
    squared_distance: np.ndarray, dimensions: int, members: np.ndarray | float
) -> np.ndarray:
    """TS: the chance that a normal variable lies further out than the note does, on average over dimensions.

    The mean of few `members` is itself uncertain, which widens the distribution.
    """
    return scipy.special.erfc(np.sqrt(np.maximum(squared_distance, 0) / dimensions / (1 + 1 / members) / 2))


def direction_proximity(part: np.ndarray, note: np.ndarray, floor: float | None) -> np.ndarray:
    """DP = 1 - |D(s) - D(n)| / (2·Td(D(s))), in degrees, kept above `floor`."""
    threshold = _CENTRE_THRESHOLD + (_SIDE_THRESHOLD - _CENTRE_THRESHOLD) * abs(part) / 90
    return np.maximum(1 - abs(part - note) / (2 * threshold), -np.inf if floor is None else floor)


def relation_consistency(is_reversed: np.ndarray, is_sounding: np.ndarray, order_kept: float) -> np.ndarray:
    """PRC: the mean over the other sounding parts (last axis) of 0.88 if their order is kept, else 0.12."""
    reversed_share = (is_reversed & is_sounding).sum(axis=-1) / np.maximum(is_sounding.sum(axis=-1), 1)
    return order_kept * (1 - reversed_share) + (1 - order_kept) * reversed_share
