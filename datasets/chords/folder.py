"""The user's own audio and chord files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords, read_chords
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.recorded import audio_end, checked_song
from bench.datasets.folder import paired_items
from bench.media.audio import Recording
from bench.tasks.chords import TASK


@dataclass
class ChordFolder(ChordAudioDataset):
    root: Path | None = None

    def songs(self) -> Sequence[Item]:
        return paired_items(self.root, TASK.suffixes)

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        return read_song(item.source.audio, item.source.labels)


def read_song(audio: Path, labels: Path) -> Example[Recording, Chords]:
    recording = Recording(audio)
    return checked_song(recording, read_chords(labels, end=audio_end(recording)), labels)
