"""What a chord recogniser is given."""

from dataclasses import dataclass

import numpy as np

from bench.audio import Recording


@dataclass(frozen=True)
class Chromagram:
    """Published chroma of a recording that cannot be shared. Frame i is centred on i * `hop` seconds."""

    bass: np.ndarray
    """(frames, 12) magnitudes, from C."""
    treble: np.ndarray
    """(frames, 12) magnitudes, from C."""
    hop: float

    @property
    def duration(self) -> float:
        return len(self.treble) * self.hop


ChordInput = Recording | Chromagram
