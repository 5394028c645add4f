"""Near a quarter tone off, a song is as much a sharp C as a flat C#. A prior over keys decides."""

import math
from collections.abc import Sequence

import numpy as np

from bench.methods.chords.net.qualities import NO_CHORD, TONES

_TUNING_ERROR_CENTS = 2.0  # How far instruments that are meant to be in tune stray.
_SCALE = (0, 2, 4, 5, 7, 9, 11)
_IS_IN_KEY = np.isin((np.arange(12)[:, None] - np.arange(12)) % 12, _SCALE)
_FITS = np.array(
    [_IS_IN_KEY[(np.array(tones) + root) % 12].mean(axis=0) for tones in TONES for root in range(12)]
)
"""(chords, key signatures): the share of the chord's tones that lie in the scale."""
USUAL_KEYS = 1 + 0.5 * np.cos(np.pi / 6 * (7 * np.arange(12) - 1))
"""(12,) odds of each key signature where none were counted: highest at one sharp, lowest at five flats."""


def key_counts(songs: Sequence[np.ndarray]) -> np.ndarray:
    """(12,) smoothed counts of key signatures, from each song's (frames,) classes."""
    counts = np.bincount([_key(classes) for classes in songs], minlength=12)
    return 0.5 + counts / 2 + (np.roll(counts, 7) + np.roll(counts, -7)) / 4


def semitones_off(classes: np.ndarray, cents: float, counts: np.ndarray) -> int:
    """0, or the -1 or 1 by which to move (frames,) classes that were estimated at a tuning of `cents`."""
    key, step = _key(classes), 1 if cents > 0 else -1
    beyond = math.erfc((50 - abs(cents)) / _TUNING_ERROR_CENTS / math.sqrt(2)) / 2
    return step if beyond * counts[(key + step) % 12] > (1 - beyond) * counts[key] else 0


def transposed(chords: np.ndarray, up: int) -> np.ndarray:
    """(frames, classes) probabilities, moved `up` semitones."""
    sources = np.roll(np.arange(NO_CHORD).reshape(-1, 12), up, axis=1)
    return chords[:, [*sources.ravel(), NO_CHORD]]


def _key(classes: np.ndarray) -> int:
    chords = classes[(classes >= 0) & (classes < NO_CHORD)]
    return int((np.bincount(chords, minlength=NO_CHORD) @ _FITS).argmax())
