"""Bars, and their grid of sixteenths."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError

_LEAST_SHARE_IN_METRE = 0.75


@dataclass(frozen=True)
class Bars:
    intervals: np.ndarray
    """(bars, 2) start and end in seconds."""
    grid: np.ndarray
    """(bars, steps) seconds of each sixteenth of the commonest metre. NaN past the end of a short bar."""


def bars_of(beats: Beats) -> Bars:
    """The bars from the first downbeat to the last, with each beat split in four."""
    downbeats = np.flatnonzero(beats.positions == 1)
    if len(downbeats) < 3:
        raise InputError("it has no steady metre: fewer than two whole bars were found.")
    beats_in_bar = np.diff(downbeats)
    metre = int(np.bincount(beats_in_bar).argmax())
    share = np.mean(beats_in_bar == metre)
    if share < _LEAST_SHARE_IN_METRE:
        raise InputError(f"it has no steady metre: only {share:.0%} of its bars have {metre} beats.")
    beats_from_downbeat = np.arange(4 * metre) / 4
    grid_in_beats = downbeats[:-1, None] + beats_from_downbeat
    grid = np.interp(grid_in_beats, np.arange(len(beats.times)), beats.times)
    grid[beats_from_downbeat >= beats_in_bar[:, None]] = np.nan
    edges = beats.times[downbeats]
    return Bars(np.column_stack([edges[:-1], edges[1:]]), grid)


def nearest_steps(bars: Bars, times: np.ndarray) -> np.ndarray:
    """(n,) the index of each time's nearest sixteenth in the flattened grid, or -1 if it is off the grid."""
    steps = np.flatnonzero(~np.isnan(bars.grid.ravel()))
    step_times = bars.grid.ravel()[steps]
    nearest = _nearest(step_times, times)
    # The last beats of a bar that is longer than the rest have no steps, so a step's reach is limited.
    step_lengths = np.diff(step_times, append=bars.intervals[-1, 1])
    longest = 1.25 * np.median(np.diff(step_times))
    reach = np.minimum(step_lengths, longest) / 2
    is_on_grid = np.abs(times - step_times[nearest]) <= 1.05 * reach[nearest]
    return np.where(is_on_grid, steps[nearest], -1)


def on_grid(bars: Bars, times: np.ndarray, strengths: np.ndarray) -> np.ndarray:
    """(bars, voices, steps) the strongest of the (n, voices) events at each sixteenth."""
    steps = nearest_steps(bars, times)
    is_on_grid = steps >= 0
    cells = np.zeros((bars.grid.size, strengths.shape[1]))
    np.maximum.at(cells, steps[is_on_grid], strengths[is_on_grid])
    bar_count, step_count = bars.grid.shape
    return cells.reshape(bar_count, step_count, -1).transpose(0, 2, 1)


def lag_behind(beats: np.ndarray, times: np.ndarray) -> float:
    """Seconds by which strokes come after the beats that they mark: the commonest offset within 70 ms."""
    offsets = times - beats[_nearest(beats, times)]
    offsets = offsets[np.abs(offsets) <= 0.07]
    if len(offsets) == 0:
        return 0.0
    candidates = np.linspace(-0.07, 0.07, 29)
    is_near = np.abs(offsets - candidates[:, None]) <= 0.015
    best = is_near.sum(axis=1).argmax()
    return float(np.median(offsets[is_near[best]]))


def _nearest(grid: np.ndarray, times: np.ndarray) -> np.ndarray:
    """(n,) for each of the (n,) times, the index of the nearest in a sorted grid."""
    halfway = (grid[:-1] + grid[1:]) / 2
    return np.searchsorted(halfway, times)
