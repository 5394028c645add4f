"""Baselines that use no audio, unless they must first find the notes in it."""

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
        ranks = [
            np.sum((pitches[chord] > pitches[own]) | ((pitches[chord] == pitches[own]) & (chord < own)))
            for own, chord in enumerate(sounding_with(notes))
        ]
        return Parts(notes, np.array(ranks))


@dataclass
class RandomParts:
    """Each note goes to any of as many parts as usually sound at once."""

    seed: int = 0

    def predict(self, piece: PartInput) -> Parts:
        notes = notes_of(piece)
        rng = np.random.default_rng(derive_seed(self.seed, notes))
        return Parts(notes, rng.integers(usual_polyphony(notes), size=len(notes)))
