"""The rule that derives bar patterns and fills from drum notes.

It takes the bars as a bag: their order plays no part, so it knows nothing of transitions.
"""

from collections.abc import Sequence

import numpy as np
import scipy

from bench.annotations.beats import Beats
from bench.datasets.rendering.tracks import Track
from bench.errors import InputError
from bench.tasks.drums.bars import Bars, bars_of, lag_behind, on_grid
from bench.tasks.drums.types import Patterns

# General MIDI keys of kick, snare, toms, hi-hat and ride. A crash marks a place in the song, not a pattern.
_VOICES = ((35, 36), (37, 38, 39, 40), (41, 43, 45, 47, 48, 50), (42, 44, 46), (51, 53, 59))
_WEIGHTS = np.array([1.0, 1.0, 1.0, 0.5, 0.5])
_SNARE, _TOMS = 1, 2
_GHOST = 0.5  # Of the snare's loud strokes' velocity.
_FEWEST_BARS = 16
_ORDINARY_SHARE = 0.1
_FILL_STROKES = 2
_GROOVE_SPREAD, _FILL_SPREAD = 3.0, 8.0  # Weighted strokes by which bars of one pattern differ on average.
_FEWEST_GROOVE_BARS = 4
_MOST_OF_A_KIND = 5


def derive_patterns(tracks: Sequence[Track], beats: Beats) -> Patterns:
    """The bars from the first with drums to the last. Raises `InputError` if the song has too few."""
    bars = bars_of(beats)
    strokes = quantise(tracks, beats, bars)
    played = np.flatnonzero(strokes.any(axis=(1, 2)))
    if len(played) < _FEWEST_BARS:
        raise InputError(f"it has drums in fewer than {_FEWEST_BARS} bars.")
    span = slice(played[0], played[-1] + 1)
    labels, fills = group_bars(strokes[span])
    return Patterns(labels, fills, bars.intervals[span])


def quantise(tracks: Sequence[Track], beats: Beats, bars: Bars) -> np.ndarray:
    """(bars, voices, steps) whether each voice plays, once the notes' offset from the beats is removed."""
    notes = np.vstack([np.empty((0, 4)), *(track.notes for track in tracks if track.is_drum)])
    voices = np.column_stack([np.isin(notes[:, 2], keys) for keys in _VOICES])
    if voices[:, _SNARE].any():
        voices[:, _SNARE] &= notes[:, 3] >= _GHOST * np.percentile(notes[voices[:, _SNARE], 3], 90)
    lag = lag_behind(beats.times, notes[voices.any(axis=1), 0])
    return on_grid(bars, notes[:, 0] - lag, voices) > 0


def group_bars(strokes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags. Grooves and fills are grouped apart."""
    # In order of content, so that not even a tie is settled by where a bar stands.
    order = np.lexsort(strokes.reshape(len(strokes), -1).T)
    is_fill = find_fills(strokes[order])
    points = (strokes[order] * _WEIGHTS[:, None]).reshape(len(strokes), -1)
    grooves = _cluster(points[~is_fill], _GROOVE_SPREAD, _FEWEST_GROOVE_BARS)
    fills = _cluster(points[is_fill], _FILL_SPREAD, 1)
    labels, first_fill = np.empty(len(strokes), int), grooves.max(initial=-1) + 1
    labels[order[~is_fill]], labels[order[is_fill]] = grooves, fills + first_fill
    return labels, np.arange(labels.max() + 1) >= first_fill


def find_fills(strokes: np.ndarray) -> np.ndarray:
    """(bars,) whether snare and toms add two strokes or more to every ordinary line of the song.

    A line is ordinary if a tenth of the bars play it, or if it is the snare alone, on beats only.
    """
    lines = strokes[:, [_SNARE, _TOMS]].reshape(len(strokes), -1)
    kinds, counts = np.unique(lines, axis=0, return_counts=True)
    place = np.arange(lines.shape[1])
    is_plain = ~kinds[:, (place % 4 > 0) | (place >= strokes.shape[2])].any(axis=1)
    ordinary = kinds[is_plain | (counts >= min(_ORDINARY_SHARE * len(lines), counts.max()))]
    return (lines[:, None] & ~ordinary).sum(axis=2).min(axis=1) >= _FILL_STROKES


def _cluster(points: np.ndarray, spread: float, fewest: int) -> np.ndarray:
    """(n,) groups by average linkage. Bars of small groups, or of any past the fifth, join the nearest."""
    if len(points) < 2:
        return np.zeros(len(points), int)
    tree = scipy.cluster.hierarchy.linkage(points, "average", "cityblock")
    groups = scipy.cluster.hierarchy.fcluster(tree, spread, "distance")
    sizes = np.bincount(groups)
    largest = np.argsort(-sizes, kind="stable")[:_MOST_OF_A_KIND]
    kept = largest[sizes[largest] >= min(fewest, sizes.max())]
    apart = scipy.spatial.distance.cdist(points, points, "cityblock")
    distances = np.column_stack([apart.compress(groups == group, axis=1).mean(axis=1) for group in kept])
    distances[groups[:, None] == kept] = -1
    return distances.argmin(axis=1)
