"""MDB Drums (Southall, Wu, Lerch and Hockman, 2017): real recordings with their drum onsets."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from bench.cache import cached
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
    mix: Literal["drum_only", "full_mix", "raw_sum"] = "drum_only"
    """The drums alone, the band's published mix, or the sum of the band's raw tracks."""

    def items(self) -> Sequence[Item]:
        root = data_folder("mdb_drums", self.root)
        labels = {_title(path): path for path in sorted(root.glob("**/class/[!.]*.txt"))}
        folder = "*_RAW" if self.mix == "raw_sum" else self.mix
        audio: dict[str, dict[str, Path]] = {}
        found = [path for path in root.glob(f"**/{folder}/[!.]*") if path.suffix.lower() in AUDIO_SUFFIXES]
        for path in sorted(found, key=lambda path: (AUDIO_SUFFIXES.index(path.suffix.lower()), path)):
            # A track that is there in two formats counts once.
            title = _title(path.parent if self.mix == "raw_sum" else path)
            audio.setdefault(title, {}).setdefault(path.stem, path)
        items = [
            Item(name, f"mdb/{name}", source=(tuple(audio[name].values()), path))
            for name, path in labels.items()
            if name in audio
        ]
        if not items:
            place = "multi-tracks/*/*_RAW" if self.mix == "raw_sum" else self.mix
            raise InputError(
                f"MDB Drums is missing from {root}. Expected annotations/class/*_class.txt and "
                f"audio/{place}/*.wav, as in github.com/CarlSouthall/MDBDrums."
            )
        if len(items) < len(known := {*labels, *audio}):
            note(f"{len(items)} of {len(known)} tracks have both labels and {self.mix} audio")
        return items

    def load(self, item: Item) -> Example[Recording, Onsets]:
        paths, labels = item.source
        tracks = [Recording(path) for path in paths]
        return Example(summed(tracks) if self.mix == "raw_sum" else tracks[0], read_onsets(labels))


@cached
def summed(tracks: Sequence[Recording]) -> Recording:
    """In mono, at the highest rate and the greatest length among them."""
    rate = max(track.rate for track in tracks)
    total = np.zeros(0, np.float32)
    for track in tracks:
        samples = track.load(rate)
        total = np.pad(total, (0, max(len(samples) - len(total), 0)))
        total[: len(samples)] += samples
    return Recording.from_samples(total, rate)


def _title(path: Path) -> str:
    """`MusicDelta_Rock` of `MusicDelta_Rock_Drum.wav`."""
    return path.stem.rpartition("_")[0]
