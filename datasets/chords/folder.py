"""The user's own audio and chord files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords, read_chords
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.folder import paired_items
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.tasks.chords import TASK

_SPARE_SECONDS = 1.0


@dataclass
class ChordFolder(ChordAudioDataset):
    root: Path | None = None

    def songs(self) -> Sequence[Item]:
        return paired_items(self.root, TASK.suffixes)

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        return read_song(item.source.audio, item.source.labels)


def read_song(audio: Path, labels: Path) -> Example[Recording, Chords]:
    recording = Recording(audio)
    try:
        end = recording.duration
    except InputError:
        end = None  # The item fails when its audio is checked, and then weighs as much as its labels.
    chords = read_chords(labels, end=end)
    if not chords.labels:
        raise InputError(f"{labels} holds no chords. Expected rows of start, end and chord.")
    sounding = [start for start, _, label in chords.rows() if label not in ("N", "X")]
    if end is not None and sounding and sounding[-1] > end + _SPARE_SECONDS:
        note("chords are labelled past the end of the audio. Are the files of one recording?")
    return Example(recording, chords)
