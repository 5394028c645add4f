"""Hit rates of boundaries, and time-weighted genre accuracy."""

import math
from collections.abc import Sequence

from bench.tasks.base import Metric, Scores
from bench.tasks.boundaries.sections import Sections

_FIXED_WINDOWS = {"boundary_f_500ms": 0.5, "boundary_f_3s": 3.0}
_EDGE_SECONDS = 0.25  # Files disagree by this much on where a piece starts and ends.
_ROUNDING_SECONDS = 1e-6

METRICS = {
    "boundary_f": Metric("F-measure of a piece, with hits within one bar (the paper's AF as it defines it)"),
    "boundary_precision": Metric("Share of the boundaries found that are hits (AP)"),
    "boundary_recall": Metric("Share of the true boundaries that are hit (AR)"),
    "boundary_count": Metric("Boundaries found in a piece (AE)", None, None, (0, math.inf)),
    "boundary_f_of_means": Metric("Harmonic mean of AP and AR (the paper's AF as it prints it)", worst=None),
    "boundary_f_500ms": Metric("F-measure with hits within 0.5 s"),
    "boundary_f_3s": Metric("F-measure with hits within 3 s"),
    "genre_accuracy": Metric("Share of the time with the right genre, one label a section found", worst=None),
    "genre_accuracy_true_boundaries": Metric("The same, with one label a true section", worst=None),
    "genre_accuracy_no_boundaries": Metric("The same, with one label a piece", worst=None),
}


def inner_boundaries(
    reference: Sections, prediction: Sections
) -> tuple[list[tuple[float, float]], list[float]]:
    """The true (time, window) pairs and the found times, without those at the piece's start and end."""

    def is_inside(time: float) -> bool:
        is_end = reference.duration is not None and abs(time - reference.duration) <= _EDGE_SECONDS
        return abs(time) > _EDGE_SECONDS and not is_end

    true = zip(reference.boundaries, reference.hit_windows(), strict=True)
    return [pair for pair in true if is_inside(pair[0])], list(filter(is_inside, prediction.boundaries))


def evaluate(reference: Sections, prediction: Sections) -> Scores:
    true, found = inner_boundaries(reference, prediction)
    precision, recall, f_measure = hit_rates(true, found)
    values = {
        "boundary_f": f_measure,
        "boundary_precision": precision,
        "boundary_recall": recall,
        "boundary_count": float(len(found)),
    }
    for name, window in _FIXED_WINDOWS.items():
        values[name] = hit_rates([(time, window) for time, _ in true], found)[2]
    accuracies = _genre_accuracies(reference, prediction)
    return Scores(values | accuracies, dict.fromkeys(accuracies, reference.duration or 0.0))


def hit_rates(true: Sequence[tuple[float, float]], found: Sequence[float]) -> tuple[float, float, float]:
    """Precision, recall and F of times against (time, window) pairs. Rightly finding nothing scores 1."""
    if not true or not found:
        score = float(not true and not found)
        return score, score, score
    hits = len(true) - len(unmatched(true, found)[0])
    return hits / len(found), hits / len(true), 2 * hits / (len(found) + len(true))


def unmatched(
    true: Sequence[tuple[float, float]], found: Sequence[float]
) -> tuple[list[tuple[float, float]], list[float]]:
    """What the largest one-to-one matching leaves over. mir_eval's takes only one window for all boundaries.

    Greedy is exact here: the window that closes first takes the earliest free time within it.
    """
    missed, free = [], sorted(found)
    for time, window in sorted(true, key=sum):
        hit = next((other for other in free if abs(other - time) <= window + _ROUNDING_SECONDS), None)
        if hit is None:
            missed.append((time, window))
        else:
            free.remove(hit)
    return missed, free


def _genre_accuracies(reference: Sections, prediction: Sections) -> dict[str, float]:
    end = reference.duration
    if not (end and reference.genres and prediction.genres):
        return {}
    true_spans = reference.spans(end)

    def accuracy(spans: Sequence[tuple[float, float]], genres: Sequence[str]) -> float:
        agreed = sum(
            max(min(stop, true_stop) - max(start, true_start), 0.0)
            for (start, stop), genre in zip(spans, genres, strict=True)
            for (true_start, true_stop), true_genre in zip(true_spans, reference.genres, strict=True)
            if genre.casefold() == true_genre.casefold()
        )
        return min(agreed / end, 1.0)

    labelled = prediction.spans(min(prediction.duration or end, end))
    values = {"genre_accuracy": accuracy(labelled, prediction.genres)}
    if evidence := prediction.evidence:
        for name, spans in (("true_boundaries", true_spans), ("no_boundaries", [(0.0, end)])):
            values[f"genre_accuracy_{name}"] = accuracy(spans, [evidence.label(*span) for span in spans])
    return values
