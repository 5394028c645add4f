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
    "boundary_count": Metric(
        "Boundaries found in a piece (AE)", higher_is_better=None, worst=None, bounds=(0, math.inf)
    ),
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
    true = []
    for time, window in zip(reference.boundaries, reference.hit_windows(), strict=True):
        if not _is_start_or_end(time, reference.duration):
            true.append((time, window))
    found = [time for time in prediction.boundaries if not _is_start_or_end(time, reference.duration)]
    return true, found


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
        true_with_fixed_window = [(time, window) for time, _ in true]
        _, _, values[name] = hit_rates(true_with_fixed_window, found)
    accuracies = _genre_accuracies(reference, prediction)
    weights = dict.fromkeys(accuracies, reference.duration or 0.0)
    return Scores(values | accuracies, weights)


def hit_rates(true: Sequence[tuple[float, float]], found: Sequence[float]) -> tuple[float, float, float]:
    """Precision, recall and F of times against (time, window) pairs. Rightly finding nothing scores 1."""
    if not true and not found:
        return 1.0, 1.0, 1.0
    if not true or not found:
        return 0.0, 0.0, 0.0
    missed, _ = unmatched(true, found)
    hits = len(true) - len(missed)
    precision = hits / len(found)
    recall = hits / len(true)
    f_measure = 2 * hits / (len(found) + len(true))
    return precision, recall, f_measure


def unmatched(
    true: Sequence[tuple[float, float]], found: Sequence[float]
) -> tuple[list[tuple[float, float]], list[float]]:
    """The true boundaries and the found times that the largest one-to-one matching leaves over.

    mir_eval's matching takes only one window for all boundaries. A greedy matching is exact here: the window
    that closes first takes the earliest free time within it.
    """
    missed = []
    free = sorted(found)
    for time, window in sorted(true, key=_window_end):
        hit = _first_within(free, time, window)
        if hit is None:
            missed.append((time, window))
        else:
            free.remove(hit)
    return missed, free


def _is_start_or_end(time: float, duration: float | None) -> bool:
    if abs(time) <= _EDGE_SECONDS:
        return True
    return duration is not None and abs(time - duration) <= _EDGE_SECONDS


def _window_end(boundary: tuple[float, float]) -> float:
    time, window = boundary
    return time + window


def _first_within(times: Sequence[float], centre: float, window: float) -> float | None:
    for time in times:
        if abs(time - centre) <= window + _ROUNDING_SECONDS:
            return time
    return None


def _genre_accuracies(reference: Sections, prediction: Sections) -> dict[str, float]:
    """Empty unless the reference has a duration and both sides have genres."""
    end = reference.duration
    if not end or not reference.genres or not prediction.genres:
        return {}
    found_spans = prediction.spans(min(prediction.duration or end, end))
    values = {"genre_accuracy": _genre_accuracy(reference, end, found_spans, prediction.genres)}
    if prediction.evidence is None:
        return values
    other_spans = {
        "genre_accuracy_true_boundaries": reference.spans(end),
        "genre_accuracy_no_boundaries": [(0.0, end)],
    }
    for name, spans in other_spans.items():
        genres = [prediction.evidence.label(start, stop) for start, stop in spans]
        values[name] = _genre_accuracy(reference, end, spans, genres)
    return values


def _genre_accuracy(
    reference: Sections, end: float, spans: Sequence[tuple[float, float]], genres: Sequence[str]
) -> float:
    """The share of the first `end` seconds in which the spans' genres are the reference's."""
    true_spans = reference.spans(end)
    overlaps = []
    for (start, stop), genre in zip(spans, genres, strict=True):
        for (true_start, true_stop), true_genre in zip(true_spans, reference.genres, strict=True):
            if genre.casefold() == true_genre.casefold():
                overlap = min(stop, true_stop) - max(start, true_start)
                overlaps.append(max(overlap, 0.0))
    return min(sum(overlaps) / end, 1.0)
