"""Undoes a stereo channel that was wired the wrong way round, which would cancel in a mono mix."""

import numpy as np

from bench.journal import note

# The right channel is inverted below this correlation with the left. Spaced microphones are out of phase
# for some notes, so the limit is stricter where the channels stay apart and nothing cancels.
_LIMIT_IF_MIXED = -0.7
_LIMIT_IF_APART = -0.98
_SAMPLE_STEP = 7


class Polarity:
    """Decides from the correlation of the channels so far, so that a file is decoded only once."""

    def __init__(self, *, is_mixed: bool) -> None:
        self._limit = _LIMIT_IF_MIXED if is_mixed else _LIMIT_IF_APART
        self._left_energy = 0.0
        self._right_energy = 0.0
        self._cross_product = 0.0

    def correct(self, block: np.ndarray) -> None:
        """Invert the right channel of the next (n, 2) samples, in place, if it opposes the left."""
        left, right = np.ascontiguousarray(block[::_SAMPLE_STEP].T, float)
        self._left_energy += _dot(left, left)
        self._right_energy += _dot(right, right)
        self._cross_product += _dot(left, right)
        if 2 * self._cross_product < self._limit * (self._left_energy + self._right_energy):
            note("the stereo channels are in opposite phase, so the right one is inverted")
            block[:, 1] *= -1


def _dot(first: np.ndarray, second: np.ndarray) -> float:
    """Not `@`, which would wake a thread on every core for so little."""
    return float(np.einsum("i,i", first, second))
