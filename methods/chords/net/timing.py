"""When chords may change: on the beats, and above all at the places in the bar that the song favours."""

from collections.abc import Sequence

import numpy as np
import scipy

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.methods.chords.net.decoding import major_minor_labels
from bench.methods.chords.net.spectrum import FRAME_SECONDS

_CHANGE_COST, _NETWORK_WEIGHT, _METRE_WEIGHT = 2.0, 2.0, 2.5
"""A change costs these nats, less the weighted log odds that the network and the place in the bar give it."""
_BEAT_BONUS = 1.5
_PRIOR_CHANGES = 1.0
_UNTRACKED, _OFF_GRID = 0, 1


def label_lag(songs: Sequence[tuple[Beats, Chords]]) -> float:
    """Seconds by which labelled changes usually follow the tracked beat that they fall on."""
    small_lags = []
    for beats, chords in songs:
        lags = (chords.intervals[1:, :1] - beats.times).ravel()
        small_lags.append(lags[np.abs(lags) < FRAME_SECONDS])
    pooled = np.concatenate(small_lags)
    if len(pooled) == 0:
        return 0.0
    return float(np.median(pooled))


def change_points(
    chords: np.ndarray, changes: np.ndarray, beats: Beats, lag: float
) -> tuple[np.ndarray, np.ndarray]:
    """(frames,) the time in seconds at which a chord would start in each frame, and the cost of that change.

    `chords` are the (frames, classes) probabilities, and `changes` the (frames,) probabilities of a change.
    """
    times = np.maximum(np.arange(len(chords)) - 0.5, 0) * FRAME_SECONDS
    costs = _CHANGE_COST - _NETWORK_WEIGHT * scipy.special.logit(changes.clip(1e-4, 0.999))
    if len(beats.times) < 2:
        return times, costs.clip(0)

    # A frame's place is `_UNTRACKED`, `_OFF_GRID`, or a number from 2 up for its eighth of the bar.
    beat_times = beats.times + lag
    half_beat_times = (beat_times[1:] + beat_times[:-1]) / 2
    places = np.where((times > beat_times[0]) & (times < beat_times[-1]), _OFF_GRID, _UNTRACKED)
    bonuses = np.where(places == _OFF_GRID, -_BEAT_BONUS, 0.0)
    half_beats = (half_beat_times, 2 * beats.positions[:-1] + 3, 0.0)
    whole_beats = (beat_times, 2 * beats.positions + 2, _BEAT_BONUS)
    for grid_times, grid_places, bonus in (half_beats, whole_beats):
        following = np.ceil(grid_times / FRAME_SECONDS).astype(int)
        inside = (following > 0) & (following < len(chords))
        frames = following[inside]
        times[frames] = grid_times[inside]
        places[frames] = grid_places[inside]
        bonuses[frames] = bonus

    # A first pass shows how often this song changes chord at each eighth of the bar.
    labels = np.array(major_minor_labels(chords, (costs - bonuses).clip(0)))
    change_counts = np.bincount(places[1:], labels[1:] != labels[:-1], places.max() + 1)
    mean_rate = (change_counts.sum() + 1) / len(chords)
    relative_rates = (change_counts + _PRIOR_CHANGES) / (np.bincount(places) * mean_rate + _PRIOR_CHANGES)
    metre_bonuses = _METRE_WEIGHT * np.log(relative_rates[places]) * (places != _UNTRACKED)
    return times, (costs - metre_bonuses).clip(0)
