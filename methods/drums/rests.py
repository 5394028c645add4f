"""Where a song's drummer plays: the bars beyond a tracker's downbeats, and the breaks between strokes."""

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.tasks.drums.bars import Bars, bars_of

_BEATS_OF_TEMPO = 8
_SHORTEST_REST = 2.4  # Beats.
_SUREST_REST = 1.1  # Bars. A longer gap is always a rest.
_EDGE = 0.125  # Beats by which a new stroke may reach into a rest.


def covering_bars(beats: Beats, duration: float) -> Bars:
    """Whole bars from before 0 s to after `duration`. Beyond the beats, they keep the nearest tempo."""
    metre = bars_of(beats).grid.shape[1] // 4
    times = beats.times
    gaps = np.diff(times)
    first_gap = np.median(gaps[:_BEATS_OF_TEMPO])
    last_gap = np.median(gaps[-_BEATS_OF_TEMPO:])
    count_before = int(times[0] / first_gap) + metre
    count_after = int(max(duration - times[-1], 0) / last_gap) + metre
    before = times[0] - first_gap * np.arange(count_before, 0, -1)
    after = times[-1] + last_gap * np.arange(1, count_after + 1)

    # Count back from the first downbeat and on from the last. Between them, the given positions stay.
    downbeats = np.flatnonzero(beats.positions == 1)
    first = downbeats[0]
    last = downbeats[-1]
    indices = np.arange(-len(before), len(times) + len(after))
    positions = (indices - np.where(indices < first, first, last)) % metre + 1
    positions[len(before) + first : len(before) + last] = beats.positions[first:last]
    return bars_of(Beats(np.r_[before, times, after], positions))


def find_rests(bars: Bars, strokes: np.ndarray) -> np.ndarray:
    """(n, 2) the times before the first of the (m,) strokes, after the last, and in each break.

    A break is a gap of some length, and twice the longest gap of a usual bar, so a sparse groove has none.
    """
    beats = bars.grid.shape[1] // 4
    beat = float(np.median(np.diff(bars.intervals))) / beats
    bar_of_gap = np.searchsorted(bars.intervals[:, 1], strokes[:-1])
    longest = np.zeros(len(bars.intervals) + 1)
    np.maximum.at(longest, bar_of_gap, np.diff(strokes))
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
    is_played_step = ~is_resting(bars.grid, rests) & ~np.isnan(bars.grid)
    kept = is_whole & (is_played_step.sum(axis=1) > 1)
    if not kept.any():
        raise InputError("it has no drums: nothing is struck in any of its whole bars.")
    return Bars(bars.intervals[kept], bars.grid[kept])
