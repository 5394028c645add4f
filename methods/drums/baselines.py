"""The paper's two baselines, and chance."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache.digests import derive_seed
from bench.methods.drums.system import PaperSystem
from bench.tasks.drums.sequences import consistency_gains


@dataclass
class UnigramOrder(PaperSystem):
    """BM1: the commonest pattern goes to the commonest, and so on down."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        base_order = np.argsort(-np.bincount(base), kind="stable")
        source_order = np.argsort(-np.bincount(source), kind="stable")
        base_ranks = np.argsort(base_order)
        return source_order[base_ranks]


@dataclass
class BigramMax(PaperSystem):
    """BM2: the bijection with the greatest E(M)."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        _, targets = scipy.optimize.linear_sum_assignment(consistency_gains(base, source), maximize=True)
        return targets


@dataclass
class RandomMapping(PaperSystem):
    """Any bijection: the chance level."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        rng = np.random.default_rng(derive_seed(self.seed, base, source))
        return rng.permutation(int(base.max()) + 1)
