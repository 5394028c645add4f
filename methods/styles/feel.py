"""A groove's feel: how each register divides the beat, wherever in the bar it plays."""

import numpy as np
import scipy.fft

from bench.methods.styles.grooves import STEPS_PER_BEAT, folded

# In cycles a beat: the bar, the backbeat, the beat, eighths, triplets, sixteenths and their shuffles. Between
# them lies syncopation.
_PULSES = (0.5, 1, 2, 3, 4, 5, 6, 8)
_SYNCOPATIONS = ((0, 0.5), (0.5, 1), (1, 2), (2, 3), (3, 4))
_BANDS_A_REGISTER = 6  # Two octaves: kick and bass, chords, snare, cymbals.


def feel(groove: np.ndarray, beats_per_bar: int) -> np.ndarray:
    """(104,) of norm 1: the strength of 13 rates, in the attacks and the levels of four registers."""
    beats = 2 * beats_per_bar
    power = np.abs(scipy.fft.rfft(folded(groove, beats * STEPS_PER_BEAT), axis=0)) ** 2
    rates = np.arange(len(power)) / beats
    kinds = [*(rates == pulse for pulse in _PULSES), *((rates > a) & (rates < b) for a, b in _SYNCOPATIONS)]
    strengths = (np.array(kinds) @ power).reshape(-1, _BANDS_A_REGISTER).sum(axis=1)
    return np.sqrt(strengths / (strengths.sum() + 1e-12))
