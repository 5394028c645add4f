"""What a library offers so that its styles can be heard along with a song."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords


@dataclass(frozen=True)
class Backing:
    """A style, played along with a song.

    Parameters
    ----------
    samples : np.ndarray, shape (n,)
        As long as the song.
    midi : bytes
        The same notes, with the song's beats as the tempo map.
    tempo : float
        The style's beats a minute, as it was played.
    """

    samples: np.ndarray
    midi: bytes
    tempo: float


class Accompanist(Protocol):
    """One template that can be played. A dataset's `accompanists()` gives them by name."""

    @property
    def style(self) -> str:
        """Equal for the variations of one style."""

    def play_along(self, beats: Beats, chords: Chords, seconds: float, rate: int) -> Backing:
        """Play on a song's beats and chords.

        Parameters
        ----------
        beats : Beats
        chords : Chords
        seconds : float
            The song's length.
        rate : int
            Sample rate in Hz.

        Returns
        -------
        Backing
        """
