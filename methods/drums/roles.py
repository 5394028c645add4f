"""A mapping that keeps fills as fills and grooves as grooves."""

import numpy as np

from bench.methods.drums.assignment import best_assignment
from bench.methods.drums.divergence import cell_divergences
from bench.tasks.drums.sequences import bigram_counts
from bench.tasks.drums.types import Patterns

_RARE = 1 / 16  # A pattern with this share of the bars is as likely a fill as not.
_SHARING_COST = 0.05


def fill_chances(song: Patterns) -> np.ndarray:
    """(count,) how likely each pattern is a fill: rare, and not repeated within two bars.

    Where fills were detected in the audio, that counts as much as both cues together.
    """
    labels, padded = song.labels, np.pad(song.labels, 2, constant_values=-1)
    recurs = np.any([padded[lag : lag + len(labels)] == labels for lag in (0, 1, 3, 4)], axis=0)
    bars = np.bincount(labels)
    isolation, rarity = np.bincount(labels, ~recurs) / bars, 1 / (1 + (bars / len(labels) / _RARE) ** 2)
    chances = (isolation + rarity) / 2
    return chances if song.fills is None else (chances + song.fills) / 2


def map_roles(base: Patterns, source: Patterns, role_weight: float, bijection: bool) -> np.ndarray:
    """The M with the least divergence of bigrams plus `role_weight` × the expected share of changed roles.

    The paper's rows all weigh the same. Here the distributions are joint, so common transitions weigh more.
    """
    ours, theirs = (bigram_counts(song.labels) / max(len(song.labels) - 1, 1) for song in (base, source))
    costs = cell_divergences(ours, theirs)
    if not bijection:
        costs += np.multiply.outer(1 - np.eye(base.count), np.eye(source.count)) * _SHARING_COST / base.count
    p, q = fill_chances(base)[:, None], fill_chances(source)
    np.einsum("iijj->ij", costs)[:] += role_weight * (p * (1 - q) + q * (1 - p)) / base.count
    return best_assignment(costs, distinct=bijection)
