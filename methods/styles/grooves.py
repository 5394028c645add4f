"""`style_matcher`'s features: a recording's groove and its timbre.

A groove is a beat-synchronous (steps, 48) array: the onset strength in 24 bands, then the level in each. It
is normalised so that key and timbre hardly affect it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from bench.cache import cached
from bench.methods.styles.spectra import RATE, average_between, load_stems, log_bank, spectrogram
from bench.tasks.styles.types import Template

STEPS_PER_BEAT = 24
"""Fine enough for sixteenths and triplets, and to tell a light swing from a heavy one."""
HOP = 256
RATIOS = (1, 2, 1 / 2, 3 / 2, 2 / 3, 4 / 3, 3 / 4, 3, 1 / 3)
"""The tempo ratios that are tried: how many of a template's beats one beat of the song may equal."""
_SEMITONES, _SEMITONES_PER_BAND = 96, 4
_LOWEST_HERTZ = 43.07
_BAND_BLUR = 0.6  # Bands. Another drum or instrument lies a little higher or lower.


@dataclass(frozen=True)
class Features:
    """What is measured in a recording before its beats are known."""

    activity: np.ndarray
    """(frames, 48) from `band_activity`."""
    timbre: np.ndarray
    """(96,) logs of the mean spectrum in 48 bands, then of 24 bands' onset-to-level ratio and peakiness."""


def extract_features(samples: np.ndarray) -> Features:
    """Analyse mono samples at `RATE`."""
    magnitudes = spectrogram(samples, 1024, HOP, log_bank(1024, _LOWEST_HERTZ, 12, _SEMITONES))
    activity = band_activity(magnitudes)
    mean_onsets, mean_levels = np.hsplit(activity.mean(axis=0), 2)
    onsets, _ = np.hsplit(activity, 2)
    peakiness = onsets.std(axis=0) / (mean_onsets + 1e-6)
    mean_spectrum = magnitudes.mean(axis=0).reshape(-1, 2).mean(axis=1)
    log_spectrum = np.log(mean_spectrum + 1e-3 * magnitudes.mean() + 1e-12)
    percussiveness = np.log(np.concatenate([mean_onsets / (mean_levels + 1e-3), peakiness]) + 1e-3)
    return Features(activity, np.concatenate([log_spectrum - log_spectrum.mean(), percussiveness]))


def band_activity(magnitudes: np.ndarray) -> np.ndarray:
    """(frames, 48) the onset strength and then the level in 24 bands, from (frames, 96) semitone magnitudes.

    Each semitone is divided by the mean spectrum around it, which removes equalisation and most of the
    timbre. Onsets are measured in each semitone, so that a change of pitch counts as one. They are then
    pooled into bands, so that the exact pitch does not matter.
    """
    mean_spectrum = magnitudes.mean(axis=0)
    levels = np.log1p(
        magnitudes / (uniform_filter1d(mean_spectrum, 13) + 0.02 * mean_spectrum.mean() + 1e-12)
    )
    onsets = np.maximum(levels - np.roll(levels, 1, axis=0), 0)
    return np.hstack([onsets, levels]).reshape(len(levels), -1, _SEMITONES_PER_BAND).mean(axis=2)


def compute_groove(activity: np.ndarray, beat_times: np.ndarray, ratio: float = 1.0) -> np.ndarray:
    """(steps, 48) the groove between the first and the last beat, where each beat counts as `ratio` beats."""
    groove = on_beat_axis(activity, beat_times, ratio * STEPS_PER_BEAT)
    return np.hstack(list(normalise_bands(groove, _BAND_BLUR)))


def on_beat_axis(activity: np.ndarray, beat_times: np.ndarray, steps_per_beat: float) -> np.ndarray:
    """(2, steps, 24) the square root of the onset strength, and the level, resampled from frames to steps."""
    steps = max(round((len(beat_times) - 1) * steps_per_beat), 1)
    edges = np.interp(np.linspace(0, len(beat_times) - 1, steps + 1), np.arange(len(beat_times)), beat_times)
    frames, start = excerpt(activity, beat_times)
    onsets, levels = np.hsplit(average_between(frames, HOP, edges - start), 2)
    return np.stack([np.sqrt(np.maximum(onsets, 0)), levels])


def normalise_bands(groove: np.ndarray, blur: float) -> np.ndarray:
    """Centre the bands of a (2, steps, 24) groove, partly equalise their variances, and blur across them.

    The onsets and the levels then each have a norm of 1.
    """
    groove = groove - groove.mean(axis=1, keepdims=True)
    spread = np.linalg.norm(groove, axis=1, keepdims=True)
    groove /= spread + spread.mean(axis=2, keepdims=True) + 1e-6
    return unit_norm(groove @ gaussian_filter1d(np.eye(groove.shape[2], dtype=groove.dtype), blur))


def unit_norm(groove: np.ndarray) -> np.ndarray:
    """Scale to a Frobenius norm of 1 over the last two axes."""
    return groove / (np.linalg.norm(groove, axis=(-2, -1), keepdims=True) + 1e-6)


def fold(groove: np.ndarray, steps: int) -> np.ndarray:
    """(steps, bands) the scaled sum of a groove's consecutive pieces of `steps` steps.

    Correlating this with a loop of `steps` steps equals correlating the whole groove with the repeated loop.
    """
    pieces = np.pad(groove, ((0, -len(groove) % steps), (0, 0))).reshape(-1, steps, groove.shape[1])
    return pieces.sum(axis=0) * (steps / len(groove)) ** 0.5


@cached
def template_features(template: Template) -> tuple[np.ndarray, np.ndarray]:
    """The template's (steps, 48) groove and its (96,) timbre."""
    drums, pitched = load_stems(template)
    features = extract_features(drums + pitched)
    return compute_groove(features.activity, template.beat_times), features.timbre


def excerpt(activity: np.ndarray, beat_times: np.ndarray) -> tuple[np.ndarray, float]:
    """The frames from the first beat to the last, and the first frame's time in seconds."""
    first = int(np.clip(beat_times[0] * RATE / HOP - 1, 0, len(activity) - 1))
    return activity[first : int(beat_times[-1] * RATE / HOP) + 3], first * HOP / RATE
