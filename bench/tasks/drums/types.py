"""What drum methods are given, and what they answer."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.audio import Recording

DRUMS = ("kick", "snare", "hihat")


@dataclass(frozen=True)
class Patterns:
    """A song as one drum pattern a bar."""

    labels: np.ndarray
    """(bars,) pattern numbers. Every number from 0 to `count` - 1 occurs, and none has a meaning."""
    fills: np.ndarray | None = None
    """(count,) whether each pattern holds a fill, where that is known."""
    intervals: np.ndarray | None = None
    """(bars, 2) start and end in seconds, where they are known."""
    names: tuple[str, ...] = ()
    """What a file calls each pattern. Default: its number."""

    @property
    def count(self) -> int:
        return int(self.labels.max()) + 1

    def name(self, pattern: int) -> str:
        return self.names[pattern] if self.names else str(pattern)


@dataclass(frozen=True)
class Song:
    """A recording, with the help that the protocol gives."""

    recording: Recording
    beats: Beats | None = None
    count: int | None = None
    """The number of patterns to find."""


@dataclass(frozen=True)
class SongPair:
    """The input: two label sequences, without fill flags, or two songs."""

    base: Patterns | Song
    source: Patterns | Song
    bijection: bool = True
    """Whether the mapping must be one."""


@dataclass(frozen=True)
class PatternPair:
    """The reference: both songs' patterns, with fill flags."""

    base: Patterns
    source: Patterns
    bijection: bool | None = None
    """Whether the mapping must be one. None, as for a file, scores it as what it is."""


@dataclass(frozen=True)
class PatternMapping:
    """The prediction: the patterns that the method worked with, and M."""

    base: Patterns
    source: Patterns
    targets: np.ndarray
    """(base.count,) the source pattern that replaces each base pattern."""


@dataclass(frozen=True)
class NamedMapping:
    """M alone, between the reference's names for the patterns."""

    targets: dict[str, str]


@dataclass(frozen=True)
class Onsets:
    times: np.ndarray
    """(n,) seconds, rising."""
    drums: np.ndarray
    """(n,) indices into `DRUMS`."""

    def of(self, drum: str) -> np.ndarray:
        return self.times[self.drums == DRUMS.index(drum)]


@dataclass(frozen=True)
class Analysis:
    """The prediction for one song on its own."""

    patterns: Patterns
    onsets: Onsets


@dataclass(frozen=True)
class Transfer:
    """The base song with the source's drum patterns."""

    samples: np.ndarray
    """(channels, n), as many of each as the base has."""
    rate: int
    mapping: PatternMapping
    onsets: Onsets
    """The strokes that were played."""
