"""A third-party baseline that uses no audio."""

import warnings
from dataclasses import dataclass
from unittest.mock import patch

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
        from partitura.musicanalysis import estimate_voices, voice_separation

        notes = notes_of(piece)
        if not len(notes):
            return Parts.from_parts([])
        onsets, offsets = snapped(notes[:, :2], self.snap).T
        table = np.zeros(len(onsets), [("onset_div", "i4"), ("duration_div", "i4"), ("pitch", "i4")])
        table["onset_div"] = onsets
        table["duration_div"] = np.maximum(offsets - onsets, 1)
        table["pitch"] = notes[:, 2]
        # partitura iterates over a set of notes, whose order would otherwise depend on memory addresses.
        by_number = patch.object(voice_separation.VSNote, "__hash__", lambda note: int(note.id))
        with by_number, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return Parts(notes, estimate_voices(table, monophonic_voices=True))


def snapped(times: np.ndarray, reach: float) -> np.ndarray:
    """Each time as the index of its cluster. A cluster spans `reach` seconds from its earliest time."""
    starts: list[float] = []
    for time in np.unique(times).tolist():
        if not starts or time > starts[-1] + reach:
            starts.append(time)
    return np.searchsorted(starts, times, side="right") - 1
