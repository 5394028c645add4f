"""One part of a score, with what is needed to play it."""

from dataclasses import dataclass, field

import numpy as np

ONSET, OFFSET, PITCH, VELOCITY, PROGRAM = range(5)
MAX_SCORE_BYTES = 32 << 20


@dataclass(frozen=True)
class Staff:
    name: str
    notes: np.ndarray
    """(n, 5) onset and offset in seconds, pitch, velocity and General MIDI program."""
    controls: np.ndarray = field(default_factory=lambda: np.empty((0, 3)))
    """(m, 3) time in seconds, MIDI controller and value, in order of time."""
