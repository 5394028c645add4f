"""A prior over keys, which decides whether a song tuned a quarter tone off is in a sharp C or a flat C#."""

import math
from collections.abc import Sequence

import numpy as np

from bench.methods.chords.net.qualities import NO_CHORD, TONES

_TUNING_ERROR_CENTS = 2.0  # How far instruments that are meant to be in tune stray.
_SCALE = (0, 2, 4, 5, 7, 9, 11)
_IS_IN_KEY = np.isin((np.arange(12)[:, None] - np.arange(12)) % 12, _SCALE)
USUAL_KEYS = 1 + 0.5 * np.cos(np.pi / 6 * (7 * np.arange(12) - 1))
"""(12,) the prior of each key signature if none were counted: highest at one sharp, lowest at five flats."""


def _shares_in_key() -> np.ndarray:
    """(chords, key signatures): the share of the chord's tones that lie in the scale."""
    shares = []
    for tones in TONES:
        for root in range(12):
            pitch_classes = (np.array(tones) + root) % 12
            shares.append(_IS_IN_KEY[pitch_classes].mean(axis=0))
    return np.array(shares)


_SHARES_IN_KEY = _shares_in_key()


def key_counts(songs: Sequence[np.ndarray]) -> np.ndarray:
    """(12,) smoothed counts of key signatures, from each song's (frames,) classes."""
    counts = np.bincount([_key(classes) for classes in songs], minlength=12)
    return 0.5 + counts / 2 + (np.roll(counts, 7) + np.roll(counts, -7)) / 4


def semitones_off(classes: np.ndarray, cents: float, counts: np.ndarray) -> int:
    """0, or the -1 or 1 by which to move (frames,) classes that were estimated at a tuning of `cents`."""
    key = _key(classes)
    step = 1 if cents > 0 else -1
    # The probability that the true tuning lies beyond the quarter tone.
    beyond = math.erfc((50 - abs(cents)) / _TUNING_ERROR_CENTS / math.sqrt(2)) / 2
    if beyond * counts[(key + step) % 12] > (1 - beyond) * counts[key]:
        return step
    return 0


def transposed(chords: np.ndarray, up: int) -> np.ndarray:
    """(frames, classes) probabilities, moved `up` semitones."""
    sources = np.roll(np.arange(NO_CHORD).reshape(-1, 12), up, axis=1)
    return chords[:, [*sources.ravel(), NO_CHORD]]


def _key(classes: np.ndarray) -> int:
    chords = classes[(classes >= 0) & (classes < NO_CHORD)]
    return int((np.bincount(chords, minlength=NO_CHORD) @ _SHARES_IN_KEY).argmax())
