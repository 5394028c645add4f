"""Songs made of one drummer's beats and fills, and their sound with a band."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.beats import Beats
from bench.cache import cached
from bench.datasets.composer import band
from bench.datasets.composer.harmony import progression
from bench.datasets.composer.styles import make_style
from bench.datasets.rendering.recordings import render
from bench.datasets.rendering.tracks import Track, note_array
from bench.media.audio import Recording

_START_SECONDS, _TAIL_SECONDS, _NOTE_SECONDS = 0.5, 1.0, 0.1
_STRAIGHT, _SWUNG, _NEAR = 0.5, 0.66, 0.08  # Places in the beat.


@dataclass(frozen=True)
class Arrangement:
    bars: tuple[np.ndarray, ...]
    """Each pattern's (n, 3) beats from the downbeat, keys and velocities."""
    labels: np.ndarray
    tempo: float
    seed: int
    """Of the band."""

    @property
    def beats(self) -> Beats:
        return band.steady_beats(self.tempo, len(self.labels), _START_SECONDS)


def drum_notes(song: Arrangement) -> np.ndarray:
    """(n, 4) notes. Each stroke keeps its place in the beat and its velocity."""
    strokes = np.vstack(
        [song.bars[label] + np.array([4 * bar, 0, 0]) for bar, label in enumerate(song.labels)]
    )
    starts = _START_SECONDS + strokes[:, 0] * 60 / song.tempo
    return note_array(np.column_stack([starts, starts + _NOTE_SECONDS, strokes[:, 1:]]).tolist())


@cached
def perform(song: Arrangement, font: Path) -> Recording:
    """The band swings if the drummer does. It knows nothing of the form."""
    rng = np.random.default_rng(song.seed)
    style, chords = make_style(rng), progression(song.beats, rng)
    places = np.concatenate([song.bars[label][:, 0] for label in song.labels]) % 1
    swing = max((_STRAIGHT, _SWUNG), key=lambda place: np.sum(np.abs(places - place) < _NEAR))
    grid = band.bars_of(song.beats, swing)
    others = [*band.accompany(style, grid, chords), band.sing(style.lead_program, grid, chords, rng)]
    tracks = [*band.humanise(others, rng), Track("drums", style.kit, True, drum_notes(song))]
    return render(tracks, float(song.beats.times[-1]) + _TAIL_SECONDS, font)
