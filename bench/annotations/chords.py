"""Chord sequences and their files."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.segments import read_segments


@dataclass(frozen=True)
class Chords:
    """Harte labels over time. Time that no interval covers is no-chord."""

    intervals: np.ndarray
    """(n, 2) start and end in seconds."""
    labels: tuple[str, ...]
    tuning_cents: float | None = None
    """The detected offset from A4 = 440 Hz, if the method finds one."""

    @classmethod
    def from_rows(
        cls, rows: Iterable[tuple[float, float, str]], tuning_cents: float | None = None
    ) -> "Chords":
        """From (start, end, label) rows in order of time. Touching rows with one label become one."""
        intervals: list[list[float]] = []
        labels: list[str] = []
        for start, end, label in rows:
            if labels and label == labels[-1] and start == intervals[-1][1]:
                intervals[-1][1] = end
            elif end > start:
                intervals.append([start, end])
                labels.append(str(label))
        return cls(np.array(intervals, float).reshape(-1, 2), tuple(labels), tuning_cents)

    @classmethod
    def from_frames(
        cls, labels: Iterable[str], hop: float, duration: float, tuning_cents: float | None = None
    ) -> "Chords":
        """From one label a frame, where frame i is centred on i * `hop` seconds."""
        names = list(labels)
        edges = np.clip((np.arange(len(names) + 1) - 0.5) * hop, 0.0, duration)
        edges[-1] = duration
        return cls.from_rows(zip(edges[:-1].tolist(), edges[1:].tolist(), names, strict=True), tuning_cents)

    def rows(self) -> list[tuple[float, float, str]]:
        return [
            (a, b, label)
            for (a, b), label in zip(np.asarray(self.intervals).tolist(), self.labels, strict=True)
        ]

    def at(self, times: np.ndarray) -> np.ndarray:
        """The label at each of (n,) times in seconds."""
        if not self.labels:
            return np.full(len(times), "N")
        index = np.searchsorted(self.intervals[:, 0], times, side="right") - 1
        covered = (index >= 0) & (times < self.intervals[index, 1])
        return np.where(covered, np.array(self.labels)[index], "N")


def read_chords(path: Path) -> Chords:
    rows = []
    for segment in read_segments(path, "chord"):
        try:
            rows.append((segment.start, segment.end, to_harte(segment.label)))
        except ValueError as error:
            raise segment.row.error(f"{error}.") from None
    return Chords.from_rows(rows)
