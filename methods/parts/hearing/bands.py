"""The network's input: levels in thirds of a semitone, of the mixture and of each seat's share of it."""

from dataclasses import dataclass

import numpy as np
import scipy
from numba import njit

from bench.media.stft import hann, stft_blocks
from bench.methods.parts.spectra import hertz

RATE, HOP = 16000, 384
FRAME_SECONDS = HOP / RATE
WINDOWS = (1536, 640)
"""A long one tells pitches apart, and a short one repeated notes."""
LOWEST_BAND, BANDS, BANDS_A_SEMITONE = 27, 276, 3
IMAGE_HERTZ = np.linspace(0, RATE / 2, WINDOWS[0] // 2 + 1)
"""Where a seat's stereo image is given."""
_RANGE_DECIBELS = 64.0
_LEVEL_SECONDS, _MOST_GAIN_DECIBELS = 6.0, 30.0
_COHERENCE = 0.97
_STEPS = 6


@dataclass(frozen=True)
class Bands:
    levels: np.ndarray
    """(frames, 2 windows, BANDS) uint8, where 255 is the loudest nearby and 0 is 64 dB less."""
    seat_levels: np.ndarray
    """(seats, frames, 2 windows, BANDS) the same of what comes from each seat."""


def measure_bands(channels: np.ndarray, tuning: float, images: np.ndarray | None = None) -> Bands:
    """The band levels of (2, n) samples at `RATE`. Frame i is centred on sample i * `HOP`.

    `tuning` is in semitones.
    `images` (seats, 3, IMAGE_HERTZ) are the seats' unit stereo vectors, as in `Partials.stereo`.
    """
    if images is None:
        images = np.empty((0, 3, len(IMAGE_HERTZ)))
    decibels = np.stack([_decibels(channels, window, tuning, images) for window in WINDOWS], axis=2)
    loudest = decibels[0, :, 0].max(axis=1).astype(np.float32)
    reach = round(_LEVEL_SECONDS / FRAME_SECONDS)
    nearby = np.maximum(scipy.ndimage.maximum_filter1d(loudest, reach), loudest.max() - _MOST_GAIN_DECIBELS)
    floor = scipy.ndimage.uniform_filter1d(nearby, reach // 2)[:, None, None] - _RANGE_DECIBELS
    levels = []
    for source in decibels:
        scaled = (source - floor) * (255 / _RANGE_DECIBELS)
        levels.append(scaled.clip(0, 255).astype(np.uint8))
    return Bands(levels[0], np.array(levels[1:], np.uint8).reshape(-1, *levels[0].shape))


def find_tuning(channels: np.ndarray) -> float:
    """Semitones from -0.5 to 0.5 by which the spectral peaks lie above equal temperament at 440 Hz."""
    window = 2048
    phasor = 0j
    for spectra in stft_blocks(channels, hann(window), window):
        power = (spectra.real**2 + spectra.imag**2).sum(axis=0)[:, : 2000 * window // RATE]
        levels = np.log(power + 1e-12)
        frames, bins = np.nonzero((levels[:, 1:-1] > levels[:, :-2]) & (levels[:, 1:-1] > levels[:, 2:]))
        below = levels[frames, bins]
        at = levels[frames, bins + 1]
        above = levels[frames, bins + 2]
        peaks = (bins + 1 + (below - above) / (2 * (below - 2 * at + above))) * RATE / window
        phasor += (np.exp(at / 2) * (peaks > 150)) @ np.exp(2j * np.pi * 12 * np.log2(peaks / 440))
    return float(np.angle(phasor) / (2 * np.pi))


def _decibels(channels: np.ndarray, window: int, tuning: float, images: np.ndarray) -> np.ndarray:
    """(1 + seats, frames, BANDS) float16."""
    frequencies = np.fft.rfftfreq(window, 1 / RATE)
    nearest = np.rint(frequencies / IMAGE_HERTZ[1]).astype(int)
    vectors = np.ascontiguousarray(_COHERENCE * images[..., nearest], np.float32)
    filters = _filters(frequencies, tuning)
    blocks = []
    for spectra in stft_blocks(channels, hann(window) / np.float32(window / 4), HOP):
        left, right = spectra.real**2 + spectra.imag**2
        powers = (left + right)[None]
        if len(images):
            cross = 2 * spectra[0] * spectra[1].conj()
            shares = _shares(_smoothed([powers[0], cross.real, cross.imag, left - right]), vectors)
            powers = np.concatenate([powers, powers * shares])
        bands = (powers.reshape(-1, len(frequencies)) @ filters).reshape(len(powers), -1, BANDS)
        blocks.append((10 * np.log10(bands + np.float32(1e-14))).astype(np.float16))
    return np.concatenate(blocks, axis=1)


def _filters(frequencies: np.ndarray, tuning: float) -> np.ndarray:
    """(bins, BANDS) triangles, none narrower than a bin."""
    centres = hertz(LOWEST_BAND + tuning + np.arange(BANDS) / BANDS_A_SEMITONE)
    widths = np.maximum(centres * (2 ** (1 / 12 / BANDS_A_SEMITONE) - 1), frequencies[1])
    return np.maximum(1 - abs(frequencies[:, None] - centres) / widths, 0).astype(np.float32)


def _smoothed(planes: list[np.ndarray]) -> np.ndarray:
    """(frames, planes, bins), each bin with its two neighbours."""
    stacked = np.stack(planes, axis=1)
    stacked[..., 1:-1] += np.float32(0.5) * (stacked[..., :-2] + stacked[..., 2:])
    return stacked


@njit(cache=True, fastmath=True, error_model="numpy")
def _shares(observed: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    """(seats, frames, bins) each seat's share of the power, by maximum likelihood for Gaussian sources.

    A 2 x 2 covariance is its power and its stereo vector, so `observed` is (frames, 4, bins).
    """
    seats = len(vectors)
    bins = observed.shape[2]
    one, two, tiny = np.float32(1), np.float32(2), np.float32(1e-9)  # Plain numbers would be float64.
    shares = np.full((seats, len(observed), bins), one / seats, np.float32)
    model = np.empty((3, bins), np.float32)
    wanted = np.empty((4, bins), np.float32)
    total = np.empty(bins, np.float32)
    for frame in range(len(observed)):
        seen = observed[frame]
        for _ in range(_STEPS):
            model[:] = 0
            for seat in range(seats):
                for axis in range(3):
                    for b in range(bins):
                        model[axis, b] += shares[seat, frame, b] * vectors[seat, axis, b]
            # Inverse model times observation times inverse model, up to a factor.
            for b in range(bins):
                scale = one / (seen[0, b] + np.float32(1e-20))
                size = model[0, b] * model[0, b] + model[1, b] * model[1, b] + model[2, b] * model[2, b]
                along = (
                    model[0, b] * seen[1, b] + model[1, b] * seen[2, b] + model[2, b] * seen[3, b]
                ) * scale
                wanted[0, b] = one + size - two * along
                for axis in range(3):
                    wanted[axis + 1, b] = (one - size) * seen[axis + 1, b] * scale
                    wanted[axis + 1, b] += two * (along - one) * model[axis, b]
            total[:] = 0
            for seat in range(seats):
                for b in range(bins):
                    x, y, z = vectors[seat, 0, b], vectors[seat, 1, b], vectors[seat, 2, b]
                    gain = wanted[0, b] + wanted[1, b] * x + wanted[2, b] * y + wanted[3, b] * z
                    gain /= one - (model[0, b] * x + model[1, b] * y + model[2, b] * z)
                    shares[seat, frame, b] = shares[seat, frame, b] * max(gain, np.float32(0)) + tiny
                    total[b] += shares[seat, frame, b]
            for seat in range(seats):
                for b in range(bins):
                    shares[seat, frame, b] /= total[b]
    return shares
