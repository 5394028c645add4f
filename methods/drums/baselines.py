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
        ours, theirs = (np.argsort(-np.bincount(labels), kind="stable") for labels in (base, source))
        return theirs[np.argsort(ours)]


@dataclass
class BigramMax(PaperSystem):
    """BM2: the bijection with the greatest E(M)."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        return scipy.optimize.linear_sum_assignment(consistency_gains(base, source), maximize=True)[1]


@dataclass
class RandomMapping(PaperSystem):
    """Any bijection: the chance level."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        return np.random.default_rng(derive_seed(self.seed, base, source)).permutation(int(base.max()) + 1)
