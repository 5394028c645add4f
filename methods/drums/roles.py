"""A mapping that keeps fills as fills and grooves as grooves."""

import numpy as np

from bench.methods.drums.assignment import best_assignment
from bench.methods.drums.divergence import cell_divergences
from bench.methods.drums.inputs import facts_of
from bench.methods.drums.phrases import phrase_ends
from bench.tasks.drums.sequences import bigram_counts
from bench.tasks.drums.types import Patterns

HEARD = "fill_odds"
"""The fact that holds each pattern's log odds of being a fill, by its sound."""
_RARE = 1 / 16  # A pattern with this share of the bars is as likely a fill as not.
# The terms of a pattern's log odds of being a fill.
_OFFSET = -2.4
_RARITY = 0.5
_ISOLATION = 2.0
_PHRASE_END = 2.0
_SONG_END = -2.0
_SOUND = 2.0  # How much more a pattern's sound counts than its places.
_SHARING_COST = 0.05  # For sending two base patterns to one source pattern.


def fill_probabilities(song: Patterns) -> np.ndarray:
    """(count,) the probability that each pattern is a fill, from its places and, if known, its sound.

    A fill tends to be rare, not to be repeated within two bars, and to end a phrase but not the song.
    """
    labels = song.labels
    bar_counts = np.bincount(labels)
    isolation = np.bincount(labels, ~_recurs_nearby(labels)) / bar_counts
    commonness = bar_counts / len(labels) / _RARE
    stands_out = (isolation + 1 / (1 + commonness**2)) / 2
    ends_phrase = phrase_ends(labels, stands_out[labels])
    last_pattern = labels[-1]

    log_odds = _OFFSET + _ISOLATION * isolation - _RARITY * np.log(commonness)
    log_odds += _PHRASE_END * np.bincount(labels, ends_phrase) / bar_counts
    log_odds[last_pattern] += _SONG_END / bar_counts[last_pattern]
    log_odds += _SOUND * facts_of(song).get(HEARD, 0)
    return 0.5 + 0.5 * np.tanh(log_odds / 2)  # The logistic function.


def map_roles(base: Patterns, source: Patterns, role_weight: float, bijection: bool) -> np.ndarray:
    """The M with the least divergence of bigrams plus `role_weight` × the expected share of changed roles.

    The paper's rows all weigh the same. Here the distributions are joint, so common transitions weigh more.
    """
    costs = cell_divergences(_bigram_shares(base.labels), _bigram_shares(source.labels))
    if not bijection:
        shares_a_target = np.multiply.outer(1 - np.eye(base.count), np.eye(source.count))
        costs += shares_a_target * _SHARING_COST / base.count
    base_fills = fill_probabilities(base)[:, None]
    source_fills = fill_probabilities(source)
    role_changes = base_fills * (1 - source_fills) + source_fills * (1 - base_fills)
    diagonal = np.einsum("iijj->ij", costs)  # A view of the costs that depend on one pattern's target alone.
    diagonal += role_weight * role_changes / base.count
    return best_assignment(costs, distinct=bijection)


def _recurs_nearby(labels: np.ndarray) -> np.ndarray:
    """(bars,) whether each bar's pattern is also played one or two bars before or after it."""
    recurs = np.zeros(len(labels), bool)
    for lag in (1, 2):
        is_same = labels[lag:] == labels[:-lag]
        recurs[lag:] |= is_same
        recurs[:-lag] |= is_same
    return recurs


def _bigram_shares(labels: np.ndarray) -> np.ndarray:
    return bigram_counts(labels) / max(len(labels) - 1, 1)
