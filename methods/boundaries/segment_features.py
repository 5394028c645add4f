"""`genre_tracker`'s features: statistics of a segment's timbre, dynamics, harmony and rhythm."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries import spectra
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound, blocks_from_spectra
from bench.methods.boundaries.spectra import BLOCK, FRAME_RATE

FeatureGroups = dict[str, np.ndarray]
"""A segment's features, as 15 named vectors. Each group gives one cue, and their order is the model's."""

_POWER_FLOOR = 1e-4
_LEVEL_BANDS = 16
_ONSET_BANDS = (0, 2, 5, 10, 20, 34, 48)  # The first mel band of each: from the bass drum to the cymbals.
_MODULATION_HERTZ = (0.5, 1.5, 3, 5, 8, 12)
_LAGS = 8 * FRAME_RATE
_PATTERN_LAGS = slice(4, 4 * FRAME_RATE)
_BEAT_FRAMES = np.arange(16, 48, 0.1)  # From 187 to 62 beats a minute.
_USUAL_BEAT_FRAMES = 27
_BEAT_MULTIPLES = np.array([1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 1, 1.5, 2, 3, 4])
_PARTIAL_BANDS = 7


@dataclass(frozen=True)
class FrameFeatures:
    """A recording's frames, in blocks of half a second. Silent blocks are left out."""

    sound: Sound
    levels: np.ndarray
    """(blocks, `BLOCK`, 16) the log power in each band."""
    onsets: np.ndarray
    """(blocks, `BLOCK`, 7) the onset strength in each band: the rise of the log power."""


