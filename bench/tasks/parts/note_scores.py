"""Scores of notes that were found in audio: right in pitch and onset, and right in their part too."""

import numpy as np

from bench.tasks.base import Metric
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import ONSET, PITCH

_TOLERANCES = {"": 50, "_100ms": 100}
"""Milliseconds, by the ending of the metric's name."""
_MILLISECONDS_BETWEEN_PITCHES = 1 << 32
METRICS = {
    "part_note_f": Metric("F-measure of notes whose pitch, onset (50 ms) and part are right"),
    "note_f": Metric("F-measure of notes whose pitch and onset (50 ms) are right"),
    "part_note_f_100ms": Metric("part_note_f with onsets within 100 ms"),
    "note_f_100ms": Metric("note_f with onsets within 100 ms"),
    "found_part_accuracy": Metric("Of the notes that were found, the share in the right part"),
}


def evaluate(reference: Parts, estimate: Parts) -> dict[str, float]:
    """As many notes as possible are paired one to one, as in `mir_eval.transcription`. So are the parts."""
    from scipy.optimize import linear_sum_assignment

    true = _positions(reference)
    found = _positions(estimate)
    order = np.argsort(found, kind="stable")
    found = found[order]
    found_labels = estimate.labels[order]
    all_in_one_part = np.zeros_like(found_labels)
    mean_note_count = (len(true) + len(found)) / 2

    values = {}
    for ending, tolerance in _TOLERANCES.items():
        note_hits = _hits(true, found, all_in_one_part, 1, tolerance)[0]
        hits_by_part = []
        for part in range(len(reference.names)):
            true_in_part = true[reference.labels == part]
            hits_by_part.append(_hits(true_in_part, found, found_labels, len(estimate.names), tolerance))
        shared_notes = np.array(hits_by_part)
        rows, columns = linear_sum_assignment(shared_notes, maximize=True)
        values[f"part_note_f{ending}"] = shared_notes[rows, columns].sum() / mean_note_count
        values[f"note_f{ending}"] = note_hits / mean_note_count
    values["found_part_accuracy"] = values["part_note_f"] / (values["note_f"] or 1)
    return values


def _positions(parts: Parts) -> np.ndarray:
    """(n,) the notes on one line: their onsets in milliseconds, with each pitch moved far from the next."""
    positions = parts.notes[:, ONSET] * 1000 + parts.notes[:, PITCH] * _MILLISECONDS_BETWEEN_PITCHES
    return np.rint(positions).astype(np.int64)


def _hits(
    true: np.ndarray, found: np.ndarray, labels: np.ndarray, part_count: int, tolerance: int
) -> np.ndarray:
    """(part_count,) the most pairs that the found notes of each part can make with the true notes.

    `found` is sorted, and `labels` has the part of each. On a line, it is best to give each note the first
    free partner within the tolerance.
    """
    true = np.sort(true)
    firsts = np.searchsorted(true, found - tolerance)
    ends = np.searchsorted(true, found + tolerance, side="right")
    candidates = np.column_stack([firsts, ends, labels])[firsts < ends]
    hits = [0] * part_count
    first_free = [0] * part_count
    for first, end, part in candidates.tolist():
        partner = max(first, first_free[part])
        if partner < end:
            hits[part] += 1
            first_free[part] = partner + 1
    return np.array(hits, int)
