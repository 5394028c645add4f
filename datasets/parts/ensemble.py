"""Any folder of MIDI or MusicXML scores, played on the stage."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bench.annotations.pairing import find_files
from bench.data import Item
from bench.datasets.parts.base import RenderedDataset, score_group
from bench.errors import InputError
from bench.journal import note
from bench.paths import data_folder
from bench.tasks.parts.files import SCORE_SUFFIXES, read_staves
from bench.tasks.parts.staff import PROGRAM, Staff

_VIOLIN, _FLUTE, _TRUMPET, _PIANO = ("violin", 40), ("flute", 73), ("trumpet", 56), ("piano", 0)
_PAPER_PIECES = {
    "canon": r"pachelbel.*[ck]anon|[ck]anon.*pachelbel|(^|/)[ck]anon([\W_]*in[\W_]*d([\W_].*)?)?$",
    "auld_lang_syne": r"auld[\W_]*lang[\W_]*syne",
}


@dataclass
class Ensemble(RenderedDataset):
    root: Path | None = None
    piece: str | None = None
    """Only the scores whose name contains this. The paper's two answer to `canon` and `auld_lang_syne`."""
    trio: bool = False
    """Play a four-voice Auld Lang Syne as the paper's trio: flute, violin, and piano for the lower voices."""

    def items(self) -> Sequence[Item]:
        folder = data_folder("scores", self.root)
        wanted = (self.piece or "").casefold()
        items = []
        for name, path in find_files(folder, SCORE_SUFFIXES).items():
            title = _title(name)
            if wanted in name.casefold() or wanted == title:
                items.append(Item(name, score_group(path), tags={"piece": title}, source=path))
        if not items:
            named = f" with '{self.piece}' in its name" if self.piece else ""
            raise InputError(f"{folder} holds no score{named}. Expected {', '.join(SCORE_SUFFIXES)} files.")
        return items

    def staves(self, item: Item) -> list[Staff]:
        staves = read_staves(item.source)
        if len(staves) == 1:
            note("a score has one part only: each part needs a track or a channel of its own")
        if len(staves) == 4 and item.tags["piece"] == "canon":
            note("the Canon is played as in the paper: violin, flute, trumpet and piano")
            return list(map(_played_by, staves, (_VIOLIN, _FLUTE, _TRUMPET, _PIANO)))
        if len(staves) == 4 and item.tags["piece"] == "auld_lang_syne" and self.trio:
            note("Auld Lang Syne is played as in the paper: flute, violin and piano")
            lower = Staff("", np.unique(np.vstack([staves[2].notes, staves[3].notes]), axis=0))
            return list(map(_played_by, (*staves[:2], lower), (_FLUTE, _VIOLIN, _PIANO)))
        return staves

    def check(self) -> Sequence[str]:
        warnings = []
        for item in self.items():
            try:
                count = len(read_staves(item.source))
                if count < 2:
                    warnings.append(f"{item.id} has {count} pitched part(s), so there is nothing to sort")
            except InputError as error:
                warnings.append(f"{item.id} will fail: {error}")
        return warnings


def _title(name: str) -> str:
    for title, pattern in _PAPER_PIECES.items():
        if re.search(pattern, name, re.IGNORECASE):
            return title
    return name


def _played_by(staff: Staff, instrument: tuple[str, int]) -> Staff:
    notes = staff.notes.copy()
    notes[:, PROGRAM] = instrument[1]
    return replace(staff, name=instrument[0], notes=notes)
