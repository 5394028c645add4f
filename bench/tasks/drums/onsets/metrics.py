"""F-measures of drum onsets."""

from bench.tasks.base import Metric, Scores
from bench.tasks.drums.types import DRUMS, Onsets

WINDOW_SECONDS = 0.05
METRICS = {
    "onset_f": Metric("F-measure of kick, snare and hi-hat onsets within 50 ms, pooled over onsets"),
    "kick_f": Metric("onset_f of the kick alone"),
    "snare_f": Metric("onset_f of the snare alone"),
    "hihat_f": Metric("onset_f of the hihat alone"),
}


def evaluate(reference: Onsets, prediction: Onsets) -> Scores:
    """Each F-measure is weighted by its reference and estimated onsets, so a run's mean is the pooled F."""
    from mir_eval.util import match_events

    hits = {}
    onset_counts = {}
    for drum in DRUMS:
        played = reference.of(drum)
        found = prediction.of(drum)
        hits[f"{drum}_f"] = len(match_events(played, found, WINDOW_SECONDS))
        onset_counts[f"{drum}_f"] = len(played) + len(found)
    hits["onset_f"] = sum(hits.values())
    onset_counts["onset_f"] = sum(onset_counts.values())

    values: dict[str, float] = {}
    weights: dict[str, float] = {}
    for name, count in onset_counts.items():
        if count > 0:
            values[name] = 2 * hits[name] / count
            weights[name] = count
    return Scores(values, weights)
