"""TransDrums (Sawada, Fukayama, Goto and Hirata, 2020)."""

from dataclasses import dataclass

import numpy as np

from bench.methods.drums.assignment import best_assignment
from bench.methods.drums.divergence import cell_divergences, transition_matrix
from bench.methods.drums.system import PaperSystem


@dataclass
class TransDrums(PaperSystem):
    """Matches patterns whose transition probabilities are alike."""

    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        """The M with the least summed divergence of matched rows (eq. 4). M permutes the columns too."""
        return best_assignment(cell_divergences(transition_matrix(base), transition_matrix(source)))
