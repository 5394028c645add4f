"""Chord sequences and their files."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.segments import read_segments
from bench.journal import note


@dataclass(frozen=True)
class Chords:
    """Harte labels over time. Time that no interval covers is no-chord."""

    intervals: np.ndarray
    """(n, 2) start and end in seconds."""
    labels: tuple[str, ...]
    tuning_cents: float | None = None
    """The detected offset from A4 = 440 Hz, if the method finds one."""
    is_open: bool = field(default=False, compare=False, repr=False)
    """Set if the file gave the last chord no end, so that its end here is only a guess."""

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

    def until(self, end: float) -> "Chords":
        """The chords with an open last one lasting until `end` seconds."""
        if not self.is_open:
            return self
        *rows, (start, _, label) = self.rows()
        return Chords.from_rows([*rows, (start, end, label)], self.tuning_cents)

    def shifted(self, seconds: float) -> "Chords":
        """The chords that much later. What moves before time zero is cut."""
        rows = ((max(start + seconds, 0.0), end + seconds, label) for start, end, label in self.rows())
        return Chords.from_rows(rows, self.tuning_cents)

    def at(self, times: np.ndarray) -> np.ndarray:
        """The label at each of (n,) times in seconds."""
        if not self.labels:
            return np.full(len(times), "N")
        index = np.searchsorted(self.intervals[:, 0], times, side="right") - 1
        covered = (index >= 0) & (times < self.intervals[index, 1])
        return np.where(covered, np.array(self.labels)[index], "N")


def read_chords(path: Path, *, end: float | None = None) -> Chords:
    """Chords in Harte or lead-sheet names. `end`, such as the audio's, closes the last of onset-only rows."""
    segments = read_segments(path, "chord", end=end)
    rows = []
    for segment in segments:
        try:
            rows.append((segment.start, segment.end, to_harte(segment.label)))
        except ValueError as error:
            raise segment.row.error(f"{error}.") from None
    if not segments or not segments[-1].is_open:
        return Chords.from_rows(rows)
    if rows[-1][2] == "N":
        return Chords.from_rows(rows[:-1])
    note("the last chord has no end; a last row of its end and N would give it one")
    return replace(Chords.from_rows(rows), is_open=True)
