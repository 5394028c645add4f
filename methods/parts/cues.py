"""The paper's cues, each a score from 0 to 1 for adding a note to a part.

They are timbre similarity (TS), direction proximity (DP) and pitch relation consistency (PRC). The fourth,
pitch transition (PT), is `pitch_models.Trigram`.
"""

import numpy as np
import scipy

_CENTRE_THRESHOLD, _SIDE_THRESHOLD = 10.0, 20.0


def timbre_similarity(
    squared_distance: np.ndarray, dimensions: int, members: np.ndarray | float
) -> np.ndarray:
    """TS: the two-sided normal tail probability of a note's RMS distance from a part's mean timbre.

    The mean of a part with few `members` is itself uncertain, which widens the distribution.
    """
    return scipy.special.erfc(np.sqrt(np.maximum(squared_distance, 0) / dimensions / (1 + 1 / members) / 2))


def direction_proximity(part: np.ndarray, note: np.ndarray, floor: float | None) -> np.ndarray:
    """DP = 1 - |D(s) - D(n)| / (2·Td(D(s))), from a part's and a note's degrees. It is at least `floor`."""
    threshold = _CENTRE_THRESHOLD + (_SIDE_THRESHOLD - _CENTRE_THRESHOLD) * abs(part) / 90
    proximity = 1 - abs(part - note) / (2 * threshold)
    if floor is None:
        return proximity
    return np.maximum(proximity, floor)


def relation_consistency(is_reversed: np.ndarray, is_sounding: np.ndarray, order_kept: float) -> np.ndarray:
    """PRC: `order_kept` if the order in pitch is kept and else 1 minus it, averaged over the sounding parts.

    The other parts run along the last axis.
    """
    reversed_share = (is_reversed & is_sounding).sum(axis=-1) / np.maximum(is_sounding.sum(axis=-1), 1)
    return order_kept * (1 - reversed_share) + (1 - order_kept) * reversed_share