@cached
def frame_features(recording: Recording) -> FrameFeatures:
    """Compute the features of every frame, which `segment_features` then summarises."""
    analysis = spectra.analyse(recording, for_paper=False)
    sound = blocks_from_spectra(analysis)
    frames = np.round(sound.starts / BLOCK_SECONDS).astype(int)[:, None] * BLOCK + np.arange(BLOCK)
    levels = np.log(analysis.mel[frames.ravel()] + np.float32(_POWER_FLOOR))
    del analysis  # An hour of it is 66 MB.
    rises = np.zeros_like(levels)
    np.subtract(levels[2:], levels[:-2], out=rises[2:])
    onsets = np.add.reduceat(np.maximum(rises, 0, out=rises), _ONSET_BANDS, axis=1)
    bands = levels.reshape(*frames.shape, _LEVEL_BANDS, spectra.MEL_BANDS // _LEVEL_BANDS).mean(axis=-1)
    return FrameFeatures(sound, bands, onsets.reshape(*frames.shape, len(_ONSET_BANDS)))


def segment_features(frames: FrameFeatures, start: int, end: int) -> tuple[FeatureGroups, np.ndarray]:
    """The features of blocks `start` to `end`, and the (lags, bands) autocorrelation of their onsets."""
    blocks = slice(start + 1, end - 1)  # The first and last may partly belong to the adjacent segments.
    features = _timbre(_join_blocks(frames.sound.mfcc[blocks]))
    features |= _dynamics(_join_blocks(frames.levels[blocks]))
    features |= _harmony(frames.sound.partials[blocks])
    rhythm, pattern = _rhythm(_join_blocks(frames.onsets[blocks]))
    return features | rhythm, pattern


def _join_blocks(blocks: np.ndarray) -> np.ndarray:
    """From (blocks, `BLOCK`, dimensions) to (frames, dimensions)."""
    return blocks.reshape(-1, blocks.shape[-1])


def _timbre(mfcc: np.ndarray) -> FeatureGroups:
    means = mfcc.mean(axis=0)
    return {
        "low MFCC means": means[:19],
        "high MFCC means": means[19:],
        "MFCC deviations": np.log(mfcc[:, :19].std(axis=0) + 1e-3),
        "MFCC correlations": _correlations(mfcc[:, :8]),
    }


def _dynamics(levels: np.ndarray) -> FeatureGroups:
    """How far and how fast the (frames, bands) log power moves."""
    low, median, high = np.quantile(levels[::2], (0.1, 0.5, 0.95), axis=0)
    deltas = {}
    mean_changes = {}
    for lag in (1, 2, 4, 11):
        deltas[lag] = levels[lag:] - levels[:-lag]
        mean_changes[lag] = np.log(np.abs(deltas[lag]).mean(axis=0) + 0.01)
    delta = deltas[2]
    relative_changes = np.array(list(mean_changes.values())) - np.log(levels.std(axis=0) + 0.01)
    return {
        "peak over median": high - median,
        "median over trough": median - low,
        "mean change": mean_changes[2],
        "skewness of change": (delta * delta * delta).mean(axis=0) / (delta.std(axis=0) ** 3 + 1e-3),
        "change by lag": relative_changes.reshape(-1, 2).mean(axis=1),
    }


def _harmony(partials: np.ndarray) -> FeatureGroups:
    """In which bands the spectral peaks lie, and how similar they are 0.5, 1 and 2 s later."""
    energies = np.square(partials).reshape(len(partials), _PARTIAL_BANDS, -1).mean(axis=(0, 2))
    similarities = []
    for lag in (1, 2, 4):
        similarities.append((partials[lag:] * partials[:-lag]).sum(axis=1).mean())
    return {"peak energy": np.log(energies + 1e-6), "peak persistence": np.array(similarities)}


def _rhythm(onsets: np.ndarray) -> tuple[FeatureGroups, np.ndarray]:
    """Features of the (frames, bands) onset strength, and its (lags, bands) autocorrelation up to 4 s."""
    onsets = onsets - scipy.ndimage.uniform_filter1d(onsets, FRAME_RATE, axis=0)
    size = scipy.fft.next_fast_len(len(onsets) + _LAGS, real=True)
    power = np.abs(scipy.fft.rfft(onsets, size, axis=0)) ** 2 + 1e-9
    overlaps = np.maximum(1 - np.arange(_LAGS) / len(onsets), 0.3)[:, None]
    lags = scipy.fft.irfft(power, size, axis=0)[:_LAGS]
    lags /= lags[0] * overlaps
    bands = np.add.reduceat(power, np.round(np.multiply(_MODULATION_HERTZ, size / FRAME_RATE)).astype(int))
    beat = _beat_period(lags.mean(axis=1))
    at_beat_multiples = []
    for register in (slice(0, 2), slice(2, 5), slice(5, None)):
        at_beat_multiples.append(_interpolate(lags[:, register].mean(axis=1), beat * _BEAT_MULTIPLES))
    features = {
        "modulation spectrum": np.log(bands / power.sum(axis=0) + 1e-4).ravel(),
        "pulse clarity": np.append(lags[12:200].max(axis=0), lags[12:200].std(axis=0)),
        "onset correlations": _correlations(onsets),
        "beat subdivision": np.concatenate(at_beat_multiples),
    }
    return features, lags[_PATTERN_LAGS]


def _beat_period(lags: np.ndarray) -> float:
    """The period in frames whose multiples have the highest autocorrelation, under a prior around 110 BPM."""
    strength = sum(_interpolate(lags, _BEAT_FRAMES * beats) for beats in (1, 2, 4, 8))
    prior = np.exp(-(np.log2(_BEAT_FRAMES / _USUAL_BEAT_FRAMES) ** 2) / 3)
    return float(_BEAT_FRAMES[np.argmax(strength * prior)])


def _interpolate(lags: np.ndarray, places: np.ndarray) -> np.ndarray:
    return np.interp(places, np.arange(len(lags)), lags)


def _correlations(frames: np.ndarray) -> np.ndarray:
    """The correlation of each pair of columns, as a vector. It is 0 where a column is constant."""
    unit = (frames - frames.mean(axis=0)) / (frames.std(axis=0) + 1e-6)
    return (unit.T @ unit / len(unit))[np.triu_indices(frames.shape[1], 1)]
