"""Undoes a stereo channel that was wired the wrong way round, which would cancel in a mono mix."""

import numpy as np

from bench.journal import note

# By whether the channels are mixed. Spaced microphones are out of phase for some notes, and rightly so.
_OPPOSED = {True: -0.7, False: -0.98}


class Polarity:
    """Goes by the correlation of the channels so far, so that a file is decoded only once."""

    def __init__(self, *, is_mixed: bool) -> None:
        self._opposed, self._products = _OPPOSED[is_mixed], np.zeros(3)

    def correct(self, block: np.ndarray) -> None:
        """Invert the right channel of the next (n, 2) samples, in place, if it opposes the left."""
        left, right = np.ascontiguousarray(block[::7].T, float)
        # Not `@`, which would wake a thread on every core for so little.
        self._products += [np.einsum("i,i", *pair) for pair in ((left, left), (right, right), (left, right))]
        if 2 * self._products[2] < self._opposed * (self._products[0] + self._products[1]):
            note("the stereo channels are in opposite phase, so the right one is inverted")
            block[:, 1] *= -1
