"""The waveform that a drum repeats at each stroke.

A mask cannot part a kick from a bass note of the same pitch. But a drum starts in the same phase every time
and the band does not, so the mean of many strokes is the drum alone.
"""

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from bench.media.stft import hann, stft
from bench.methods.drums.inverse import overlap_add

RATE = 4000
"""Higher sounds do not repeat."""
# In samples.
_LEAD = 80
_LENGTH = 1000
_COMPARED = 400
_REACH = 40
_HOP = 40
_WINDOW = hann(160)
# Strokes that share a waveform. A drummer may change sound in a song.
_FEWEST = 4
_MOST = 64
_OWN_VARIANCE = 0.15  # How much of a stroke's power differs from the mean, with no band at all.
_USUAL_GAIN_WEIGHT = 5.0


def repeated_sound(mix: np.ndarray, drums: np.ndarray, times: np.ndarray) -> np.ndarray:
    """One drum's part of a (channels, n) mix at `RATE`, from a rough estimate of all drums and its times."""
    margin = _LEAD + _REACH
    padding = ((0, 0), (margin, _LENGTH + margin))
    mix = np.pad(mix, padding)
    drums = np.pad(drums, padding)
    played = np.zeros_like(mix)
    starts = np.round(times * RATE).astype(int).clip(0) + _REACH
    rooms = np.diff(starts, append=np.inf) + _LEAD
    for group in np.array_split(np.arange(len(starts)), len(starts) // _MOST + 1):
        if len(group) >= _FEWEST:
            places = _aligned(drums.mean(axis=0), starts[group])[:, None] + np.arange(_LENGTH)
            for channel, own_mix, own_drums in zip(played, mix, drums, strict=True):
                np.add.at(channel, places, _fitted(own_mix[places], own_drums[places], rooms[group]))
    return played[:, margin : -_LENGTH - margin]


def _aligned(drums: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """The starts, each moved to where its stroke is most like the others."""
    lags = np.arange(-_REACH, _REACH + 1)
    shifted = sliding_window_view(drums, _COMPARED)[starts[:, None] + lags]
    fairness = (1 - 0.2 * (lags / _REACH) ** 2) / np.sqrt(np.linalg.norm(shifted, axis=2) + 1e-12)
    unmoved = shifted[:, _REACH]
    typical = unmoved[(unmoved @ unmoved.sum(axis=0)).argmax()]
    for _ in range(3):
        best = (shifted @ typical * fairness).argmax(axis=1)
        typical = shifted[np.arange(len(best)), best].mean(axis=0)
    return starts + lags[best]


def _fitted(mix: np.ndarray, drums: np.ndarray, rooms: np.ndarray) -> np.ndarray:
    """(strokes, length) the mean stroke, at each one's own gain and ending where the next begins.

    A stroke counts most at the times and frequencies at which the band is quiet.
    """
    scale = np.float32(np.abs(mix).max() or 1)
    heard = stft(mix / scale, _WINDOW, _HOP)
    rough = stft(drums / scale, _WINDOW, _HOP)
    usual = np.abs(rough).mean(axis=0)
    noise = scipy.ndimage.uniform_filter1d(np.abs(heard - rough) ** 2, 5, axis=1).clip(0)
    is_alone = _HOP * np.arange(heard.shape[1]) < rooms[:, None]
    trust = is_alone[..., None] / (noise + _OWN_VARIANCE * usual**2 + 1e-9)
    weights = trust / (trust.sum(axis=0) + 1e-12)
    mean = (weights * heard).sum(axis=0)
    # What chance could have left in the mean is dropped, and so is a sampled bass that repeats as exactly.
    doubt = scipy.ndimage.uniform_filter1d((np.abs(weights * (heard - mean)) ** 2).sum(axis=0), 3, axis=0)
    size = np.abs(mean) + 1e-9
    kept_share = np.minimum(1 - 2 * doubt / size**2, 2 * usual / size).clip(0, 1)
    has_enough_strokes = is_alone.sum(axis=0) >= _FEWEST
    mean *= kept_share * has_enough_strokes[:, None]
    found = (trust * (heard * mean.conj()).real).sum(axis=(1, 2)) / 4
    expected = (trust * (mean * mean.conj()).real).sum(axis=(1, 2)) / 4
    gains = np.clip((found + _USUAL_GAIN_WEIGHT) / (expected + _USUAL_GAIN_WEIGHT), 0, 1.5)
    samples = np.arange(_LENGTH)
    fading = np.minimum(4 * (1 - samples / _LENGTH), (rooms[:, None] - samples) / _HOP).clip(0, 1)
    return scale * gains[:, None] * fading * overlap_add([mean], _WINDOW, _HOP, _LENGTH)
