"""Composed songs with known drum patterns and fills. Needs no data."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import numpy as np
from pydantic import Field

from bench.annotations.beats import Beats
from bench.cache import cached
from bench.cache.digests import derive_seed
from bench.data import Item
from bench.datasets.composer import band
from bench.datasets.composer.drums import Groove, make_fill
from bench.datasets.composer.harmony import progression
from bench.datasets.composer.styles import Style, make_groove, make_style, pick
from bench.datasets.drums.pairs import DrumPairs
from bench.datasets.rendering.recordings import render
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.tasks.drums.types import Patterns

_GENRES = ("Pop", "Rock", "Dance/Electronic", "R&B/Soul", "Country")
_COUNTS = (6, 5, 7)
_SONGS_A_COUNT = 4


@dataclass(frozen=True)
class Composition:
    style: Style
    beats: Beats
    grooves: list[Groove]
    """What each pattern plays."""
    patterns: Patterns


@dataclass
class DemoDrums(DrumPairs):
    corpus = "demo"

    size: Annotated[int, Field(ge=2)] = 12
    """Songs. Each four in turn have the same number of patterns."""
    bars: Annotated[int, Field(ge=24)] = 40
    """A song's length."""
    font: Path | None = None

    def list_songs(self) -> Sequence[Item]:
        songs = []
        for index in range(self.size):
            seed = derive_seed(self.seed, "drums", index)
            count = _COUNTS[index // _SONGS_A_COUNT % len(_COUNTS)]
            songs.append(Item(f"song{index:03}", source=(seed, count, self.bars)))
        return songs

    def read_patterns(self, song: Item) -> Patterns:
        return compose(*song.source).patterns

    def read_sound(self, song: Item) -> tuple[Recording, Beats]:
        seed, count, bars = song.source
        return perform(seed, count, bars, sound_font(self.font)), compose(seed, count, bars).beats


def compose(seed: int, count: int, bars: int) -> Composition:
    """A song of `count` patterns: two or three grooves, and fills that each decorate one of them."""
    rng = np.random.default_rng(seed)
    style = make_style(rng, pick(_GENRES, rng))
    plain = int(rng.integers(2, 4))
    decorated = rng.integers(plain, size=count - plain)
    grooves: list[Groove] = []
    while len(grooves) < count:
        if len(grooves) < plain:
            new = make_groove(style.genre, rng)
        else:
            new = make_fill(grooves[decorated[len(grooves) - plain]], rng)
        if all(_differing_hits(new, old) >= 3 for old in grooves):
            grooves.append(new)
    labels: list[int] = []
    while len(set(labels)) < count:
        labels = _arrange(plain, decorated, bars, rng)
    beats = band.steady_beats(style.tempo, bars, start=0.5)
    intervals = np.column_stack([beats.downbeats[:-1], beats.downbeats[1:]])
    return Composition(
        style, beats, grooves, Patterns(np.array(labels), np.arange(count) >= plain, intervals)
    )


def _differing_hits(first: Groove, second: Groove) -> int:
    """How many hits only one of the two has, at any velocity."""
    first_hits = {(hit.step, hit.pitch) for hit in first}
    second_hits = {(hit.step, hit.pitch) for hit in second}
    return len(first_hits ^ second_hits)


def _arrange(plain: int, decorated: np.ndarray, bars: int, rng: np.random.Generator) -> list[int]:
    """Phrases of one groove, or of two in turn. Most end in a fill of their groove, some in two."""
    labels: list[int] = []
    weights = rng.dirichlet(np.full(plain, 3.0))
    partner = list(range(plain))
    for groove in range(plain):
        if rng.random() < 0.3:
            partner[groove] = int(rng.integers(plain))
    while len(labels) < bars:
        groove = int(rng.choice(plain, p=weights))
        phrase = [groove, partner[groove]] * pick((2, 2, 2, 3, 4, 4), rng)
        fills = (plain + np.flatnonzero(decorated == groove)).tolist()
        if fills:
            for place in range(pick((0, 1, 1, 1, 1, 2), rng)):
                phrase[-1 - place] = pick(fills, rng)
        labels += phrase
    return labels[:bars]


@cached
def perform(seed: int, count: int, bars: int, font: Path) -> Recording:
    song = compose(seed, count, bars)
    rng = np.random.default_rng([seed, 1])
    grid = band.bars_of(song.beats, song.style.swing)
    chords = progression(song.beats, rng)
    tracks = [
        *band.accompany(song.style, grid, chords),
        band.drum(song.style.kit, grid, [song.grooves[label] for label in song.patterns.labels]),
        band.sing(song.style.lead_program, grid, chords, rng),
    ]
    return render(band.humanise(tracks, rng), float(song.beats.times[-1]) + 1, font)
