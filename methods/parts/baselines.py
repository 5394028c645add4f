"""Baselines that use only the notes. If none are given, they first transcribe the recording."""

from dataclasses import dataclass

import numpy as np

from bench.cache.digests import derive_seed
from bench.methods.parts.harmonic_notes import notes_of
from bench.methods.parts.polyphony import sounding_with, usual_polyphony
from bench.tasks.parts.notes import PartInput, Parts


@dataclass
class PitchOrder:
    """The highest sounding note is in the first part, the next in the second, and so on."""

    def predict(self, piece: PartInput) -> Parts:
        notes = notes_of(piece)
        pitches = notes[:, 2]
        ranks = []
        for index, chord in enumerate(sounding_with(notes)):
            is_higher = pitches[chord] > pitches[index]
            is_earlier_unison = (pitches[chord] == pitches[index]) & (chord < index)
            ranks.append(np.sum(is_higher | is_earlier_unison))
        return Parts(notes, np.array(ranks))


@dataclass
class RandomParts:
    """Assigns each note to a random part. There are as many parts as notes that usually sound at once."""

    seed: int = 0

    def predict(self, piece: PartInput) -> Parts:
        notes = notes_of(piece)
        rng = np.random.default_rng(derive_seed(self.seed, notes))
        return Parts(notes, rng.integers(usual_polyphony(notes), size=len(notes)))
