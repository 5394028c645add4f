"""Beat times and their places in the bar."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.tables import parse_number, read_timed_rows


@dataclass(frozen=True)
class Beats:
    times: np.ndarray
    """(n,) seconds, rising."""
    positions: np.ndarray
    """(n,) place in the bar from 1, or 0 where it is unknown."""

    @property
    def downbeats(self) -> np.ndarray:
        return self.times[self.positions == 1]

    @property
    def tempo(self) -> float:
        """Beats a minute, from the median interval. Needs two beats."""
        return 60.0 / float(np.median(np.diff(self.times)))


def read_beats(path: Path) -> Beats:
    """Rows of a time and, optionally, the place in the bar."""
    places = {}
    for row in read_timed_rows(path):
        position = parse_number(row.cells[1]) if len(row.cells) > 1 else None
        places[row.number(0)] = max(int(position or 0), 0)
    times = sorted(places)
    return Beats(np.array(times, float), np.array([places[time] for time in times], int))
