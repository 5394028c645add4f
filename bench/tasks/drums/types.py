"""What drum methods are given, and what they answer."""

from dataclasses import dataclass, field

import numpy as np

from bench.annotations.beats import Beats
from bench.media.audio import Recording

DRUMS = ("kick", "snare", "hihat")


@dataclass(frozen=True)
class Patterns:
    """A song as one drum pattern a bar.

    Parameters
    ----------
    labels : np.ndarray, shape (bars,)
        Pattern numbers. Every number from 0 to `count` - 1 occurs, and none has a meaning.
    fills : np.ndarray of bool, shape (count,), optional
        Whether each pattern holds a fill.
    intervals : np.ndarray, shape (bars, 2), optional
        Start and end in seconds.
    names : tuple of str
        What a file calls each pattern. Default: its number.
    """

    labels: np.ndarray
    fills: np.ndarray | None = None
    intervals: np.ndarray | None = None
    names: tuple[str, ...] = ()

    @property
    def count(self) -> int:
        return int(self.labels.max()) + 1

    def name(self, pattern: int) -> str:
        """What a file calls a pattern.

        Parameters
        ----------
        pattern : int

        Returns
        -------
        str
        """
        return self.names[pattern] if self.names else str(pattern)


@dataclass(frozen=True)
class DescribedPatterns(Patterns):
    """Patterns of which more is known than their order.

    Parameters
    ----------
    facts : dict of str to np.ndarray, shape (count,)
        A number for each pattern, such as the tempo at which it was first played.
    """

    facts: dict[str, np.ndarray] = field(default_factory=dict)


@dataclass(frozen=True)
class Song:
    """A recording, with the help that the protocol gives.

    Parameters
    ----------
    recording : Recording
    beats : Beats, optional
    count : int, optional
        The number of patterns to find.
    """

    recording: Recording
    beats: Beats | None = None
    count: int | None = None


@dataclass(frozen=True)
class SongPair:
    """The input: two label sequences, without fill flags, or two songs.

    Parameters
    ----------
    base, source : Patterns or Song
        The song that gets new drums, and the song that they come from.
    bijection : bool
        Whether the mapping must be one to one.
    """

    base: Patterns | Song
    source: Patterns | Song
    bijection: bool = True


@dataclass(frozen=True)
class PatternPair:
    """The reference: both songs' patterns, with fill flags.

    Parameters
    ----------
    base, source : Patterns
    bijection : bool, optional
        Whether the mapping must be one to one. None, as for a file, scores it as what it is.
    """

    base: Patterns
    source: Patterns
    bijection: bool | None = None


@dataclass(frozen=True)
class PatternMapping:
    """The prediction: the patterns that the method worked with, and M.

    Parameters
    ----------
    base, source : Patterns
    targets : np.ndarray, shape (base.count,)
        The source pattern that replaces each base pattern.
    """

    base: Patterns
    source: Patterns
    targets: np.ndarray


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
    backing: np.ndarray | None = None
    """(channels, n) the base without its drums."""
