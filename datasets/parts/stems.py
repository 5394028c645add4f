"""Plays one part alone. Stems are cached apart from the stage, so every spacing shares them."""

from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.datasets.rendering.synth import RATE, synthesise
from bench.datasets.rendering.tracks import Track, note_array
from bench.media.flac import store_flac

_VOLUME_EXPRESSION_PEDAL = (7, 11, 64)
# The synthesiser adds reverberation and chorus unless told not to, and the stage must be the only room.
_DRY = [(0, 91, 0), (0, 93, 0)]


@cached
def render_stem(notes: np.ndarray, controls: np.ndarray, duration: float, font: Path) -> Path:
    """A staff's (n, 5) notes and (m, 3) controls as dry mono audio, at its own level."""
    kept = np.vstack([_DRY, controls[np.isin(controls[:, 1], _VOLUME_EXPRESSION_PEDAL)]])
    tracks = [
        Track("", int(program), False, note_array(notes[notes[:, 4] == program, :4]), kept)
        for program in np.unique(notes[:, 4])
    ]
    return store_flac(synthesise(tracks, duration, font), RATE)
