"""References and predictions of the boundary task."""

import itertools
from dataclasses import dataclass, field

import numpy as np

DEFAULT_TEMPO = 120.0
"""Beats a minute, where a reference states none."""


def bar_seconds(tempo: float) -> float:
    """One bar of four beats (Eq. 4)."""
    return 4 * 60 / tempo


@dataclass(frozen=True)
class Curve:
    """Evidence of change over time, for pictures."""

    times: np.ndarray
    """(n,) seconds."""
    values: np.ndarray
    """(n,)"""
    candidates: tuple[float, ...] = ()
    """Seconds at which this curve alone suggests a boundary."""


@dataclass(frozen=True)
class GenreEvidence:
    """A classifier's output for each short window, from which any sections can be labelled."""

    genres: tuple[str, ...]
    times: np.ndarray
    """(n,) centres of the windows in seconds, rising."""
    log_probabilities: np.ndarray
    """(n, genres)"""

    def label(self, start: float, end: float) -> str:
        """The likeliest genre of the windows centred in a stretch, or of the nearest window."""
        return self.genres[int(self.totals(start, end).argmax())]

    def totals(self, start: float, end: float) -> np.ndarray:
        """(genres,) the summed log probabilities of those windows."""
        first, last = np.searchsorted(self.times, [start, end])
        if first == last:
            first = np.abs(self.times - (start + end) / 2).argmin()
            last = first + 1
        return self.log_probabilities[first:last].sum(axis=0)


@dataclass(frozen=True)
class Sections:
    """A piece, cut where its genre changes. Its start and its end are no boundaries.

    Parameters
    ----------
    boundaries : tuple of float
        Seconds.
    duration : float, optional
        Seconds. None for a bare list of times.
    genres : tuple of str
        One for each section in order of time, or none at all.
    tempos : tuple of float
        Of a reference: beats a minute in each section, or none at all. They set the hit windows.
    curves : dict of str to Curve
        Evidence of change, for pictures.
    evidence : GenreEvidence, optional
        Lets the genres be scored under other boundaries too.
    """

    boundaries: tuple[float, ...]
    duration: float | None = None
    genres: tuple[str, ...] = ()
    tempos: tuple[float, ...] = ()
    curves: dict[str, Curve] = field(default_factory=dict)
    evidence: GenreEvidence | None = None

    def __post_init__(self) -> None:
        times = [float(time) for time in self.boundaries]
        object.__setattr__(self, "boundaries", tuple(sorted(times)))
        if not np.isfinite(self.boundaries).all():
            raise ValueError("a boundary is not a finite number of seconds")
        count = len(self.boundaries) + 1
        for name, values in (("genres", self.genres), ("tempos", self.tempos)):
            if len(values) not in (0, count):
                raise ValueError(f"{count} sections need {count} {name}, not {len(values)}")

    def spans(self, end: float) -> list[tuple[float, float]]:
        """The start and end of each section.

        Parameters
        ----------
        end : float
            The piece's length in seconds.

        Returns
        -------
        list of (float, float)
            Seconds.
        """
        edges = [0.0, *np.clip(self.boundaries, 0.0, end).tolist(), end]
        return list(itertools.pairwise(edges))

    def hit_windows(self) -> list[float]:
        """Seconds, for each boundary: one bar, averaged over the two sections that meet there."""
        tempos = self.tempos
        if not tempos:
            tempos = (DEFAULT_TEMPO,) * (len(self.boundaries) + 1)
        windows = []
        for before, after in itertools.pairwise(tempos):
            windows.append((bar_seconds(before) + bar_seconds(after)) / 2)
        return windows


def section_labels(sections: Sections) -> list[str]:
    """The genre of each section. Without genres: `section 1`, `section 2` and so on."""
    if sections.genres:
        return list(sections.genres)
    count = len(sections.boundaries) + 1
    return [f"section {index + 1}" for index in range(count)]


def shown_duration(sections: Sections) -> float:
    """Seconds, for files and pictures. Where the duration is unknown, the last section is given one."""
    if sections.duration:
        return sections.duration
    return max(sections.boundaries, default=0.0) + 1.0
