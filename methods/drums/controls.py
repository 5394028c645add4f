"""Mappings by one fact that is no part of a pattern's role. Where one beats chance, there is a shortcut."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from bench.cache.digests import derive_seed
from bench.journal import note
from bench.methods.drums.baselines import RandomMapping
from bench.tasks.drums.types import Analysis, DescribedPatterns, Onsets, PatternMapping, Patterns, SongPair


@dataclass
class _ByFact:
    """Matches the patterns by their ranks in the fact, so it gains whichever way that leans."""

    fact: ClassVar[str]

    seed: int = 0

    def predict(self, pair: SongPair) -> PatternMapping | Analysis | Onsets:
        base, source = getattr(pair, "base", None), getattr(pair, "source", None)
        if not isinstance(base, Patterns) or not isinstance(source, Patterns):
            note(f"only the labels protocol gives the {self.fact}, so this is random_mapping")
            return RandomMapping(seed=self.seed).predict(pair)
        rng = np.random.default_rng(derive_seed(self.seed, self.fact, base.labels, source.labels))
        ours, theirs = self._order(base, rng), self._order(source, rng)
        ranks = (np.argsort(ours) + rng.random()) * source.count / base.count
        return PatternMapping(base, source, theirs[ranks.astype(int)])

    def _order(self, song: Patterns, rng: np.random.Generator) -> np.ndarray:
        """(count,) the patterns, from the least value to the greatest. Ties fall at random."""
        if isinstance(song, DescribedPatterns) and self.fact in song.facts:
            return np.lexsort([rng.random(song.count), song.facts[self.fact]])
        note(f"the dataset gives no {self.fact}, so the mapping is random")
        return rng.permutation(song.count)


@dataclass
class ByDrummer(_ByFact):
    """Knows only who played each pattern."""

    fact = "drummer"


@dataclass
class ByTempo(_ByFact):
    """Knows only the tempo at which each pattern was played."""

    fact = "tempo"


@dataclass
class ByTakeLength(_ByFact):
    """Knows only how much of each pattern's take is heard."""

    fact = "length"
