"""What a stretch of music is like, in respects that a genre may keep from song to song."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries import spectra
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound, sound_of
from bench.methods.boundaries.spectra import BLOCK, FRAME_RATE

Traits = dict[str, np.ndarray]

_POWER_FLOOR = 1e-4
_LEVEL_BANDS = 16
_ONSET_BANDS = (0, 2, 5, 10, 20, 34, 48)  # The first mel band of each: from the bass drum to the cymbals.
_MODULATION_HERTZ = (0.5, 1.5, 3, 5, 8, 12)
_LAGS = 8 * FRAME_RATE
_PATTERN_LAGS = slice(4, 4 * FRAME_RATE)
_BEAT_FRAMES = np.arange(16, 48, 0.1)  # From 187 to 62 beats a minute.
_USUAL_BEAT_FRAMES = 27
_BEAT_SHARES = np.array([1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 1, 1.5, 2, 3, 4])
_PARTIAL_BANDS = 7


@dataclass(frozen=True)
class Music:
    """The blocks of half a second that are not silent."""

    sound: Sound
    levels: np.ndarray
    """(blocks, `BLOCK`, 16) log power."""
    onsets: np.ndarray
    """(blocks, `BLOCK`, 7) rise of the log power."""


@cached
def hear(recording: Recording) -> Music:
    analysis = spectra.analyse(recording, for_paper=False)
    sound = sound_of(analysis)
    frames = np.round(sound.starts / BLOCK_SECONDS).astype(int)[:, None] * BLOCK + np.arange(BLOCK)
    levels = np.log(analysis.mel[frames.ravel()] + np.float32(_POWER_FLOOR))
    del analysis  # An hour of it is 66 MB.
    rises = np.zeros_like(levels)
    np.subtract(levels[2:], levels[:-2], out=rises[2:])
    onsets = np.add.reduceat(np.maximum(rises, 0, out=rises), _ONSET_BANDS, axis=1)
    bands = levels.reshape(*frames.shape, _LEVEL_BANDS, spectra.MEL_BANDS // _LEVEL_BANDS).mean(axis=-1)
    return Music(sound, bands, onsets.reshape(*frames.shape, len(_ONSET_BANDS)))


def describe(music: Music, start: int, end: int) -> tuple[Traits, np.ndarray]:
    """The traits of blocks `start` to `end`, and the (lags, bands) pattern of their onsets."""
    start, end = start + 1, end - 1  # The outer blocks may hold some of the neighbours.
    mfcc, levels, onsets = (
        values[start:end].reshape(-1, values.shape[-1])
        for values in (music.sound.mfcc, music.levels, music.onsets)
    )
    rhythm, pattern = _rhythm(onsets)
    return _timbre(mfcc) | _dynamics(levels) | _harmony(music.sound.partials[start:end]) | rhythm, pattern


def _timbre(mfcc: np.ndarray) -> Traits:
    means = mfcc.mean(axis=0)
    return {
        "envelope": means[:19],
        "fine envelope": means[19:],
        "spread": np.log(mfcc[:, :19].std(axis=0) + 1e-3),
        "coupling": _correlations(mfcc[:, :8]),
    }


def _dynamics(levels: np.ndarray) -> Traits:
    low, middle, high = np.quantile(levels[::2], (0.1, 0.5, 0.95), axis=0)
    steps = {lag: levels[lag:] - levels[:-lag] for lag in (1, 2, 4, 11)}
    moves = {lag: np.log(np.abs(step).mean(axis=0) + 0.01) for lag, step in steps.items()}
    return {
        "crest": high - middle,
        "dips": middle - low,
        "flutter": moves[2],
        "attack": (steps[2] * steps[2] * steps[2]).mean(axis=0) / (steps[2].std(axis=0) ** 3 + 1e-3),
        "decay": (np.array(list(moves.values())) - np.log(levels.std(axis=0) + 0.01))
        .reshape(-1, 2)
        .mean(axis=1),
    }


def _harmony(partials: np.ndarray) -> Traits:
    held = [(partials[lag:] * partials[:-lag]).sum(axis=1).mean() for lag in (1, 2, 4)]
    return {
        "tonal bands": np.log(
            np.square(partials).reshape(len(partials), _PARTIAL_BANDS, -1).mean(axis=(0, 2)) + 1e-6
        ),
        "held notes": np.array(held),
    }


def _rhythm(onsets: np.ndarray) -> tuple[Traits, np.ndarray]:
    onsets = onsets - scipy.ndimage.uniform_filter1d(onsets, FRAME_RATE, axis=0)
    size = scipy.fft.next_fast_len(len(onsets) + _LAGS, real=True)
    power = np.abs(scipy.fft.rfft(onsets, size, axis=0)) ** 2 + 1e-9
    overlaps = np.maximum(1 - np.arange(_LAGS) / len(onsets), 0.3)[:, None]
    lags = scipy.fft.irfft(power, size, axis=0)[:_LAGS]
    lags /= lags[0] * overlaps
    bands = np.add.reduceat(power, np.round(np.multiply(_MODULATION_HERTZ, size / FRAME_RATE)).astype(int))
    beat = _beat_frames(lags.mean(axis=1))
    registers = [lags[:, group].mean(axis=1) for group in (slice(0, 2), slice(2, 5), slice(5, None))]
    traits = {
        "modulation": np.log(bands / power.sum(axis=0) + 1e-4).ravel(),
        "pulse": np.append(lags[12:200].max(axis=0), lags[12:200].std(axis=0)),
        "ensemble": _correlations(onsets),
        "subdivision": np.concatenate([_at(register, beat * _BEAT_SHARES) for register in registers]),
    }
    return traits, lags[_PATTERN_LAGS]


def _beat_frames(lags: np.ndarray) -> float:
    """The period whose multiples recur most, with a mild preference for 110 BPM."""
    strength = sum(_at(lags, _BEAT_FRAMES * beats) for beats in (1, 2, 4, 8))
    return float(
        _BEAT_FRAMES[np.argmax(strength * np.exp(-(np.log2(_BEAT_FRAMES / _USUAL_BEAT_FRAMES) ** 2) / 3))]
    )


def _at(lags: np.ndarray, places: np.ndarray) -> np.ndarray:
    return np.interp(places, np.arange(len(lags)), lags)


def _correlations(frames: np.ndarray) -> np.ndarray:
    """Of each pair of columns. 0 where one is constant."""
    unit = (frames - frames.mean(axis=0)) / (frames.std(axis=0) + 1e-6)
    return (unit.T @ unit / len(unit))[np.triu_indices(frames.shape[1], 1)]
