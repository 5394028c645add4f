"""A third-party baseline that uses no audio."""

import contextlib
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from pydantic import PositiveFloat

from bench.methods.parts.harmonic_notes import notes_of
from bench.tasks.parts.notes import PartInput, Parts


@dataclass
class PartituraVoices:
    """Chew and Wu's contig mapping, as partitura implements it."""

    snap: PositiveFloat = 0.05
    """Onsets and offsets within this many seconds are made equal, since the algorithm expects a score."""

    def predict(self, piece: PartInput) -> Parts:
        from partitura.musicanalysis import estimate_voices

        notes = notes_of(piece)
        if not len(notes):
            return Parts.from_parts([])
        onsets, offsets = snapped(notes[:, :2], self.snap).T
        table = np.zeros(len(onsets), [("onset_div", "i4"), ("duration_div", "i4"), ("pitch", "i4")])
        table["onset_div"] = onsets
        table["duration_div"] = np.maximum(offsets - onsets, 1)
        table["pitch"] = notes[:, 2]
        with notes_hashed_by_number(), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return Parts(notes, estimate_voices(table, monophonic_voices=True))


@contextlib.contextmanager
def notes_hashed_by_number() -> Iterator[None]:
    """Replace the hash of partitura's notes, so that it gives the same voices on every run.

    It iterates over sets of notes, and has no setting for their order. With the default hash, that order
    depends on memory addresses. tests/methods/test_patched_libraries.py fails if partitura changes this.
    """
    from partitura.musicanalysis.voice_separation import VSNote

    def hash_by_number(note: VSNote) -> int:
        return int(note.id)

    original = VSNote.__hash__
    VSNote.__hash__ = hash_by_number
    try:
        yield
    finally:
        VSNote.__hash__ = original


def snapped(times: np.ndarray, reach: float) -> np.ndarray:
    """Each time as the index of its cluster. A cluster spans `reach` seconds from its earliest time."""
    starts: list[float] = []
    for time in np.unique(times).tolist():
        if not starts or time > starts[-1] + reach:
            starts.append(time)
    return np.searchsorted(starts, times, side="right") - 1
