"""Scores of the patterns that a method found in audio, against the reference's."""

import numpy as np

from bench.tasks.base import Metric
from bench.tasks.drums.matching import Match
from bench.tasks.drums.types import Patterns

METRICS = {
    "cluster_ari": Metric(
        "adjusted Rand index of the found patterns, mean of both songs", worst=0.0, bounds=(-1, 1)
    ),
    "cluster_accuracy": Metric("share of bars whose found pattern is matched to their own"),
    "fill_detection": Metric("F-measure of bars, where a found pattern is a fill if its match is one"),
    "fill_flag_f": Metric("F-measure of the bars that the method itself calls fills", worst=None),
}


def evaluate(reference: Patterns, found: Patterns, match: Match) -> dict[str, float]:
    """Score one song. If its reference has no fill, the scores of fills are left out for every method."""
    from sklearn.metrics import adjusted_rand_score

    assert reference.fills is not None
    matched_labels = match.pattern_of[match.found]
    is_right = (matched_labels == reference.labels) & (match.cluster_of[reference.labels] == match.found)
    values = {
        "cluster_ari": adjusted_rand_score(reference.labels, match.found),
        "cluster_accuracy": np.mean(is_right),
    }
    is_fill = reference.fills[reference.labels]
    if is_fill.any():
        values["fill_detection"] = _f_measure(is_fill, reference.fills[matched_labels])
        if found.fills is not None:
            values["fill_flag_f"] = _f_measure(is_fill, found.fills[match.found])
    return values


def _f_measure(true: np.ndarray, estimated: np.ndarray) -> float:
    """Of two (bars,) arrays of flags."""
    hits = (true & estimated).sum()
    return 2 * float(hits / (true.sum() + estimated.sum()))
