"""Baselines that use no audio."""

from dataclasses import dataclass

import numpy as np

from bench.cache.digests import derive_seed
from bench.methods.parts.polyphony import sounding_with, usual_polyphony
from bench.tasks.parts.notes import PartInput, Parts


@dataclass
class PitchOrder:
    """The highest sounding note is in the first part, the next in the second, and so on."""

    def predict(self, piece: PartInput) -> Parts:
        pitches = piece.notes[:, 2]
        ranks = [
            np.sum((pitches[chord] > pitches[own]) | ((pitches[chord] == pitches[own]) & (chord < own)))
            for own, chord in enumerate(sounding_with(piece.notes))
        ]
        return Parts(piece.notes, np.array(ranks))


@dataclass
class RandomParts:
    """Each note goes to any of as many parts as usually sound at once."""

    seed: int = 0

    def predict(self, piece: PartInput) -> Parts:
        rng = np.random.default_rng(derive_seed(self.seed, piece.notes))
        return Parts(piece.notes, rng.integers(usual_polyphony(piece.notes), size=len(piece.notes)))
