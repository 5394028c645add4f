"""What datasets of drum patterns share: songs become ordered pairs, under one of two protocols."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, ClassVar, Literal

import numpy as np

from bench.annotations.beats import Beats
from bench.cache.digests import derive_seed
from bench.data import Dataset, Example, Fold, Item
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.tasks.drums.types import DescribedPatterns, PatternPair, Patterns, Song, SongPair

_FEWEST_SUBSETS = 3


@dataclass
class DrumPairs(Dataset):
    """A subclass lists its songs, and reads a song's patterns and its sound."""

    corpus: ClassVar[str]
    """Every pair's group. A song is in many pairs, so `train=` must draw on another corpus."""

    protocol: Literal["labels", "audio"] = "labels"
    """What a method is given: the reference label sequences, or the sound."""
    mapping: Literal["bijection", "free"] = "bijection"
    """`free` adds pairs with unequal numbers of patterns, withholds the number, and allows any mapping."""
    beats: Literal["annotated", "tracked"] = "annotated"
    """Under `audio`: whether the beats are given, as in the paper's experiments."""
    seed: int = 0

    @abstractmethod
    def list_songs(self) -> Sequence[Item]: ...

    @abstractmethod
    def read_patterns(self, song: Item) -> Patterns | str:
        """The reference, or why the song has none and is left out."""

    @abstractmethod
    def read_sound(self, song: Item) -> tuple[Recording, Beats | None]: ...

    def read_facts(self, song: Item) -> dict[str, np.ndarray]:
        """(patterns,) values that must not give a pattern's kind away. The controls are told them."""
        return {}

    def about(self) -> dict[str, str]:
        return {"audio": "none"} if self.protocol == "labels" else {}

    def items(self) -> Sequence[Item]:
        usable, damaged = [], []
        for song in self.list_songs():
            try:
                patterns = self.read_patterns(song)
            except InputError:
                damaged.append(Item(song.id, self.corpus, source=(song, song)))  # Fails when it is loaded.
                continue
            if isinstance(patterns, str):
                note(f"left out {song.id}: {patterns}")
            elif patterns.count < 2:
                note(f"left out {song.id}: it has only one pattern.")
            else:
                usable.append((song, patterns.count))
        # Each song is paired with those before it, so that `limit=` touches few songs.
        pairs = [
            Item(f"{a.id}--{b.id}", self.corpus, (a.id, b.id), {"patterns": count}, (a, b))
            for index, later in enumerate(usable)
            for earlier in usable[:index]
            if self.mapping == "free" or earlier[1] == later[1]
            for (a, count), (b, _) in ((earlier, later), (later, earlier))
        ]
        if not pairs and not damaged:
            remedy = "Add songs" + ", or allow unequal numbers with dataset.mapping=free" * (len(usable) > 1)
            raise InputError(
                f"No two of {len(usable)} usable songs have the same number of patterns. {remedy}."
            )
        paired = {unit for pair in pairs for unit in pair.units}
        for song, count in usable:
            if song.id not in paired:
                note(f"left out {song.id}: no other song has {count} patterns.")
        return pairs + damaged

    def load(self, item: Item) -> Example[Any, Any]:
        (base, base_reference), (source, source_reference) = map(self._load_song, item.source)
        bijection = self.mapping == "bijection"
        return Example(
            SongPair(base, source, bijection), PatternPair(base_reference, source_reference, bijection)
        )

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """Split the songs into subsets by group. A fold tests two subsets' pairs and trains on the rest."""
        items, subsets = self.items(), max(count, _FEWEST_SUBSETS)
        sizes = Counter(song.group for item in items for song in item.source)
        order = sorted(sizes, key=lambda group: (-sizes[group], derive_seed(seed, group)))
        subset_of = {group: index % subsets for index, group in enumerate(order)}
        held = {item.id: {subset_of[song.group] for song in item.source} for item in items}
        folds, untested = [], list(items)
        for two in map(set, combinations(range(subsets), 2)):
            test = [item for item in untested if held[item.id] <= two]
            untested = [item for item in untested if not held[item.id] <= two]
            folds.append(Fold([item for item in items if not held[item.id] & two], test))
        return [fold for fold in folds if fold.test]

    def _load_song(self, song: Item) -> tuple[Patterns | Song, Patterns]:
        """The input and the reference, with the patterns numbered at random."""
        read = self.read_patterns(song)
        assert isinstance(read, Patterns) and read.fills is not None
        order = np.random.default_rng(derive_seed(self.seed, song.id, "numbers")).permutation(read.count)
        labels, fills = np.argsort(order)[read.labels], read.fills[order]
        if self.protocol == "labels":
            facts = {name: values[order] for name, values in self.read_facts(song).items()}
            given = DescribedPatterns(labels, facts=facts) if facts else Patterns(labels)
            return given, Patterns(labels, fills)
        if read.intervals is None:
            raise InputError(
                f"dataset.protocol=audio needs the columns start and end in the labels of {song.id}."
            )
        recording, beats = self.read_sound(song)
        known = _beats_within(read.intervals, beats) if self.beats == "annotated" else None
        count = read.count if self.mapping == "bijection" else None
        return Song(recording, known, count), Patterns(labels, fills, read.intervals)


def _beats_within(bars: np.ndarray, beats: Beats | None) -> Beats:
    """The beats of the labelled bars, and the downbeat that ends them. With none given, a bar has four."""
    if beats is None:
        times = np.r_[(bars[:, :1] + np.diff(bars) * np.arange(4) / 4).ravel(), bars[-1, 1]]
        return Beats(times, np.arange(len(times)) % 4 + 1)
    slack = 0.4 * 60 / beats.tempo
    kept = (beats.times >= bars[0, 0] - slack) & (beats.times <= bars[-1, 1] + slack)
    return Beats(beats.times[kept], beats.positions[kept])
