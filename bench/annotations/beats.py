"""Beat times and their places in the bar."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.jams import is_jams, read_jams_rows
from bench.annotations.rows import parse_number
from bench.annotations.segments import read_time
from bench.annotations.timed import TimedTable, read_timed_table
from bench.journal import note, repaired

_MOST_BEATS_IN_A_BAR = 32


@dataclass(frozen=True)
class Beats:
    """Beat times and their places in the bar.

    Parameters
    ----------
    times : np.ndarray, shape (n,)
        Seconds, rising.
    positions : np.ndarray, shape (n,)
        Place in the bar from 1, or 0 where it is unknown.
    """

    times: np.ndarray
    positions: np.ndarray

    @property
    def downbeats(self) -> np.ndarray:
        return self.times[self.positions == 1]

    @property
    def tempo(self) -> float:
        """Beats a minute, from the median interval. Needs two beats."""
        return 60.0 / float(np.median(np.diff(self.times)))


def read_beats(path: Path) -> Beats:
    """Rows of a time and, optionally, the place in the bar: `2`, or `17.2` as Sonic Visualiser counts."""
    table = TimedTable(read_jams_rows(path, "beat"), True) if is_jams(path) else read_timed_table(path)
    # Audacity gives a point label its time twice.
    has_ends = table.has_ends or all(row.cell(1) == row.cells[0] and row.cell(2) for row in table.rows)
    labels = [row.cell(2 if has_ends else 1) for row in table.rows]
    if all(re.fullmatch(r"\d+[.,:][1-9]\d?|", label) for label in labels):
        labels = [re.split("[.,:]", label)[-1] for label in labels]
    numbers = [max(int(parse_number(label) or 0), 0) for label in labels]
    if max(numbers, default=0) > _MOST_BEATS_IN_A_BAR:
        note("the beats' labels are not places in a bar, so downbeats are unknown")
        numbers = [0] * len(numbers)
    places = {read_time(row, 0): number for row, number in zip(table.rows, numbers, strict=True)}
    repaired("repeated beat (dropped)", len(numbers) - len(places))
    times = sorted(places)
    return Beats(np.array(times, float), np.array([places[time] for time in times], int))
