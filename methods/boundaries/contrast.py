"""The contrast between two adjacent segments: their distance in timbre, rhythm, texture and harmony."""

import numpy as np
import scipy

from bench.methods.boundaries.sound import Sound
from bench.methods.boundaries.spectra import FRAME_RATE

_RIDGE = 0.01
_LAGS = slice(6, 4 * FRAME_RATE)  # From 0.12 s, past the width of one onset, to 4 s.
_TINY = 1e-6
_FULL_LENGTH_BLOCKS = 60
_SHORTNESS_PENALTY = 0.5
# Each cue's weight and the ceiling of its log distance. The ceilings stop one great change, such as the
# drums coming in, from making a boundary while the other cues stay the same.
_CUES = {"timbre": (2, 1.5), "rhythm": (4, 0.7), "texture": (1, 0.0), "harmony": (4, 0.3)}


def distances(sound: Sound, before: slice, after: slice) -> dict[str, float]:
    """The log distance between two segments for each of the four cues. The slices select blocks."""
    by_cue = {
        "timbre": _timbre(sound.mfcc[before], sound.mfcc[after]),
        "rhythm": _rhythm(sound.onsets[before], sound.onsets[after]),
        "texture": _texture(sound.flutter[before], sound.flutter[after]),
        "harmony": _harmony(sound.partials[before], sound.partials[after]),
    }
    return {cue: float(np.log(max(distance, _TINY))) for cue, distance in by_cue.items()}


def combined(log_distances: dict[str, float], before: int, after: int) -> float:
    """The contrast: a weighted mean of the log distances, less a penalty for segments under 30 s.

    `before` and `after` are the segments' lengths in blocks. Short segments differ by chance.
    """
    weights, ceilings = np.transpose(list(_CUES.values()))
    mean = np.average(np.minimum([log_distances[cue] for cue in _CUES], ceilings), weights=weights)
    shortness = _FULL_LENGTH_BLOCKS * (1 / before + 1 / after) / 2
    return float(mean - _SHORTNESS_PENALTY * np.log(max(shortness, 1.0)))


def discriminant(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Fisher's linear discriminant between the frames of two (blocks, frames, dimensions) segments.

    Returns the midpoint of their means, the direction towards the first, and their squared Mahalanobis
    distance.
    """
    first = first.reshape(-1, first.shape[-1])
    second = second.reshape(-1, second.shape[-1])
    first_mean = first.mean(axis=0, dtype=float)
    second_mean = second.mean(axis=0, dtype=float)
    covariance = (np.cov(first.T) + np.cov(second.T)) / 2 + _RIDGE * np.eye(len(first_mean))
    difference = first_mean - second_mean
    direction = np.linalg.solve(covariance, difference)
    return (first_mean + second_mean) / 2, direction, float(difference @ direction)


def _timbre(first: np.ndarray, second: np.ndarray) -> float:
    """The mean term of the Bhattacharyya distance between Gaussians of the MFCCs."""
    return discriminant(first, second)[2] / 8


def _rhythm(first: np.ndarray, second: np.ndarray) -> float:
    """One minus the correlation of two onset autocorrelations. Near 0 if tempo and rhythm are the same."""
    first_lags = _autocorrelation(first.ravel())
    second_lags = _autocorrelation(second.ravel())
    if not first_lags.any() and not second_lags.any():
        return 0.0
    return 1 - float(first_lags @ second_lags)


def _autocorrelation(onsets: np.ndarray) -> np.ndarray:
    """The autocorrelation of a detrended onset envelope at `_LAGS`, with mean 0 and norm 1."""
    size = scipy.fft.next_fast_len(len(onsets) + _LAGS.stop, real=True)
    detrended = onsets - scipy.ndimage.uniform_filter1d(onsets, FRAME_RATE)
    lags = scipy.fft.irfft(np.abs(scipy.fft.rfft(detrended, size)) ** 2, size)[_LAGS]
    lags -= lags.mean()
    return lags / (np.linalg.norm(lags) or 1.0)


def _texture(first: np.ndarray, second: np.ndarray) -> float:
    """The squared difference of the mean `flutter` over its within-segment variance, averaged over bands."""
    shift = first.mean(axis=0) - second.mean(axis=0)
    return float(np.mean(shift**2 / (first.var(axis=0) + second.var(axis=0) + 1e-4)))


def _harmony(first: np.ndarray, second: np.ndarray) -> float:
    """How far each block's spectral peaks are from those of the nearest block in the other segment.

    It is the lower quartile of these squared distances, as the geometric mean of both directions.
    """
    squared = np.maximum(2 - 2 * first @ second.T, 0)
    return float(np.sqrt(np.quantile(squared.min(axis=0), 0.25) * np.quantile(squared.min(axis=1), 0.25)))
