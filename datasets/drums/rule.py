"""The rule that derives bar patterns and fills from drum notes.

Grooves and fills meet the same limits, so that the number of a pattern's bars cannot give its kind away.
The order of the bars plays one part only: what runs on for four bars is no fill.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import scipy
from pydantic import Field, PositiveFloat, PositiveInt

from bench.annotations.beats import Beats
from bench.datasets.rendering.tracks import Track
from bench.errors import InputError
from bench.tasks.drums.bars import Bars, bars_of, lag_behind, on_grid
from bench.tasks.drums.types import Patterns

# General MIDI keys of kick, snare, toms, hi-hat and ride. A crash marks a place in the song, not a pattern.
_VOICES = ((35, 36), (37, 38, 39, 40), (41, 43, 45, 47, 48, 50), (42, 44, 46), (51, 53, 59))
_WEIGHTS = np.array([1.0, 1.0, 1.0, 0.5, 0.5])
_SNARE, _TOMS = 1, 2
_FEWEST_BARS = 16


@dataclass(kw_only=True)
class Rule:
    """Its thresholds, which are also config keys of the datasets that use it."""

    ghost_velocity: Annotated[float, Field(ge=0, le=1)] = 0.5
    """Snare strokes under this share of the loud ones' velocity are ignored."""
    ordinary_share: Annotated[float, Field(gt=0, le=1)] = 0.1
    """A line of snare and toms is ordinary if this share of the bars play it."""
    fill_strokes: PositiveInt = 2
    """How many strokes a fill adds to every ordinary line."""
    longest_fill: PositiveInt = 3
    """Bars for which one fill may run on end."""
    groove_spread: PositiveFloat = 3.0
    """Strokes by which the bars of one groove may differ on average."""
    fill_spread: PositiveFloat = 8.0
    """The same, for a fill."""
    fewest_bars: PositiveInt = 1
    """A groove or a fill with fewer bars joins the nearest of its kind."""
    most_of_a_kind: Annotated[int, Field(ge=1, le=6)] = 5
    """The most grooves in a song, and the most fills."""


def derive_patterns(tracks: Sequence[Track], beats: Beats, rule: Rule) -> Patterns:
    """The bars from the first with drums to the last. Raises `InputError` if the song has too few."""
    bars = bars_of(beats)
    strokes = quantise(tracks, beats, bars, rule.ghost_velocity)
    played = np.flatnonzero(strokes.any(axis=(1, 2)))
    if len(played) < _FEWEST_BARS:
        raise InputError(f"it has drums in fewer than {_FEWEST_BARS} bars.")
    span = slice(played[0], played[-1] + 1)
    labels, fills = label_bars(strokes[span], rule)
    return Patterns(labels, fills, bars.intervals[span])


def quantise(tracks: Sequence[Track], beats: Beats, bars: Bars, ghost: float) -> np.ndarray:
    """(bars, voices, steps) whether each voice plays, once the notes' offset from the beats is removed."""
    notes = np.vstack([np.empty((0, 4)), *(track.notes for track in tracks if track.is_drum)])
    voices = np.column_stack([np.isin(notes[:, 2], keys) for keys in _VOICES])
    if voices[:, _SNARE].any():
        voices[:, _SNARE] &= notes[:, 3] >= ghost * np.percentile(notes[voices[:, _SNARE], 3], 90)
    lag = lag_behind(beats.times, notes[voices.any(axis=1), 0])
    return on_grid(bars, notes[:, 0] - lag, voices) > 0


def label_bars(strokes: np.ndarray, rule: Rule) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags. The bars of a fill that runs on too long are grooves."""
    is_fill = find_fills(strokes, rule)
    while True:
        labels, fills = group_bars(strokes, is_fill, rule)
        runs = np.cumsum(np.diff(labels, prepend=-1) != 0)
        runs_on = is_fill & (np.bincount(runs)[runs] > rule.longest_fill)
        if not runs_on.any():
            return labels, fills
        # Bars with the same strokes keep one label, wherever they stand.
        is_fill &= ~(strokes[:, None] == strokes[runs_on]).all(axis=(2, 3)).any(axis=1)


def group_bars(strokes: np.ndarray, is_fill: np.ndarray, rule: Rule) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags. Grooves and fills are grouped apart."""
    # In order of content, so that not even a tie is settled by where a bar stands.
    order = np.lexsort(strokes.reshape(len(strokes), -1).T)
    is_fill = is_fill[order]
    points = (strokes[order] * _WEIGHTS[:, None]).reshape(len(strokes), -1)
    grooves = _cluster(points[~is_fill], rule.groove_spread, rule)
    fills = _cluster(points[is_fill], rule.fill_spread, rule)
    labels, first_fill = np.empty(len(strokes), int), grooves.max(initial=-1) + 1
    labels[order[~is_fill]], labels[order[is_fill]] = grooves, fills + first_fill
    return labels, np.arange(labels.max() + 1) >= first_fill


def find_fills(strokes: np.ndarray, rule: Rule) -> np.ndarray:
    """(bars,) whether snare and toms add strokes to every ordinary line of the song.

    A line is ordinary if enough bars play it, or if it is the snare alone, on beats only.
    """
    lines = strokes[:, [_SNARE, _TOMS]].reshape(len(strokes), -1)
    kinds, counts = np.unique(lines, axis=0, return_counts=True)
    place = np.arange(lines.shape[1])
    is_plain = ~kinds[:, (place % 4 > 0) | (place >= strokes.shape[2])].any(axis=1)
    ordinary = kinds[is_plain | (counts >= min(rule.ordinary_share * len(lines), counts.max()))]
    return (lines[:, None] & ~ordinary).sum(axis=2).min(axis=1) >= rule.fill_strokes


def _cluster(points: np.ndarray, spread: float, rule: Rule) -> np.ndarray:
    """(n,) groups by average linkage. Bars of groups that are not kept join the nearest."""
    if len(points) < 2:
        return np.zeros(len(points), int)
    tree = scipy.cluster.hierarchy.linkage(points, "average", "cityblock")
    groups = scipy.cluster.hierarchy.fcluster(tree, spread, "distance")
    sizes = np.bincount(groups)
    largest = np.argsort(-sizes, kind="stable")[: rule.most_of_a_kind]
    kept = largest[sizes[largest] >= min(rule.fewest_bars, sizes.max())]
    apart = scipy.spatial.distance.cdist(points, points, "cityblock")
    distances = np.column_stack([apart.compress(groups == group, axis=1).mean(axis=1) for group in kept])
    distances[groups[:, None] == kept] = -1
    return distances.argmin(axis=1)
