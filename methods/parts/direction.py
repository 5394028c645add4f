"""Each note's direction, from the phase difference between two microphones."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.parts.partials import measure_partials

SPEED_OF_SOUND = 343.0
_ANGLES = np.arange(-90.0, 91.0)
_NOTES_AT_ONCE = 256


@cached
def note_directions(recording: Recording | None, notes: np.ndarray, distance: float) -> np.ndarray | None:
    """(notes,) degrees, negative on the left, or None for mono audio. `distance` is in metres.

    One partial's phase difference is ambiguous, so this picks the angle that best fits all reliable partials.
    """
    partials = measure_partials(recording, notes, refinements=0)
    if not partials.has_direction:
        return None
    delays = (distance * np.sin(np.radians(_ANGLES)) / SPEED_OF_SOUND).astype(np.float32)
    phases = np.arctan2(partials.stereo[..., 1], partials.stereo[..., 0])
    weights = partials.reliability(2, 0.3) * np.hypot(partials.stereo[..., 1], partials.stereo[..., 0])
    directions = np.empty(len(notes))
    for start in range(0, len(notes), _NOTES_AT_ONCE):
        rows = slice(start, start + _NOTES_AT_ONCE)
        agreement = np.cos(phases[rows, :, None] + 2 * np.pi * partials.hertz[rows, :, None] * delays)
        directions[rows] = _ANGLES[(weights[rows, :, None] * agreement).sum(axis=1).argmax(axis=1)]
    return directions
