"""What chord datasets with audio share: the chord paper's detuning protocol."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from bench.annotations.chords import Chords
from bench.cache.digests import derive_seed
from bench.data import Dataset, Example, Item
from bench.datasets.rendering.pitch_shift import shift_pitch
from bench.media.audio import Recording


@dataclass
class ChordAudioDataset(Dataset):
    """A subclass lists its `songs` and reads one with `load_song`."""

    detune: Annotated[float, Field(ge=0, le=100)] = 0.0
    """Each test song is shifted by a random number of cents within this. Training songs are not."""
    seed: int = 0

    @abstractmethod
    def songs(self) -> Sequence[Item]: ...

    @abstractmethod
    def load_song(self, item: Item) -> Example[Recording, Chords]: ...

    def items(self) -> Sequence[Item]:
        songs = self.songs()
        if not self.detune:
            return songs
        return [replace(song, tags=song.tags | {"detune_cents": self._shift(song)}) for song in songs]

    def training_items(self) -> Sequence[Item]:
        return self.songs()

    def load(self, item: Item) -> Example[Any, Any]:
        example = self.load_song(item)
        if "detune_cents" not in item.tags:
            return example
        return Example(shift_pitch(example.input, float(item.tags["detune_cents"])), example.reference)

    def _shift(self, song: Item) -> float:
        return round(self.detune * np.random.default_rng(derive_seed(self.seed, song.id)).uniform(-1, 1), 2)
