"""MDB Drums (Southall, Wu, Lerch and Hockman, 2017): real recordings with their drum onsets."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from bench.data import Dataset, Example, Item
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder
from bench.tasks.drums.files import read_onsets
from bench.tasks.drums.types import Onsets


@dataclass
class MdbDrums(Dataset):
    root: Path | None = None
    mix: Literal["drum_only", "full_mix"] = "drum_only"
    """The drums alone, or with their band."""

    def items(self) -> Sequence[Item]:
        root = data_folder("mdb_drums", self.root)
        labels = {_title(path): path for path in sorted(root.glob("**/class/[!.]*.txt"))}
        audio = {
            _title(p): p for p in root.glob(f"**/{self.mix}/[!.]*") if p.suffix.lower() in AUDIO_SUFFIXES
        }
        items = [
            Item(name, f"mdb/{name}", source=(audio[name], p)) for name, p in labels.items() if name in audio
        ]
        if not items:
            raise InputError(
                f"MDB Drums is missing from {root}. Expected annotations/class/*_class.txt and "
                f"audio/{self.mix}/*.wav, as in github.com/CarlSouthall/MDBDrums."
            )
        if len(items) < len(labels | audio):
            note(f"{len(items)} of {len(labels | audio)} tracks have both labels and {self.mix} audio")
        return items

    def load(self, item: Item) -> Example[Recording, Onsets]:
        audio, labels = item.source
        return Example(Recording(audio), read_onsets(labels))


def _title(path: Path) -> str:
    """`MusicDelta_Rock` of `MusicDelta_Rock_Drum.wav`."""
    return path.stem.rpartition("_")[0]
