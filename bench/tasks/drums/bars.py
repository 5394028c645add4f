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
    lengths = np.diff(downbeats)
    metre = int(np.bincount(lengths).argmax())
    if (share := np.mean(lengths == metre)) < _LEAST_SHARE_IN_METRE:
        raise InputError(f"it has no steady metre: only {share:.0%} of its bars have {metre} beats.")
    within = np.arange(4 * metre) / 4
    grid = np.interp(downbeats[:-1, None] + within, np.arange(len(beats.times)), beats.times)
    grid[within >= lengths[:, None]] = np.nan
    return Bars(np.column_stack([beats.times[downbeats[:-1]], beats.times[downbeats[1:]]]), grid)


def nearest_steps(bars: Bars, times: np.ndarray) -> np.ndarray:
    """(n,) the index of each time's nearest sixteenth in the flattened grid, or -1 if it is off the grid."""
    steps = np.flatnonzero(~np.isnan(bars.grid.ravel()))
    grid = bars.grid.ravel()[steps]
    nearest = np.searchsorted((grid[:-1] + grid[1:]) / 2, times)
    # The last beats of a bar that is longer than the rest have no steps.
    reach = np.minimum(np.diff(grid, append=bars.intervals[-1, 1]), 1.25 * np.median(np.diff(grid))) / 2
    return np.where(np.abs(times - grid[nearest]) <= 1.05 * reach[nearest], steps[nearest], -1)


def on_grid(bars: Bars, times: np.ndarray, strengths: np.ndarray) -> np.ndarray:
    """(bars, voices, steps) the strongest of the (n, voices) events at each sixteenth."""
    steps = nearest_steps(bars, times)
    cells = np.zeros((bars.grid.size, strengths.shape[1]))
    np.maximum.at(cells, steps[steps >= 0], strengths[steps >= 0])
    return cells.reshape(*bars.grid.shape, -1).transpose(0, 2, 1)


def lag_behind(beats: np.ndarray, times: np.ndarray) -> float:
    """Seconds by which the strokes that mark the beats come after them: the densest offset within 70 ms."""
    offsets = times - beats[np.searchsorted((beats[:-1] + beats[1:]) / 2, times)]
    offsets = offsets[np.abs(offsets) <= 0.07]
    if not len(offsets):
        return 0.0
    near = np.abs(offsets - np.linspace(-0.07, 0.07, 29)[:, None]) <= 0.015
    return float(np.median(offsets[near[near.sum(axis=1).argmax()]]))
