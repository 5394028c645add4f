from dataclasses import dataclass
from pathlib import Path

from bench import Chords, Dataset, Example, Item, Recording


@dataclass
class MySongs(Dataset):
    """Files named artist-chord.wav, each one chord long."""

    root: Path = Path("songs")

    def items(self):
        return [Item(p.stem, group=p.stem.split("-")[0], source=p) for p in sorted(self.root.glob("*.wav"))]

    def load(self, item):
        recording = Recording(item.source.absolute())
        return Example(recording, Chords.from_rows([(0, recording.duration, item.id.split("-")[1])]))
