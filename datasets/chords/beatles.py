"""Harte's Beatles chords, with the user's own audio."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords, read_chords
from bench.audio import Recording
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.beatles_files import find_audio, find_songs
from bench.datasets.downloads import download_with_mirdata
from bench.errors import InputError
from bench.journal import note
from bench.paths import data_folder


@dataclass
class Beatles(ChordAudioDataset):
    root: Path | None = None

    def songs(self) -> Sequence[Item]:
        root = data_folder("beatles", self.root)
        songs = find_songs(root)
        audio = find_audio(root, songs)
        if not audio:
            raise InputError(
                f"The Beatles audio is missing: {len(songs)} songs have labels and none has a recording. "
                f"It cannot be downloaded. Put your own copies in {root / 'audio'}, as in "
                f"{songs[0].album}/{songs[0].title}.wav. dataset=beatles_rendered runs without them."
            )
        if len(audio) < len(songs):
            note(f"{len(audio)} of {len(songs)} labelled songs have audio; the others are left out")
        return [song.item((audio[song.id], song.chords)) for song in songs if song.id in audio]

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        audio, chords = item.source
        return Example(Recording(audio), read_chords(chords))

    def download(self) -> None:
        download_with_mirdata("beatles", data_folder("beatles", self.root), ["annotations"])
