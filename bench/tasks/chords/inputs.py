"""What a chord recogniser is given."""

from dataclasses import dataclass

import numpy as np

from bench.media.audio import Recording


@dataclass(frozen=True)
class Chromagram:
    """Published chroma of a recording that cannot be shared.

    Parameters
    ----------
    bass, treble : np.ndarray, shape (frames, 12)
        Magnitudes, from C.
    hop : float
        Seconds between frames. Frame i is centred on i * `hop`.
    """

    bass: np.ndarray
    treble: np.ndarray
    hop: float

    @property
    def duration(self) -> float:
        return len(self.treble) * self.hop


ChordInput = Recording | Chromagram
