"""Bach10's quartets (Duan and Pardo), with Tymoczko's analyses of the chorales in the recordings' time."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords, read_chords
from bench.annotations.pairing import find_files
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.recorded import audio_end, checked_song, labelled_items
from bench.datasets.corpora.bach10 import Bach10Corpus, find_stems, mix_stems
from bench.errors import InputError
from bench.media.audio import Recording


@dataclass
class Bach10Chords(ChordAudioDataset):
    root: Path | None = None
    """The recordings. The chords are in the folder `bach10_chords` beside it."""

    def songs(self) -> Sequence[Item]:
        corpus = Bach10Corpus(self.root)
        tracks = corpus.tracks()
        folder = corpus.folder.with_name("bach10_chords")
        labels = {}
        if folder.is_dir():
            labels = {path.stem: path for path in find_files(folder, (".lab",)).values()}
        if not any(track.id in labels for track in tracks):
            raise InputError(
                f"{folder} has no chords for Bach10, which comes without any. Expected files such as "
                f"{tracks[0].id}.lab, with rows of start, end and chord. See docs/chords.md."
            )
        return labelled_items(tracks, labels)

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        recording = mix_stems(find_stems(item.source.audio, item.id))
        chords = read_chords(item.source.labels, end=audio_end(recording))
        return checked_song(recording, chords, item.source.labels)
