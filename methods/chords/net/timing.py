"""When chords may change: on the beats, and above all at the places in the bar that the song favours."""

from collections.abc import Sequence

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.methods.chords.net.decoding import major_minor_labels
from bench.methods.chords.net.spectrum import FRAME_SECONDS

_CHANGE, _ON_BEAT, _OFF_BEAT = 4.0, 2.8, 5.6
"""What a change of chord costs, in nats, in the first pass."""
_METRE_WEIGHT = 1.6
_PRIOR_CHANGES, _PRIOR_FRAMES = 0.5, 10
_UNTRACKED, _OFF_GRID = 0, 1


def label_lag(songs: Sequence[tuple[Beats, Chords]]) -> float:
    """Seconds by which labelled changes usually follow the tracked beat that they fall on."""
    lags = [(chords.intervals[1:, :1] - beats.times).ravel() for beats, chords in songs]
    near = np.concatenate([lag[np.abs(lag) < FRAME_SECONDS] for lag in lags])
    return float(np.median(near)) if len(near) else 0.0


def change_points(chords: np.ndarray, beats: Beats, lag: float) -> tuple[np.ndarray, np.ndarray]:
    """From (frames, classes) probabilities: when a change to each frame falls, and what it costs."""
    times = np.maximum(np.arange(len(chords)) - 0.5, 0) * FRAME_SECONDS
    costs = np.full(len(chords), _CHANGE)
    if len(beats.times) < 2:
        return times, costs
    on_beats = beats.times + lag
    places = np.where((times > on_beats[0]) & (times < on_beats[-1]), _OFF_GRID, _UNTRACKED)
    costs[places == _OFF_GRID] = _OFF_BEAT
    half_beats = ((on_beats[1:] + on_beats[:-1]) / 2, 2 * beats.positions[:-1] + 3, _CHANGE)
    for moments, place, cost in (half_beats, (on_beats, 2 * beats.positions + 2, _ON_BEAT)):
        following = np.ceil(moments / FRAME_SECONDS).astype(int)
        inside = (following > 0) & (following < len(chords))
        frames = following[inside]
        times[frames], places[frames], costs[frames] = moments[inside], place[inside], cost
    # A first pass shows how often this song changes chord at each eighth of the bar.
    labels = np.array(major_minor_labels(chords, costs))
    changes = np.bincount(places[1:], labels[1:] != labels[:-1], places.max() + 1)
    rates = (changes + _PRIOR_CHANGES) / (np.bincount(places) + _PRIOR_FRAMES)
    return times, np.where(places == _UNTRACKED, _CHANGE, -_METRE_WEIGHT * np.log(rates[places]))
