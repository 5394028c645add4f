"""How much two neighbouring stretches of music differ, in four respects."""

import numpy as np
import scipy

from bench.methods.boundaries.sound import Sound
from bench.methods.boundaries.spectra import FRAME_RATE

_RIDGE = 0.01
_LAGS = slice(6, 4 * FRAME_RATE)  # From 0.12 s, past the width of one onset, to 4 s.
_TINY = 1e-6
_SETTLED_BLOCKS = 60
_SHORTNESS_PENALTY = 0.5
# Each cue's weight and the ceiling of its log distance. The ceilings stop one great change, such as the
# drums coming in, from making a boundary while the other cues stay the same.
_CUES = {"timbre": (2, 1.5), "rhythm": (4, 0.7), "texture": (1, 0.0), "harmony": (4, 0.3)}


def distances(sound: Sound, before: slice, after: slice) -> dict[str, float]:
    """The log of each cue's distance between two stretches of blocks."""
    found = {
        "timbre": _timbre(sound.mfcc[before], sound.mfcc[after]),
        "rhythm": _rhythm(sound.onsets[before], sound.onsets[after]),
        "texture": _texture(sound.flutter[before], sound.flutter[after]),
        "harmony": _harmony(sound.partials[before], sound.partials[after]),
    }
    return {cue: float(np.log(max(distance, _TINY))) for cue, distance in found.items()}


def combined(found: dict[str, float], before: int, after: int) -> float:
    """The weighted mean of `distances`, less a penalty: stretches of few blocks differ by chance."""
    weights, ceilings = np.transpose(list(_CUES.values()))
    mean = np.average(np.minimum([found[cue] for cue in _CUES], ceilings), weights=weights)
    shortness = _SETTLED_BLOCKS * (1 / before + 1 / after) / 2
    return float(mean - _SHORTNESS_PENALTY * np.log(max(shortness, 1.0)))


def discriminant(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Fisher's discriminant of two (blocks, frames, dimensions) stretches.

    Gives their midpoint, the direction towards the first, and the squared Mahalanobis distance.
    """
    one, other = (stretch.reshape(-1, stretch.shape[-1]) for stretch in (first, second))
    mean, other_mean = one.mean(axis=0, dtype=float), other.mean(axis=0, dtype=float)
    covariance = (np.cov(one.T) + np.cov(other.T)) / 2 + _RIDGE * np.eye(len(mean))
    direction = np.linalg.solve(covariance, mean - other_mean)
    return (mean + other_mean) / 2, direction, float((mean - other_mean) @ direction)


def _timbre(first: np.ndarray, second: np.ndarray) -> float:
    """The mean term of the Bhattacharyya distance between Gaussians of the MFCCs."""
    return discriminant(first, second)[2] / 8


def _rhythm(first: np.ndarray, second: np.ndarray) -> float:
    """One minus the correlation of the onsets' autocorrelations: near 0 while tempo and feel last."""
    one, other = _periodicity(first.ravel()), _periodicity(second.ravel())
    return 1 - float(one @ other) if one.any() or other.any() else 0.0


def _periodicity(onsets: np.ndarray) -> np.ndarray:
    size = scipy.fft.next_fast_len(len(onsets) + _LAGS.stop, real=True)
    detrended = onsets - scipy.ndimage.uniform_filter1d(onsets, FRAME_RATE)
    lags = scipy.fft.irfft(np.abs(scipy.fft.rfft(detrended, size)) ** 2, size)[_LAGS]
    lags -= lags.mean()
    return lags / (np.linalg.norm(lags) or 1.0)


def _texture(first: np.ndarray, second: np.ndarray) -> float:
    """The shift of each band's flutter, against its variance within the stretches."""
    shift = first.mean(axis=0) - second.mean(axis=0)
    return float(np.mean(shift**2 / (first.var(axis=0) + second.var(axis=0) + 1e-4)))


def _harmony(first: np.ndarray, second: np.ndarray) -> float:
    """How badly each side's best-matched quarter of blocks finds its notes on the other side."""
    squared = np.maximum(2 - 2 * first @ second.T, 0)
    return float(np.sqrt(np.quantile(squared.min(axis=0), 0.25) * np.quantile(squared.min(axis=1), 0.25)))
