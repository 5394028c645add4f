"""Composed pieces that change style, and change section within a style. Needs no data."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pydantic import PositiveInt

from bench.cache import cached
from bench.cache.digests import derive_seed
from bench.data import Dataset, Example, Item
from bench.datasets.boundaries.joining import RATE, join
from bench.datasets.composer import band
from bench.datasets.composer.harmony import progression
from bench.datasets.composer.styles import Style, make_style, vary
from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import Track
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.tasks.boundaries.sections import Sections, bar_seconds

_GENRES = ("Rock", "Ballad", "Dance/Electronic", "Hip Hop/Rap", "Jazz", "Country")
_CHANGES = (1, 0, 2, 1)
_SECTION_SECONDS = (9, 16)
_FADE_SECONDS = 0.5


@dataclass
class DemoBoundaries(Dataset):
    size: PositiveInt = 16
    """Pieces with 0 to 2 changes of style. Each style lasts about 25 s, in two sections."""
    font: Path | None = None
    seed: int = 0

    def items(self) -> Sequence[Item]:
        items = []
        for index in range(self.size):
            seed, changes = derive_seed(self.seed, "boundaries", index), _CHANGES[index % len(_CHANGES)]
            genres = tuple(np.random.default_rng(seed).permutation(_GENRES)[: changes + 1].tolist())
            tags: dict[str, str | float] = {"genres": "+".join(sorted(genres)), "changes": changes}
            items.append(Item(f"piece{index:03}", f"demo/piece{index}", tags=tags, source=(seed, genres)))
        return items

    def load(self, item: Item) -> Example[Recording, Sections]:
        seed, genres = item.source
        return compose_piece(seed, genres, sound_font(self.font))


@cached
def compose_piece(seed: int, genres: tuple[str, ...], font: Path) -> Example[Recording, Sections]:
    rng = np.random.default_rng(seed)
    styles = [make_style(rng, genre) for genre in genres]
    excerpts = [synthesise(*play_two_sections(style, rng), font, RATE) for style in styles]
    samples, boundaries = join(excerpts, _FADE_SECONDS)
    reference = Sections(tuple(boundaries), len(samples) / RATE, genres, tuple(s.tempo for s in styles))
    return Example(Recording.from_samples(samples, RATE), reference)


def play_two_sections(style: Style, rng: np.random.Generator) -> tuple[list[Track], float]:
    """One band's verse and chorus, with another groove, other rhythms and another key; and their seconds."""
    tracks, end = [], 0.0
    for section in (style, vary(style, rng)):
        bars = round(rng.uniform(*_SECTION_SECONDS) / bar_seconds(style.tempo))
        beats = band.steady_beats(style.tempo, bars, start=end)
        tracks += band.play(section, beats, progression(beats, rng), rng)
        end = float(beats.times[-1])
    return _one_track_a_player(tracks), end


def _one_track_a_player(tracks: Sequence[Track]) -> list[Track]:
    """A second drum track would cost a second pass of the synthesiser."""
    notes: dict[str, list[np.ndarray]] = {}
    for track in tracks:
        notes.setdefault(track.name, []).append(track.notes)
    players = {track.name: track for track in tracks}.values()
    return [Track(p.name, p.program, p.is_drum, np.vstack(notes[p.name]), p.controls) for p in players]
