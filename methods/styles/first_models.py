"""Scoring with `style_matcher`'s earliest model files, which hold a `whitening` and no `projection`.

Their templates' grooves have 12 steps a beat, so a song's grooves must be computed in the same way.
"""

from typing import Any

import numpy as np
import scipy.fft
from scipy.ndimage import gaussian_filter1d

from bench.methods.styles.grooves import HOP, RATIOS, excerpt, normalise_bands, on_beat_axis, unit_norm
from bench.methods.styles.spectra import RATE

_STEPS_PER_BEAT = 12
_TIME_BLUR, _BAND_BLUR = 0.6, 1.0  # Steps, and bands.
_PERIOD_FACTORS = np.geomspace(0.85, 1 / 0.85, 651)
_REPEATS = np.arange(1, 17)


def match(model: Any, activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
    """(templates,) each template's best score for one passage, over all shifts and tempo ratios."""
    grooves = []
    tempos = []
    for times in (beat_times, _steady_pulse(activity, beat_times)):
        for ratio in RATIOS:
            grooves.append(_song_groove(activity, times, ratio, model.whitening))
            tempos.append(ratio * 60 * (len(times) - 1) / np.ptp(times))
    scores = np.empty((len(grooves), len(model.catalogue.names)))
    for loops in model.loops:
        correlations = loops.correlate(grooves)
        correlations[::_STEPS_PER_BEAT, 0] += model.beat_trust
        scores[:, loops.members] = correlations.max(axis=0)
    tempo_costs = model.tempo_weight * np.log(model.catalogue.tempos / np.array(tempos)[:, None]) ** 2
    return np.max(scores - tempo_costs, axis=0)


def _song_groove(
    activity: np.ndarray, beat_times: np.ndarray, ratio: float, whitening: np.ndarray
) -> np.ndarray:
    groove = on_beat_axis(activity, beat_times, ratio * _STEPS_PER_BEAT)
    groove[0] = gaussian_filter1d(groove[0], _TIME_BLUR, axis=0, mode="wrap")
    return np.hstack(list(unit_norm(normalise_bands(groove, _BAND_BLUR) @ whitening))) * 0.5**0.5


def _steady_pulse(activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
    """Evenly spaced beats over the same span. Their period is the nearby one that best fits the onsets."""
    frames, _ = excerpt(activity, beat_times)
    onsets = np.sqrt(np.hsplit(frames, 2)[0])
    power = np.abs(scipy.fft.rfft(onsets - onsets.mean(axis=0), 2 * len(onsets), axis=0)) ** 2
    autocorrelation = scipy.fft.irfft(power.sum(axis=1))[: len(onsets)]
    periods = np.median(np.diff(beat_times)) * _PERIOD_FACTORS
    lags = np.outer(periods, _REPEATS) * RATE / HOP
    strengths = np.interp(lags, np.arange(len(autocorrelation)), autocorrelation, right=0).sum(axis=1)
    period = periods[strengths.argmax()]
    return beat_times[0] + period * np.arange(max(round(np.ptp(beat_times) / period), 1) + 1)
