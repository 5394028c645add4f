"""The chamber pieces of RWC Classical, played from their MIDI files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.data import Item
from bench.datasets import rwc
from bench.datasets.downloads import download_rwc
from bench.datasets.parts.base import RenderedDataset, score_group
from bench.datasets.parts.rwc_scores import read_rwc_staves
from bench.errors import InputError
from bench.tasks.parts.staff import Staff

_CHAMBER_MUSIC = range(12, 22)


@dataclass
class RwcClassicalRendered(RenderedDataset):
    root: Path | None = None

    def rwc_root(self) -> Path:
        return rwc.find_root(self.root, "C")

    def items(self) -> Sequence[Item]:
        items = [
            Item(piece.id, score_group(piece.midi), source=piece.midi)
            for piece in rwc.require(self.rwc_root(), "C", "midi")
            if piece.midi and piece.number in _CHAMBER_MUSIC
        ]
        if not items:
            raise InputError(f"{self.rwc_root()} has none of the chamber pieces, RWC_C012 to RWC_C021.")
        return items

    def staves(self, item: Item) -> list[Staff]:
        return read_rwc_staves(item.source)

    def download(self) -> None:
        download_rwc(self.rwc_root(), "C", audio=False)
