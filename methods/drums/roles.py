"""A mapping that keeps fills as fills and grooves as grooves."""

import numpy as np

from bench.methods.drums.assignment import best_assignment
from bench.methods.drums.divergence import cell_divergences
from bench.methods.drums.phrases import phrase_ends
from bench.tasks.drums.sequences import bigram_counts
from bench.tasks.drums.types import DescribedPatterns, Patterns

HEARD = "fill_odds"
"""The fact that holds each pattern's log odds of being a fill, by its sound."""
_RARE = 1 / 16  # A pattern with this share of the bars is as likely a fill as not.
_RARITY, _ISOLATION, _PHRASE_END, _SONG_END, _OFFSET = 0.5, 2.0, 2.0, -2.0, -2.4  # Log odds.
_SOUND = 2.0  # How much more a pattern's sound counts than its places.
_SHARING_COST = 0.05


def fill_chances(song: Patterns) -> np.ndarray:
    """(count,) how likely each pattern is a fill, with its sound counted in where that was heard.

    A fill tends to be rare, not to be repeated within two bars, and to end a phrase but not the song.
    """
    labels, padded = song.labels, np.pad(song.labels, 2, constant_values=-1)
    recurs = np.any([padded[lag : lag + len(labels)] == labels for lag in (0, 1, 3, 4)], axis=0)
    bars = np.bincount(labels)
    isolation, commonness = np.bincount(labels, ~recurs) / bars, bars / len(labels) / _RARE
    stands_out = (isolation + 1 / (1 + commonness**2)) / 2
    odds = _OFFSET + _ISOLATION * isolation - _RARITY * np.log(commonness)
    odds += _PHRASE_END * np.bincount(labels, phrase_ends(labels, stands_out[labels])) / bars
    odds[labels[-1]] += _SONG_END / bars[labels[-1]]
    if isinstance(song, DescribedPatterns):
        odds += _SOUND * song.facts.get(HEARD, 0)
    return 0.5 + 0.5 * np.tanh(odds / 2)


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
