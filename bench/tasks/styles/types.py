"""What a style matcher is given, and what it returns."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.media.audio import Recording

TEMPLATE_BARS = 4


@dataclass(frozen=True)
class Template:
    """One style of a library: four bars on C major, in two stems.

    Parameters
    ----------
    name, genre : str
    tempo : float
        Beats a minute.
    beats_per_bar : int
    drums, pitched : Recording or None
        None for a stem that plays nothing.
    start : float
        Seconds from the start of the stems to the first downbeat.
    style : str
        Equal for the variations of one style. Empty for a template that stands alone.
    """

    name: str
    genre: str
    tempo: float
    beats_per_bar: int
    drums: Recording | None
    pitched: Recording | None
    start: float = 0.0
    style: str = ""

    @property
    def beat_times(self) -> np.ndarray:
        """(beats + 1,) seconds of each beat, and of the downbeat that ends the last bar."""
        return self.start + np.arange(TEMPLATE_BARS * self.beats_per_bar + 1) * 60 / self.tempo


@dataclass(frozen=True)
class Song:
    """A query.

    Parameters
    ----------
    recording : Recording
    beats : Beats, optional
        None where the method must track them.
    """

    recording: Recording
    beats: Beats | None = None


@dataclass(frozen=True)
class RightStyles:
    """The templates that suit a song.

    Parameters
    ----------
    names : tuple of str
        A style's name without `Main A` stands for all its variations.
    """

    names: tuple[str, ...]


@dataclass(frozen=True)
class SiblingStyles(RightStyles):
    """The other variations of the style that a song was played from. Its own is not in the library.

    Parameters
    ----------
    names : tuple of str
    """


@dataclass(frozen=True)
class GenreStyles(RightStyles):
    """All the templates of a song's genre.

    Parameters
    ----------
    names : tuple of str
    genre : str
    """

    genre: str = ""


@dataclass(frozen=True)
class Ranking:
    """A score for every template of a library, in any order.

    Parameters
    ----------
    names : tuple of str
    scores : np.ndarray, shape (templates,)
        Higher fits better.
    genres : tuple of str
        One for each name, or none.
    """

    names: tuple[str, ...]
    scores: np.ndarray
    genres: tuple[str, ...] = ()

    def order(self) -> list[int]:
        """Indices from the best fit to the worst."""
        return np.argsort(-np.asarray(self.scores, float), kind="stable").tolist()
