"""Where a song's drummer plays: the bars beyond a tracker's downbeats, and the breaks between strokes."""

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.tasks.drums.bars import Bars, bars_of

_BEATS_OF_TEMPO = 8
_SHORTEST_REST, _SUREST_REST = 2.4, 1.1  # In beats, and in bars.
_EDGE = 0.125  # Beats by which a new stroke may reach into a rest.


def covering_bars(beats: Beats, duration: float) -> Bars:
    """Whole bars from before 0 s to after `duration`. Beyond the beats, they keep the nearest tempo."""
    metre, times, gaps = bars_of(beats).grid.shape[1] // 4, beats.times, np.diff(beats.times)
    downbeats = np.flatnonzero(beats.positions == 1)
    first, last = np.median(gaps[:_BEATS_OF_TEMPO]), np.median(gaps[-_BEATS_OF_TEMPO:])
    before = times[0] - first * np.arange(int(times[0] / first) + metre, 0, -1)
    after = times[-1] + last * np.arange(1, int(max(duration - times[-1], 0) / last) + metre + 1)
    index = np.arange(-len(before), len(times) + len(after))
    positions = (index - np.where(index < downbeats[0], downbeats[0], downbeats[-1])) % metre + 1
    positions[len(before) :][downbeats[0] : downbeats[-1]] = beats.positions[downbeats[0] : downbeats[-1]]
    return bars_of(Beats(np.r_[before, times, after], positions))


def find_rests(bars: Bars, strokes: np.ndarray) -> np.ndarray:
    """(n, 2) the times before the first of the (m,) strokes, after the last, and in each break.

    A break is a gap of some length, and twice the longest gap of a usual bar, so a sparse groove has none.
    """
    beats = bars.grid.shape[1] // 4
    beat = float(np.median(np.diff(bars.intervals))) / beats
    gaps, longest = np.diff(strokes), np.zeros(len(bars.intervals) + 1)
    np.maximum.at(longest, np.searchsorted(bars.intervals[:, 1], strokes[:-1]), gaps)
    usual = np.median(longest[longest > 0]) if longest.any() else 0
    least = min(max(_SHORTEST_REST * beat, 2 * usual), _SUREST_REST * beats * beat)
    edges = np.r_[-np.inf, strokes, np.inf]
    rests = np.column_stack([edges[:-1], edges[1:]])
    return rests[np.diff(edges) > least] + np.array([_EDGE, -_EDGE]) * beat


def is_resting(times: np.ndarray, rests: np.ndarray) -> np.ndarray:
    return np.searchsorted(rests.ravel(), times) % 2 == 1


def played_bars(bars: Bars, rests: np.ndarray, duration: float) -> Bars:
    """The bars that the recording holds whole, and in which the drummer plays for more than one stroke."""
    slack = 0.02 * np.diff(bars.intervals)[:, 0]
    is_whole = (bars.intervals[:, 0] >= -slack) & (bars.intervals[:, 1] <= duration + slack)
    kept = is_whole & ((~is_resting(bars.grid, rests) & ~np.isnan(bars.grid)).sum(axis=1) > 1)
    if not kept.any():
        raise InputError("it has no drums: nothing is struck in any of its whole bars.")
    return Bars(bars.intervals[kept], bars.grid[kept])
