"""The spectrum that the drum network reads, and in which it masks."""

import functools
from collections.abc import Iterable

import numpy as np

from bench.media.stft import hann, stft_blocks

RATE, SIZE, HOP = 32000, 1536, 320
FRAME_SECONDS = HOP / RATE
BANDS = 80
NARROW = 18
"""The lowest bands are one bin each, from the first above 0 Hz. There a kick must be told from a bass."""
_CENTRES = np.r_[1:NARROW, np.geomspace(NARROW, 740, BANDS - NARROW + 1)]
HERTZ = _CENTRES * RATE / SIZE
"""(bands,) the centre of each."""


def band_powers(samples: np.ndarray | Iterable[np.ndarray]) -> np.ndarray:
    """(frames, bands) from mono samples at `RATE`, whole or in pieces. Frame i is centred on hop i."""
    return np.vstack([in_bands(block) for block in stft_blocks(samples, hann(SIZE), HOP)])


def in_bands(spectrum: np.ndarray) -> np.ndarray:
    """(frames, bands) powers of a (frames, bins) complex spectrum."""
    return np.square(np.abs(spectrum)) @ _filters()


def spread(hertz: np.ndarray) -> np.ndarray:
    """(bands, n) the weights that interpolate a value a band at any n frequencies."""
    return np.array([np.interp(hertz, HERTZ, band) for band in np.eye(BANDS)], np.float32)


@functools.cache
def _filters() -> np.ndarray:
    """(bins, bands) triangles."""
    filters = np.ascontiguousarray(spread(np.fft.rfftfreq(SIZE, 1 / RATE)).T)
    filters[0] = 0
    return filters
