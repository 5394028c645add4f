"""When chords may change: on the beats, and above all at the places in the bar that the song favours."""

from collections.abc import Sequence

import numpy as np
import scipy

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.methods.chords.net.decoding import major_minor_labels
from bench.methods.chords.net.spectrum import FRAME_SECONDS

_CHANGE, _NETWORK_WEIGHT, _METRE_WEIGHT = 2.0, 2.0, 2.5
"""A change costs these nats, less the weighted log odds that the network and the place in the bar give it."""
_BEAT_BONUS = 1.5
_PRIOR_CHANGES = 1.0
_UNTRACKED, _OFF_GRID = 0, 1


def label_lag(songs: Sequence[tuple[Beats, Chords]]) -> float:
    """Seconds by which labelled changes usually follow the tracked beat that they fall on."""
    lags = [(chords.intervals[1:, :1] - beats.times).ravel() for beats, chords in songs]
    near = np.concatenate([lag[np.abs(lag) < FRAME_SECONDS] for lag in lags])
    return float(np.median(near)) if len(near) else 0.0


def change_points(
    chords: np.ndarray, changes: np.ndarray, beats: Beats, lag: float
) -> tuple[np.ndarray, np.ndarray]:
    """When a change to each frame falls, and what it costs.

    `chords` are the (frames, classes) probabilities, and `changes` the (frames,) chances of a change.
    """
    times = np.maximum(np.arange(len(chords)) - 0.5, 0) * FRAME_SECONDS
    costs = _CHANGE - _NETWORK_WEIGHT * scipy.special.logit(changes.clip(1e-4, 0.999))
    if len(beats.times) < 2:
        return times, costs.clip(0)
    on_beats = beats.times + lag
    places = np.where((times > on_beats[0]) & (times < on_beats[-1]), _OFF_GRID, _UNTRACKED)
    half_beats = ((on_beats[1:] + on_beats[:-1]) / 2, 2 * beats.positions[:-1] + 3, 0.0)
    liking = np.where(places == _OFF_GRID, -_BEAT_BONUS, 0.0)
    for moments, place, bonus in (half_beats, (on_beats, 2 * beats.positions + 2, _BEAT_BONUS)):
        following = np.ceil(moments / FRAME_SECONDS).astype(int)
        inside = (following > 0) & (following < len(chords))
        frames = following[inside]
        times[frames], places[frames], liking[frames] = moments[inside], place[inside], bonus
    # A first pass shows how often this song changes chord at each eighth of the bar.
    labels = np.array(major_minor_labels(chords, (costs - liking).clip(0)))
    found = np.bincount(places[1:], labels[1:] != labels[:-1], places.max() + 1)
    usual = (found.sum() + 1) / len(chords)
    rates = (found + _PRIOR_CHANGES) / (np.bincount(places) * usual + _PRIOR_CHANGES)
    return times, (costs - _METRE_WEIGHT * np.log(rates[places]) * (places != _UNTRACKED)).clip(0)
