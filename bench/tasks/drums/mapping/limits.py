"""Scores of trivial mappings, and of the best one."""

import numpy as np

from bench.tasks.base import CEILING, Scores
from bench.tasks.drums.mapping.metrics import expected_scores
from bench.tasks.drums.sequences import order_of_appearance
from bench.tasks.drums.types import PatternPair, Patterns


def limits(reference: PatternPair, is_bijection: bool) -> dict[str, Scores]:
    """A bijection cannot send more fills to fills than the source has, so its ceiling can be under 1."""
    one_hot = np.eye(reference.source.count)
    in_order = _in_order_of_appearance(reference.base, reference.source)
    best = _best_targets(reference.base, reference.source, is_bijection)
    return {
        "a random mapping": Scores(expected_scores(reference, one_hot.mean(axis=0))),
        "patterns in order of appearance": Scores(expected_scores(reference, one_hot[in_order])),
        CEILING: Scores(expected_scores(reference, one_hot[best])),
    }


def _in_order_of_appearance(base: Patterns, source: Patterns) -> np.ndarray:
    """(base.count,) targets: first to first, second to second, and so on. The source's repeat if too few."""
    targets = np.empty(base.count, int)
    targets[order_of_appearance(base.labels)] = np.resize(order_of_appearance(source.labels), base.count)
    return targets


def _best_targets(base: Patterns, source: Patterns, is_bijection: bool) -> np.ndarray:
    """(base.count,) targets that keep as many fills and grooves in their roles as possible."""
    assert base.fills is not None and source.fills is not None
    if is_bijection and base.count == source.count:
        # Sort both songs' patterns with the grooves first, and pair them by rank.
        base_ranks = np.argsort(np.argsort(base.fills))
        return np.argsort(source.fills)[base_ranks]
    first_fill = source.fills.argmax()
    first_groove = source.fills.argmin()
    return np.where(base.fills, first_fill, first_groove)
