"""The Schubert Winterreise Dataset (Weiß et al.): 24 songs for voice and piano, in nine performances."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords, segment_chords
from bench.annotations.pairing import find_files
from bench.annotations.segments import table_segments
from bench.annotations.tables import read_records
from bench.annotations.timed import TimedTable
from bench.data import Example, Item
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.recorded import checked_song, with_both
from bench.datasets.downloads import download_zenodo
from bench.errors import InputError
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder

_ZENODO_RECORD = 3968389
# Only these folders: others hold scores' chords in bars, and uncut recordings under the same names.
_AUDIO, _CHORDS = "01_RawData/audio_wav", "02_Annotations/ann_audio_chord"
_NAME = re.compile(r"Schubert_D911-\d\d_[A-Za-z0-9]+")
_REMEDY = "Fetch it with: bench data download dataset=winterreise"


@dataclass
class Winterreise(ChordAudioDataset):
    root: Path | None = None

    def songs(self) -> Sequence[Item]:
        root = data_folder("winterreise", self.root)
        # An archive may be unpacked into a folder of its own name.
        top = next((top for top in (root, *sorted(root.glob("[!._]*"))) if (top / _CHORDS).is_dir()), root)
        audio, labels = _find(top / _AUDIO, AUDIO_SUFFIXES), _find(top / _CHORDS, (".csv",))
        if not labels:
            raise InputError(f"{top / _CHORDS} has no chords such as Schubert_D911-01_HU33.csv. {_REMEDY}")
        if labels.keys().isdisjoint(audio):
            raise InputError(
                f"{top / _AUDIO} has no audio for the labels, such as {min(labels)}.wav. {_REMEDY}"
            )
        items = []
        for name, source in with_both(audio, labels).items():
            _, song, performance = name.split("_")
            group = f"winterreise/{song}"
            items.append(Item(name, group, (group,), {"song": song, "performance": performance}, source))
        return items

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        chords = read_performance_chords(item.source.labels)
        return checked_song(Recording(item.source.audio), chords, item.source.labels)

    def download(self) -> None:
        download_zenodo("winterreise", _ZENODO_RECORD, data_folder("winterreise", self.root))


def read_performance_chords(path: Path) -> Chords:
    """The `shorthand` column, whose bass notes become degrees. The `majmin` columns lose dim and aug."""
    return segment_chords(table_segments(TimedTable(read_records(path, ("start", "end", "shorthand")), True)))


def _find(folder: Path, suffixes: Sequence[str]) -> dict[str, Path]:
    paths = find_files(folder, suffixes).values() if folder.is_dir() else ()
    return {path.stem: path for path in paths if _NAME.fullmatch(path.stem)}
