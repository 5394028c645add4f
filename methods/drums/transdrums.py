"""TransDrums (Sawada, Fukayama, Goto and Hirata, 2020)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from bench.cache.digests import derive_seed
from bench.methods.drums.assignment import best_assignment
from bench.methods.drums.divergence import cell_divergences, transition_matrix
from bench.methods.drums.system import PaperSystem


@dataclass
class TransDrums(PaperSystem):
    """Matches patterns whose transition probabilities are alike."""

    permute_columns: bool = True
    """False is eq. 1 as printed: column k of one song meets column k of the other, whatever M is."""
    numbering: Literal["appearance", "random"] = "appearance"
    """The order of the patterns, which breaks ties and pairs unpermuted columns. k-means has none."""
    last_row: Literal["uniform", "zero"] = "uniform"
    """The transitions from a pattern that only ends the song."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        """The M with the least summed divergence of matched rows (eq. 4)."""
        ours, theirs = self._numbers(base, "base"), self._numbers(source, "source")
        uniform = self.last_row == "uniform"
        cells = cell_divergences(
            transition_matrix(ours[base], uniform_last_row=uniform),
            transition_matrix(theirs[source], uniform_last_row=uniform),
        )
        if not self.permute_columns:  # Then a row's cost depends on its own target alone.
            same = np.eye(len(ours))
            cells = np.einsum("ij,ik,jl->ikjl", np.einsum("ikjk->ij", cells), same, same)
        return np.argsort(theirs)[best_assignment(cells)[ours]]

    def _numbers(self, labels: np.ndarray, role: str) -> np.ndarray:
        """(patterns,) each pattern's row and column in T."""
        numbers = np.arange(labels.max() + 1)
        if self.numbering == "random":
            np.random.default_rng(derive_seed(self.seed, role, labels)).shuffle(numbers)
        return numbers
