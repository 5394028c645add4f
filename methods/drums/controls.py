"""Controls that map by one fact, such as tempo. If one beats chance, the dataset gives the fills away."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from bench.cache.digests import derive_seed
from bench.journal import note
from bench.methods.drums.baselines import RandomMapping
from bench.methods.drums.inputs import facts_of, given_patterns
from bench.tasks.drums.types import Analysis, Onsets, PatternMapping, Patterns, SongPair


@dataclass
class _ByFact:
    """Pairs the patterns by their rank in the fact, so it gains whether fills rank high or low."""

    fact: ClassVar[str]

    seed: int = 0

    def predict(self, pair: SongPair) -> PatternMapping | Analysis | Onsets:
        songs = given_patterns(pair)
        if songs is None:
            note(f"only the labels protocol gives the {self.fact}, so this is random_mapping")
            return RandomMapping(seed=self.seed).predict(pair)
        base, source = songs
        rng = np.random.default_rng(derive_seed(self.seed, self.fact, base.labels, source.labels))
        base_order = self._order(base, rng)
        source_order = self._order(source, rng)
        base_ranks = np.argsort(base_order)
        source_ranks = (base_ranks + rng.random()) * source.count / base.count
        return PatternMapping(base, source, source_order[source_ranks.astype(int)])

    def _order(self, song: Patterns, rng: np.random.Generator) -> np.ndarray:
        """(count,) the patterns, from the least value to the greatest. Ties fall at random."""
        facts = facts_of(song)
        if self.fact in facts:
            return np.lexsort([rng.random(song.count), facts[self.fact]])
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
