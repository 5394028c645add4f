"""When each register is struck and how long it rings, with key and timbre taken out."""

import numpy as np
import scipy.fft
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from bench.cache import cached
from bench.methods.styles.spectra import RATE, average_between, load_stems, log_bank, spectrogram
from bench.tasks.styles.types import Template

STEPS_PER_BEAT = 12
"""Holds both sixteenths and triplets."""
HOP = 256
_SEMITONES, _SEMITONES_A_BAND = 96, 4
_LOWEST_HERTZ = 43.07
_TIMING_SLACK = 0.6  # Steps.
_REGISTER_SLACK = 1.0  # Bands. Another drum or instrument lies a little higher or lower.
_PERIOD_FACTORS = np.geomspace(0.85, 1 / 0.85, 651)
_REPEATS = np.arange(1, 17)


def band_activity(samples: np.ndarray) -> np.ndarray:
    """(frames, 48) the attack in each of 24 bands, then its level.

    Each semitone is divided by the average around it, which undoes equalisation and most of an
    instrument's colour. Attacks are found by semitone, so that a new note counts, and then pooled, so
    that which note it is does not.
    """
    magnitudes = spectrogram(samples, 1024, HOP, log_bank(1024, _LOWEST_HERTZ, 12, _SEMITONES))
    usual = magnitudes.mean(axis=0)
    levels = np.log1p(magnitudes / (uniform_filter1d(usual, 13) + 0.02 * usual.mean() + 1e-12))
    attacks = np.maximum(levels - np.roll(levels, 1, axis=0), 0)
    return np.hstack([attacks, levels]).reshape(len(levels), -1, _SEMITONES_A_BAND).mean(axis=2)


def on_beat_axis(activity: np.ndarray, beat_times: np.ndarray, ratio: float = 1.0) -> np.ndarray:
    """(2, steps, 24) attacks and levels, where each given beat counts as `ratio` beats.

    Bands are centred and partly evened out, and each of the two has a norm of 1.
    """
    steps = max(round((len(beat_times) - 1) * ratio * STEPS_PER_BEAT), 1)
    edges = np.interp(np.linspace(0, len(beat_times) - 1, steps + 1), np.arange(len(beat_times)), beat_times)
    frames, start = _excerpt(activity, beat_times)
    attacks, levels = np.hsplit(average_between(frames, HOP, edges - start), 2)
    attacks = gaussian_filter1d(np.sqrt(np.maximum(attacks, 0)), _TIMING_SLACK, axis=0, mode="wrap")
    groove = np.stack([attacks, levels])
    groove -= groove.mean(axis=1, keepdims=True)
    spread = np.linalg.norm(groove, axis=1, keepdims=True)
    groove /= spread + spread.mean(axis=2, keepdims=True) + 1e-6
    return unit(gaussian_filter1d(groove, _REGISTER_SLACK, axis=2))


def steady_pulse(activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
    """Evenly spaced beats over the same span, at the nearby period whose multiples the attacks repeat at."""
    attacks = np.sqrt(np.hsplit(_excerpt(activity, beat_times)[0], 2)[0])
    power = np.abs(scipy.fft.rfft(attacks - attacks.mean(axis=0), 2 * len(attacks), axis=0)) ** 2
    repetition = scipy.fft.irfft(power.sum(axis=1))[: len(attacks)]
    periods = np.median(np.diff(beat_times)) * _PERIOD_FACTORS
    lags = np.outer(periods, _REPEATS) * RATE / HOP
    period = periods[np.interp(lags, np.arange(len(repetition)), repetition, right=0).sum(axis=1).argmax()]
    return beat_times[0] + period * np.arange(max(round(np.ptp(beat_times) / period), 1) + 1)


def unit(groove: np.ndarray) -> np.ndarray:
    return groove / (np.linalg.norm(groove, axis=(-2, -1), keepdims=True) + 1e-6)


@cached
def template_groove(template: Template) -> np.ndarray:
    return on_beat_axis(band_activity(np.add(*load_stems(template))), template.beat_times)


def _excerpt(activity: np.ndarray, beat_times: np.ndarray) -> tuple[np.ndarray, float]:
    """The frames that cover the beats, and the time of the first."""
    first = int(np.clip(beat_times[0] * RATE / HOP - 1, 0, len(activity) - 1))
    return activity[first : int(beat_times[-1] * RATE / HOP) + 3], first * HOP / RATE
