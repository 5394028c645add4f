"""Scores with a model file of `style_matcher` that holds a `whitening` and no `projection`.

Such a file has only coarser grooves of its templates, so a song must be read as they were.
"""

from itertools import product
from typing import Any

import numpy as np
import scipy.fft
from scipy.ndimage import gaussian_filter1d

from bench.methods.styles.grooves import HOP, RATIOS, evened, excerpt, on_beat_axis, unit
from bench.methods.styles.spectra import RATE

_STEPS_PER_BEAT = 12
_TIMING_SLACK, _REGISTER_SLACK = 0.6, 1.0  # Steps, and bands.
_PERIOD_FACTORS = np.geomspace(0.85, 1 / 0.85, 651)
_REPEATS = np.arange(1, 17)


def match(model: Any, activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
    """(templates,) the score of each one's best reading of a passage."""
    pulses = list(product((beat_times, _steady_pulse(activity, beat_times)), RATIOS))
    readings = [_reading(activity, times, ratio, model.whitening) for times, ratio in pulses]
    scores = np.empty((len(readings), len(model.catalogue.names)))
    for loops in model.loops:
        correlations = loops.correlate(readings)
        correlations[::_STEPS_PER_BEAT, 0] += model.beat_trust
        scores[:, loops.members] = correlations.max(axis=0)
    tempos = np.array([[ratio * 60 * (len(times) - 1) / np.ptp(times)] for times, ratio in pulses])
    return np.max(scores - model.tempo_weight * np.log(model.catalogue.tempos / tempos) ** 2, axis=0)


def _reading(activity: np.ndarray, beat_times: np.ndarray, ratio: float, whitening: np.ndarray) -> np.ndarray:
    groove = on_beat_axis(activity, beat_times, ratio * _STEPS_PER_BEAT)
    groove[0] = gaussian_filter1d(groove[0], _TIMING_SLACK, axis=0, mode="wrap")
    return np.hstack(list(unit(evened(groove, _REGISTER_SLACK) @ whitening))) * 0.5**0.5


def _steady_pulse(activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
    """Evenly spaced beats over the same span, at the nearby period whose multiples the attacks repeat at."""
    attacks = np.sqrt(np.hsplit(excerpt(activity, beat_times)[0], 2)[0])
    power = np.abs(scipy.fft.rfft(attacks - attacks.mean(axis=0), 2 * len(attacks), axis=0)) ** 2
    repetition = scipy.fft.irfft(power.sum(axis=1))[: len(attacks)]
    periods = np.median(np.diff(beat_times)) * _PERIOD_FACTORS
    lags = np.outer(periods, _REPEATS) * RATE / HOP
    period = periods[np.interp(lags, np.arange(len(repetition)), repetition, right=0).sum(axis=1).argmax()]
    return beat_times[0] + period * np.arange(max(round(np.ptp(beat_times) / period), 1) + 1)
