"""Median-filter separation with a margin (Driedger, Müller and Disch, 2014).

The masks equal those of `librosa.decompose.hpss`, whose median filter is too slow for hours of music.
"""

from collections.abc import Iterator

import numpy as np
import scipy.fft
from numpy.lib.stride_tricks import sliding_window_view

RATE, SIZE, HOP = 44100, 2048, 512
MARGIN = 2.0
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
    from bench.methods.drums.median import KERNEL, running_median  # Imports numba, which is slow.

    reach = KERNEL // 2
    frames = sliding_window_view(np.pad(samples.astype(np.float32), SIZE // 2), SIZE)[::HOP]
    mirrored = np.pad(np.arange(len(frames)), reach, "symmetric")
    for start in range(0, len(frames), _FRAMES_AT_ONCE):
        spectrum = scipy.fft.rfft(frames[mirrored[start : start + _FRAMES_AT_ONCE + 2 * reach]] * _WINDOW)
        padded = np.abs(spectrum)
        magnitudes = padded[reach:-reach]
        across = np.ascontiguousarray(np.pad(magnitudes, ((0, 0), (reach, reach)), "symmetric").T)
        yield spectrum[reach:-reach], magnitudes, running_median(padded), running_median(across).T


def _mask(wanted: np.ndarray, other: np.ndarray) -> np.ndarray:
    with np.errstate(over="ignore"):
        return 1 / (1 + np.square(np.float32(MARGIN) * other / np.maximum(wanted, np.float32(1e-30))))
