"""Matches clips in bandwidth, noise floor and level, so that only their music tells them apart."""

from collections.abc import Sequence

import numpy as np
import scipy

from bench.cache import cached
from bench.cache.digests import derive_seed
from bench.datasets.boundaries.joining import RATE, join
from bench.media.audio import Recording

_BAND_HERTZ = (50, 70, 7500, 8000)  # Where the gain starts to rise, reaches 1, starts to fall and reaches 0.
_RMS = 0.05
_LEVELLING_SECONDS = 4.0
_MOST_GAIN = 4.0
_DRIFT_DECIBELS = 1.0
_HISS = 10 ** (-35 / 20)  # Of the music's level: about the median of GTZAN's quietest frames.
_RUMBLE_HERTZ = (20, 400)  # The noise rises by 6 dB an octave from the second down to the first.
_HOP = RATE // 50


@cached
def join_evenly(
    stretches: Sequence[tuple[Recording, float, float]], fade: float
) -> tuple[Recording, list[float], float]:
    """As `join_recordings`, with one bandwidth, one level and one noise floor throughout."""
    excerpts = [
        band_limited(recording.load(RATE)[round(start * RATE) :][: round(seconds * RATE)])
        for recording, start, seconds in stretches
    ]
    samples, joins = join(excerpts, fade)
    evened = even_out(samples, np.random.default_rng(derive_seed(stretches)))
    return Recording.from_samples(evened, RATE), joins, len(samples) / RATE


def band_limited(samples: np.ndarray) -> np.ndarray:
    """(n,) samples at `RATE`, without rumble and without the top, where recordings and codecs differ most."""
    size = scipy.fft.next_fast_len(len(samples) + RATE // 4, real=True)
    gains = np.interp(scipy.fft.rfftfreq(size, 1 / RATE), _BAND_HERTZ, (0, 1, 1, 0)).astype(np.float32)
    return scipy.fft.irfft(scipy.fft.rfft(samples, size) * gains, size)[: len(samples)]


def even_out(samples: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A whole piece of `band_limited` samples at one level and noise floor. The joins are not used."""
    return _over_noise(_levelled(samples, rng), rng)


def _levelled(samples: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A slow gain of up to 12 dB holds the power steady.

    Sparse music then still has a lower mean in decibels than dense music, which a random drift covers.
    """
    starts = np.arange(0, len(samples), _HOP)
    power = np.add.reduceat(np.square(samples), starts).astype(float) / _HOP + 1e-20
    window = np.hanning(round(_LEVELLING_SECONDS * RATE / _HOP))
    local = scipy.ndimage.convolve1d(power, window / window.sum())
    gains = np.clip(np.sqrt(power.mean() / local), 1 / _MOST_GAIN, _MOST_GAIN) * _RMS / np.sqrt(power.mean())
    knots = np.arange(-rng.random(), len(starts) / len(window) + 1) * len(window)
    gains *= 10 ** (np.interp(np.arange(len(starts)), knots, rng.normal(0, _DRIFT_DECIBELS, len(knots))) / 20)
    return samples * np.interp(np.arange(len(samples)), starts + _HOP / 2, gains).astype(np.float32)


def _over_noise(samples: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A steady hiss and rumble cover those of the sources."""
    size = scipy.fft.next_fast_len(len(samples), real=True)
    lowest, corner = _RUMBLE_HERTZ
    shape = np.hypot(1, corner / np.maximum(scipy.fft.rfftfreq(size, 1 / RATE), lowest)).astype(np.float32)
    noise = scipy.fft.irfft(scipy.fft.rfft(rng.standard_normal(size, np.float32)) * shape, size)
    return samples + _RMS * _HISS * noise[: len(samples)]
