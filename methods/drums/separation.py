"""Median-filter separation with a margin (Driedger, Müller and Disch, 2014).

The masks equal those of `librosa.decompose.hpss`, whose median filter is too slow for hours of music.
"""

import itertools
from collections.abc import Iterator

import numpy as np
import soxr

from bench.media.stft import hann, stft_blocks
from bench.methods.drums.inverse import overlap_add

RATE, SIZE, HOP = 44100, 2048, 512
MARGIN = 2.0
_WINDOW = hann(SIZE)


def percussive_magnitudes(samples: np.ndarray) -> Iterator[np.ndarray]:
    """The percussive spectrogram of (n,) samples, in consecutive (frames, bins) blocks."""
    for _, magnitudes, harmonic, percussive in _enhanced_blocks(samples):
        yield magnitudes * _mask(percussive, harmonic)


def harmonic_samples(samples: np.ndarray) -> np.ndarray:
    """The (n,) harmonic part of (n,) samples."""
    return overlap_add(_harmonic_spectra(samples), _WINDOW, HOP, len(samples))


def harmonic_channels(channels: np.ndarray, rate: int) -> np.ndarray:
    """The harmonic part of each of (channels, n) samples at any rate."""
    harmonic = np.zeros_like(channels)
    for channel, samples in zip(harmonic, channels, strict=True):
        kept = soxr.resample(harmonic_samples(soxr.resample(samples, rate, RATE)), RATE, rate)
        channel[: len(kept)] = kept[: len(channel)]
    return harmonic


def _harmonic_spectra(samples: np.ndarray) -> Iterator[np.ndarray]:
    for spectrum, _, harmonic, percussive in _enhanced_blocks(samples):
        yield spectrum * _mask(harmonic, percussive)


def _enhanced_blocks(samples: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
    """(frames, bins) blocks of the spectrum, its magnitude, and that smoothed in time and in frequency."""
    from bench.methods.drums.median import KERNEL, running_median  # Imports numba, which is slow.

    reach = KERNEL // 2
    blocks = stft_blocks(samples.astype(np.float32), _WINDOW, HOP)
    spectrum = next(blocks)
    no_frames = spectrum[:0]
    before = no_frames
    for following in itertools.chain(blocks, [no_frames]):
        after = following[:reach]
        ends = (reach - len(before), reach - len(after))  # The recording's ends are mirrored.
        padded = np.pad(np.abs(np.concatenate([before, spectrum, after])), (ends, (0, 0)), "symmetric")
        magnitudes = padded[reach:-reach]
        across = np.ascontiguousarray(np.pad(magnitudes, ((0, 0), (reach, reach)), "symmetric").T)
        yield spectrum, magnitudes, running_median(padded), running_median(across).T
        before = spectrum[-reach:]
        spectrum = following


def _mask(wanted: np.ndarray, other: np.ndarray) -> np.ndarray:
    with np.errstate(over="ignore"):
        return 1 / (1 + np.square(np.float32(MARGIN) * other / np.maximum(wanted, np.float32(1e-30))))
