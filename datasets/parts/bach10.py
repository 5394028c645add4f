"""Bach10 (Duan and Pardo): chorales whose four players were recorded apart, placed on the stage."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.pairing import find_files
from bench.data import Example, Item
from bench.datasets.parts.base import StagedDataset
from bench.errors import InputError, describe
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder
from bench.tasks.parts.notes import PartInput, Parts

# In the order of the annotations, each with its spellings in file names.
_PLAYERS = (("violin",), ("clarinet",), ("saxophone", "saxphone"), ("bassoon",))
_NOTES_ENDING = "-GTNotes.mat"
_FIRST_FRAME_SECONDS = 0.023
_FRAME_SECONDS = 0.01


@dataclass
class Bach10(StagedDataset):
    root: Path | None = None

    def items(self) -> Sequence[Item]:
        folder = data_folder("bach10", self.root)
        found = {
            path.name.removesuffix(_NOTES_ENDING): path for path in folder.rglob(f"[!.]*{_NOTES_ENDING}")
        }
        if not found:
            raise InputError(
                f"{folder} holds no Bach10 pieces. Expected files such as "
                f"01-AchGottundHerr/01-AchGottundHerr{_NOTES_ENDING}, each beside its four stems."
            )
        return [Item(name, f"bach10/{name}", source=path) for name, path in sorted(found.items())]

    def load_piece(self, item: Item) -> Example[PartInput, Parts]:
        stems = find_stems(item.source.parent, item.id)
        return self.stage(item, read_bach10_notes(item.source), stems)


def find_stems(folder: Path, piece: str) -> list[Recording]:
    """Violin, clarinet, saxophone and bassoon."""
    audio = find_files(folder, AUDIO_SUFFIXES)
    stems = []
    for spellings in _PLAYERS:
        paths = [audio[name] for spelling in spellings if (name := f"{piece}-{spelling}") in audio]
        if not paths:
            raise InputError(f"{folder} lacks the stem {piece}-{spellings[-1]}.wav.")
        stems.append(Recording(paths[0]))
    return stems


def read_bach10_notes(path: Path) -> Parts:
    """Each note is stored as a row of frame numbers, from 1, over a row of pitches."""
    from scipy.io import loadmat

    try:
        parts = [
            (player[0], np.array([_note(*frames) for frames in played.ravel() if frames.size]))
            for player, played in zip(_PLAYERS, loadmat(path)["GTNotes"].ravel(), strict=True)
        ]
        # The players are a little sharp, which would round some notes to the wrong semitone.
        pitches = np.concatenate([notes[:, 2] for _, notes in parts])
        sharpness = np.median(pitches - np.rint(pitches))
        return Parts.from_parts([(name, notes - [0, 0, sharpness]) for name, notes in parts])
    except Exception as error:  # SciPy raises whatever a damaged byte leads it to.
        raise InputError(f"{path} does not hold Bach10's notes ({describe(error)}). Copy it again.") from None


def _note(frames: np.ndarray, pitches: np.ndarray) -> tuple[float, float, float]:
    first, last = _FIRST_FRAME_SECONDS + (frames[[0, -1]] - 1) * _FRAME_SECONDS
    return first - _FRAME_SECONDS / 2, last + _FRAME_SECONDS / 2, float(np.median(pitches))
