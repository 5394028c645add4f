"""Songs from the Groove MIDI Dataset (Gillick, Roberts, Engel, Eck and Bamman, 2019).

Its drummers played each take as a beat or as a fill. Here a pattern is one bar of one take.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, zip_longest
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from bench.annotations.beats import Beats
from bench.cache.digests import derive_seed
from bench.data import Item
from bench.datasets.downloads import download_with_mirdata
from bench.datasets.drums.forms import make_form
from bench.datasets.drums.groove_songs import Arrangement, perform
from bench.datasets.drums.groove_takes import Take, list_takes, typical_bar
from bench.datasets.drums.pairs import DrumPairs
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.paths import data_folder
from bench.tasks.drums.types import Patterns

_COUNTS, _SONGS_A_COUNT = (6, 5, 7), 2
_FEWEST_OF_A_KIND, _MOST_OF_A_KIND = 2, 4
_TEMPO_LEEWAY = 1.15
_DRAWS = 300


@dataclass(frozen=True)
class _Song:
    arrangement: Arrangement
    takes: tuple[Take, ...]
    """Of each pattern."""
    drummers: tuple[int, ...]


@dataclass
class Groove(DrumPairs):
    corpus = "groove"

    root: Path | None = None
    subset: Literal["all", "train", "validation", "test"] = "all"
    """Which of the dataset's own splits the takes come from. `all` is whatever is present."""
    size: Annotated[int, Field(ge=2)] = 36
    """Songs."""
    font: Path | None = None

    def list_songs(self) -> Sequence[Item]:
        bars = self._read_takes()
        drummers = sorted({take.drummer for take in bars})
        by_drummer = [list(_pools([take for take in bars if take.drummer == name])) for name in drummers]
        rng = np.random.default_rng(derive_seed(self.seed, "pools"))
        shuffled = ([pools[i] for i in rng.permutation(len(pools))] for pools in by_drummer)
        pools = [pool for turn in zip_longest(*shuffled) for pool in turn if pool]
        if not pools:
            raise InputError(
                f"No drummer has {_MOST_OF_A_KIND} beats and {_MOST_OF_A_KIND} one-bar fills at like tempi "
                f"among the {len(bars)} usable takes of dataset.subset={self.subset}."
            )
        songs, leaning = [], np.zeros(4)
        for index, (number, pool) in zip(range(self.size), cycle(enumerate(pools))):
            seed = derive_seed(self.seed, self.subset, index)
            rng, count = np.random.default_rng(seed), _COUNTS[index // _SONGS_A_COUNT % len(_COUNTS)]
            takes, leaning = _draw_takes(pool, [_length(bars[take]) for take in pool], count, leaning, rng)
            fills, tempo = sum(take.is_fill for take in takes), sum(take.tempo for take in takes) / count
            form = make_form(count - fills, fills, rng)
            arrangement = Arrangement(tuple(bars[take] for take in takes), form, round(tempo, 1), seed)
            song = _Song(arrangement, takes, tuple(drummers.index(take.drummer) for take in takes))
            songs.append(Item(f"song{index:03}", f"groove/{number}", source=song))
        return songs

    def read_patterns(self, song: Item) -> Patterns:
        downbeats = song.source.arrangement.beats.downbeats
        fills = np.array([take.is_fill for take in song.source.takes])
        return Patterns(
            song.source.arrangement.labels, fills, np.column_stack([downbeats[:-1], downbeats[1:]])
        )

    def read_sound(self, song: Item) -> tuple[Recording, Beats]:
        return perform(song.source.arrangement, sound_font(self.font)), song.source.arrangement.beats

    def read_facts(self, song: Item) -> dict[str, np.ndarray]:
        return {
            "drummer": np.array(song.source.drummers),
            "tempo": np.array([take.tempo for take in song.source.takes]),
            "length": np.array([_length(bar) for bar in song.source.arrangement.bars]),
        }

    def download(self) -> None:
        download_with_mirdata("groove_midi", data_folder("groove_midi", self.root), ["all"])

    def _read_takes(self) -> dict[Take, np.ndarray]:
        """Each usable take's bar. Drummers who played no fill are not read."""
        root = data_folder("groove_midi", self.root)
        if not (info := next((path for name in ("", "*/") for path in root.glob(f"{name}info.csv")), None)):
            raise InputError(f"{root} has no info.csv. Run bench data download dataset=groove.")
        listed = [take for take in list_takes(info) if self.subset in ("all", take.split)]
        takes = sorted((take for take in listed if take.midi.is_file()), key=lambda take: take.midi.parts)
        if not takes:
            raise InputError(f"{info.parent} has none of the MIDI files of dataset.subset={self.subset}.")
        if len(takes) < len(listed):
            note(f"{len(takes)} of {len(listed)} takes are present")
        bars, drummers = {}, {take.drummer for take in takes if take.is_fill}
        for take in (take for take in takes if take.drummer in drummers):
            try:
                bars[take] = typical_bar(take.midi, take.tempo)
            except InputError as error:
                note(f"left out a take: {error}")
        return {take: bar for take, bar in bars.items() if len(bar)}


def _pools(takes: list[Take]) -> Iterator[list[Take]]:
    """One drummer's takes, in sets of like tempo with enough of both kinds.

    A song draws on one set, so songs of different sets can stand on both sides of a fold.
    """
    tempi = {kind: [take.tempo for take in takes if take.is_fill == kind] for kind in (False, True)}
    if not all(tempi.values()):
        return
    slowest, fastest = max(map(min, tempi.values())), min(map(max, tempi.values()))
    pool: list[Take] = []
    for tempo in sorted({take.tempo for take in takes}):
        if slowest / _TEMPO_LEEWAY <= tempo <= fastest * _TEMPO_LEEWAY:
            pool += [take for take in takes if take.tempo == tempo]
            fills = sum(take.is_fill for take in pool)
            if min(fills, len(pool) - fills) >= _MOST_OF_A_KIND:
                yield pool
                pool = []


def _draw_takes(
    pool: list[Take], lengths: list[float], count: int, leaning: np.ndarray, rng: np.random.Generator
) -> tuple[tuple[Take, ...], np.ndarray]:
    """A song's beats, then its fills, and the new `leaning`.

    That is how far the fills of all songs so far stand from their beats in tempo and in length, by rank and
    by distance from the middle rank. Of many draws, the one that leaves least of it is taken.
    """
    fewest = max(_FEWEST_OF_A_KIND, count - _MOST_OF_A_KIND)
    beats = int(rng.integers(fewest, count - fewest + 1))
    is_fill = np.array([take.is_fill for take in pool])
    draws = np.hstack(
        [
            rng.permuted(np.tile(np.flatnonzero(is_fill == kind), (_DRAWS, 1)), axis=1)[:, :size]
            for kind, size in ((False, beats), (True, count - beats))
        ]
    )
    facts = np.column_stack([[take.tempo for take in pool], lengths])[draws]
    ranks = np.sign(facts[:, :, None] - facts[:, None]).mean(axis=2)
    places = np.concatenate([ranks, np.abs(ranks)], axis=2)
    gaps = places[:, beats:].mean(axis=1) - places[:, :beats].mean(axis=1)
    best = (np.square(leaning + gaps) + np.square(gaps)).sum(axis=1).argmin()
    return tuple(pool[index] for index in draws[best]), leaning + gaps[best]


def _length(bar: np.ndarray) -> float:
    """Beats from the first stroke to the last: all that a song shows of a take's length."""
    return float(np.ptp(bar[:, 0]))
