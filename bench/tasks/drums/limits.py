"""Trivial and perfect answers to the drum task."""

import numpy as np

from bench.tasks.base import CEILING, Scores
from bench.tasks.drums.metrics import expected_scores, score_onsets
from bench.tasks.drums.sequences import order_of_appearance
from bench.tasks.drums.types import DRUMS, Onsets, PatternPair

_EIGHTH_SECONDS = 0.25


def mapping_limits(reference: PatternPair, is_free: bool) -> dict[str, Scores]:
    """A bijection cannot send more fills to fills than the source has, so its ceiling can be under 1."""
    base, source = reference.base, reference.source
    assert base.fills is not None and source.fills is not None
    to, in_order = np.eye(source.count), np.empty(base.count, int)
    in_order[order_of_appearance(base.labels)] = np.resize(order_of_appearance(source.labels), base.count)
    if is_free or base.count != source.count:
        perfect = np.where(base.fills, source.fills.argmax(), source.fills.argmin())
    else:
        perfect = np.argsort(source.fills)[np.argsort(np.argsort(base.fills))]
    chances = {
        "a random mapping": to.mean(axis=0),
        "patterns in order of appearance": to[in_order],
        CEILING: to[perfect],
    }
    return {name: Scores(expected_scores(reference, chance)) for name, chance in chances.items()}


def onset_limits(reference: Onsets) -> dict[str, Scores]:
    eighths = np.arange(0, reference.times.max(initial=0) + _EIGHTH_SECONDS, _EIGHTH_SECONDS)
    strokes = (eighths[::4], eighths[2::4], eighths)
    steady = Onsets(np.concatenate(strokes), np.repeat(np.arange(len(DRUMS)), list(map(len, strokes))))
    return {
        "a rock beat at 120 BPM": score_onsets(reference, steady),
        CEILING: score_onsets(reference, reference),
    }
