"""The feel of a groove: its modulation spectrum, which tells straight from swung at any phase of the bar."""

import numpy as np
import scipy.fft

from bench.methods.styles.grooves import STEPS_PER_BEAT, fold

# In cycles a beat: the bar, the backbeat, the beat, eighths, triplets, sixteenths and their shuffles. Between
# them lies syncopation.
_PULSES = (0.5, 1, 2, 3, 4, 5, 6, 8)
_SYNCOPATIONS = ((0, 0.5), (0.5, 1), (1, 2), (2, 3), (3, 4))
_BANDS_PER_REGISTER = 6  # Two octaves: kick and bass, chords, snare, cymbals.


def feel(groove: np.ndarray, beats_per_bar: int) -> np.ndarray:
    """(104,) with norm 1: a (steps, 48) groove's magnitude at 13 rates, in 4 registers' onsets and levels."""
    beats = 2 * beats_per_bar
    power = np.abs(scipy.fft.rfft(fold(groove, beats * STEPS_PER_BEAT), axis=0)) ** 2
    rates = np.arange(len(power)) / beats
    masks = [rates == pulse for pulse in _PULSES]
    for low, high in _SYNCOPATIONS:
        masks.append((rates > low) & (rates < high))
    strengths = (np.array(masks) @ power).reshape(-1, _BANDS_PER_REGISTER).sum(axis=1)
    return np.sqrt(strengths / (strengths.sum() + 1e-12))
