"""Composed styles in the paper's 15 genres. Needs no data."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import PositiveInt

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache.digests import derive_seed
from bench.datasets.composer import band
from bench.datasets.composer.drums import make_fill
from bench.datasets.composer.genres import GENRES
from bench.datasets.composer.styles import Style, make_style, vary
from bench.datasets.rendering.tracks import Track
from bench.datasets.styles.library import LibraryStyle, StyleLibrary

_VARIATIONS = "ABCD"
_PAPER_COUNTS = (264, 128, 204, 92, 196, 20, 120, 156, 220, 64, 96, 200, 92, 24, 16)  # Table 1.


@dataclass(frozen=True)
class ComposedPlayer:
    style: Style
    beats_per_bar: int = 4

    @property
    def tempo(self) -> float:
        return self.style.tempo

    def play(
        self, beats: Beats, chords: Chords, fills: Collection[int], rng: np.random.Generator
    ) -> list[Track]:
        bars, groove = band.bars_of(beats, self.style.swing), self.style.groove
        grooves = [make_fill(groove, rng) if bar in fills else groove for bar in range(len(bars))]
        return [*band.accompany(self.style, bars, chords), band.drum(self.style.kit, bars, grooves)]


@dataclass
class DemoStyles(StyleLibrary):
    styles: PositiveInt = 60
    """Templates, four to a style. At 1892 each genre has as many as in the paper."""

    def entries(self) -> Sequence[LibraryStyle]:
        entries: list[LibraryStyle] = []
        for genre, number in _genre_turns():
            if len(entries) >= self.styles:
                break
            name = f"{genre.replace('/', '-')} {number}"
            rng = np.random.default_rng(derive_seed(name))
            first = make_style(rng, genre)
            for letter in _VARIATIONS:
                style = first if letter == "A" else vary(first, rng)
                entries.append(LibraryStyle(f"{name} Main {letter}", name, genre, ComposedPlayer(style)))
        return entries[: self.styles]


def _genre_turns() -> Iterator[tuple[str, int]]:
    """Each genre once, then whichever is furthest below its share. A small library starts a larger one."""
    shares, made = dict(zip(GENRES, _PAPER_COUNTS, strict=True)), Counter[str]()
    while True:
        genre = min(shares, key=lambda genre: made[genre] / shares[genre])
        made[genre] += 1
        yield genre, made[genre]
