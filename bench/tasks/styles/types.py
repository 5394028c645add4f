"""What a style matcher is given, and what it returns."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.audio import Recording

TEMPLATE_BARS = 4


@dataclass(frozen=True)
class Template:
    """One style of a library: four bars on C major, in two stems. A stem that plays nothing is None."""

    name: str
    genre: str
    tempo: float
    """Beats a minute."""
    beats_per_bar: int
    drums: Recording | None
    pitched: Recording | None
    start: float = 0.0
    """Seconds from the start of the stems to the first downbeat."""

    @property
    def beat_times(self) -> np.ndarray:
        """(beats + 1,) seconds of each beat, and of the downbeat that ends the last bar."""
        return self.start + np.arange(TEMPLATE_BARS * self.beats_per_bar + 1) * 60 / self.tempo


@dataclass(frozen=True)
class Song:
    """A query. `beats` is None where the method must track them."""

    recording: Recording
    beats: Beats | None = None


@dataclass(frozen=True)
class RightStyles:
    """The templates that suit a song. A style's name without `Main A` stands for all its variations."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class Ranking:
    """A score for every template of a library, in any order. Higher fits better."""

    names: tuple[str, ...]
    scores: np.ndarray
    """(templates,)"""
    genres: tuple[str, ...] = ()
    """One for each name, or none."""

    def order(self) -> list[int]:
        """Indices from the best fit to the worst."""
        return np.argsort(-np.asarray(self.scores, float), kind="stable").tolist()
