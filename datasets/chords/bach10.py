"""Bach10's quartets (Duan and Pardo), with Tymoczko's analyses of the chorales in the recordings' time."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.chords import Chords, read_chords
from bench.annotations.pairing import find_files
from bench.cache import cached
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.recorded import audio_end, checked_song, with_both
from bench.datasets.parts.bach10 import Bach10, find_stems
from bench.errors import InputError
from bench.media.audio import Recording
from bench.paths import data_folder


@dataclass
class Bach10Chords(ChordAudioDataset):
    root: Path | None = None
    """The recordings. The chords are in the folder `bach10_chords` beside it."""

    def songs(self) -> Sequence[Item]:
        pieces = {piece.id: piece.source.parent for piece in Bach10(root=self.root).items()}
        folder = data_folder("bach10", self.root).with_name("bach10_chords")
        labels = (
            {path.stem: path for path in find_files(folder, (".lab",)).values()} if folder.is_dir() else {}
        )
        if labels.keys().isdisjoint(pieces):
            raise InputError(
                f"{folder} has no chords for Bach10, which comes without any. Expected files such as "
                f"{min(pieces)}.lab, with rows of start, end and chord. See docs/chords.md."
            )
        return [Item(name, f"bach10/{name}", source=song) for name, song in with_both(pieces, labels).items()]

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        recording, labels = _mix(find_stems(item.source.audio, item.id)), item.source.labels
        return checked_song(recording, read_chords(labels, end=audio_end(recording)), labels)


@cached
def _mix(stems: Sequence[Recording]) -> Recording:
    """The stems' sum in mono, with no room."""
    rate = stems[0].rate
    signals = [stem.load(rate) for stem in stems]
    mix = np.zeros(max(map(len, signals)), np.float32)
    for signal in signals:
        mix[: len(signal)] += signal
    return Recording.from_samples(mix, rate)
