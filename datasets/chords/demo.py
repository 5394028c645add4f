"""Composed songs with known chords. Needs no data."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pydantic import PositiveInt

from bench.annotations.chords import Chords
from bench.cache import cached
from bench.cache.digests import derive_seed
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.composer import band
from bench.datasets.composer.genres import GENRES
from bench.datasets.composer.harmony import progression
from bench.datasets.composer.styles import make_style
from bench.datasets.rendering.recordings import render
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font

_SECONDS = 30


@dataclass
class DemoChords(ChordAudioDataset):
    size: PositiveInt = 30
    """Songs of about 30 s, the genres in turn."""
    font: Path | None = None

    def songs(self) -> Sequence[Item]:
        genres = list(GENRES)
        return [
            Item(f"song{index:03}", f"demo/song{index}", tags={"genre": genres[index % len(genres)]})
            for index in range(self.size)
        ]

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        return compose_song(derive_seed(self.seed, item.id), str(item.tags["genre"]), sound_font(self.font))


@cached
def compose_song(seed: int, genre: str, font: Path) -> Example[Recording, Chords]:
    """A count-in on drums alone, then the band. A third of the bands are out of tune, by up to 45 cents."""
    rng = np.random.default_rng(seed)
    style = make_style(rng, genre)
    beats = band.steady_beats(style.tempo, round(_SECONDS * style.tempo / 240), start=rng.uniform(0.1, 0.8))
    end, first_chord = float(beats.times[-1]), float(beats.times[4 * rng.integers(2)])
    played = [(max(a, first_chord), b, label) for a, b, label in progression(beats, rng).rows()]
    chords = Chords.from_rows([(0.0, first_chord, "N"), *played, (end, end + 1, "N")])
    cents = rng.uniform(-45, 45) if rng.random() < 1 / 3 else 0.0
    return Example(render(band.retune(band.play(style, beats, chords, rng), cents), end + 1, font), chords)
