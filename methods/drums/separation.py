"""Median-filter separation with a margin (Driedger, Müller and Disch, 2014).

The masks equal those of `librosa.decompose.hpss`, whose median filter is too slow for hours of music.
"""

from collections.abc import Iterator

import numba
import numpy as np
import scipy.fft
from numpy.lib.stride_tricks import sliding_window_view

RATE, SIZE, HOP = 44100, 2048, 512
KERNEL, MARGIN = 31, 2.0
_REACH = KERNEL // 2
_LANES = 128
_FRAMES_AT_ONCE = 512
_WINDOW = np.hanning(SIZE + 1)[:-1].astype(np.float32)


def percussive_magnitudes(samples: np.ndarray) -> Iterator[np.ndarray]:
    """The percussive spectrogram of (n,) samples, in consecutive (frames, bins) blocks."""
    for _, magnitudes, harmonic, percussive in _enhanced_blocks(samples):
        yield magnitudes * _mask(percussive, harmonic)


def harmonic_samples(samples: np.ndarray) -> np.ndarray:
    """The (n,) harmonic part of (n,) samples."""
    overlap = SIZE // HOP
    hops, weights = np.zeros((2, len(samples) // HOP + overlap, HOP), np.float32)
    start = 0
    for spectrum, _, harmonic, percussive in _enhanced_blocks(samples):
        frames = scipy.fft.irfft(spectrum * _mask(harmonic, percussive)) * _WINDOW
        for part in range(overlap):
            place, within = (
                slice(start + part, start + part + len(frames)),
                slice(part * HOP, (part + 1) * HOP),
            )
            hops[place] += frames[:, within]
            weights[place] += _WINDOW[within] ** 2
        start += len(frames)
    kept = slice(SIZE // 2, SIZE // 2 + len(samples))
    return hops.ravel()[kept] / weights.ravel()[kept]


def _enhanced_blocks(samples: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
    """(frames, bins) blocks of the spectrum, its magnitude, and that smoothed in time and in frequency."""
    frames = sliding_window_view(np.pad(samples.astype(np.float32), SIZE // 2), SIZE)[::HOP]
    mirrored = np.pad(np.arange(len(frames)), _REACH, "symmetric")
    for start in range(0, len(frames), _FRAMES_AT_ONCE):
        spectrum = scipy.fft.rfft(frames[mirrored[start : start + _FRAMES_AT_ONCE + 2 * _REACH]] * _WINDOW)
        padded = np.abs(spectrum)
        magnitudes = padded[_REACH:-_REACH]
        across = np.ascontiguousarray(np.pad(magnitudes, ((0, 0), (_REACH, _REACH)), "symmetric").T)
        yield spectrum[_REACH:-_REACH], magnitudes, running_median(padded), running_median(across).T


def _mask(wanted: np.ndarray, other: np.ndarray) -> np.ndarray:
    with np.errstate(over="ignore"):
        return 1 / (1 + np.square(np.float32(MARGIN) * other / np.maximum(wanted, np.float32(1e-30))))


@numba.njit(cache=True, fastmath=True)
def running_median(values: np.ndarray) -> np.ndarray:
    """The median of each `KERNEL` consecutive rows of (rows, columns) float32 values that are not negative.

    A sorted window is kept for many columns at once and updated without branches, so the loops vectorise.
    """
    rows, columns = values.shape
    medians = np.empty((rows - KERNEL + 1, columns), np.float32)
    zeros = np.zeros(_LANES, np.float32)
    for first in range(0, columns, _LANES):
        width = min(_LANES, columns - first)
        window, below = np.zeros((KERNEL + 1, _LANES), np.float32), np.empty(_LANES, np.float32)
        window[KERNEL] = np.finfo(np.float32).max
        for row in range(rows):
            entering = values[row, first : first + width]
            leaving = values[row - KERNEL, first : first + width] if row >= KERNEL else zeros[:width]
            below[:] = 0
            for rank in range(KERNEL):
                here, above = window[rank], window[rank + 1]
                for lane in range(width):
                    own, next_up = here[lane], above[lane]
                    remaining = own if own < leaving[lane] else next_up
                    here[lane] = max(below[lane], min(remaining, entering[lane]))
                    below[lane] = remaining
            if row >= KERNEL - 1:
                for lane in range(width):
                    medians[row - KERNEL + 1, first + lane] = window[_REACH, lane]
    return medians
