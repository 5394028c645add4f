"""Scores of notes that were found in audio: right in pitch and onset, and right in their part too."""

import numpy as np

from bench.tasks.base import Metric
from bench.tasks.parts.notes import Parts

_TOLERANCES = {"": 50, "_100ms": 100}
"""Milliseconds, by the ending of the metric's name."""
_PITCH_APART = 1 << 32
METRICS = {
    "part_note_f": Metric("F-measure of notes whose pitch, onset (50 ms) and part are right"),
    "note_f": Metric("F-measure of notes whose pitch and onset (50 ms) are right"),
    "part_note_f_100ms": Metric("part_note_f with onsets within 100 ms"),
    "note_f_100ms": Metric("note_f with onsets within 100 ms"),
    "found_part_accuracy": Metric("Of the notes that were found, the share in the right part"),
}


def evaluate(reference: Parts, estimate: Parts) -> dict[str, float]:
    """Notes pair off one to one, as many as can, as in `mir_eval.transcription`. So do parts."""
    from scipy.optimize import linear_sum_assignment

    true, found = _keys(reference), _keys(estimate)
    order = np.argsort(found, kind="stable")
    found, labels, count = found[order], estimate.labels[order], len(estimate.names)
    values, half_total = dict[str, float](), (len(true) + len(found)) / 2
    for ending, reach in _TOLERANCES.items():
        (heard,) = _hits(true, found, 0 * labels, 1, reach)
        shared = np.array(
            [
                _hits(true[reference.labels == part], found, labels, count, reach)
                for part in range(len(reference.names))
            ]
        )
        placed = shared[linear_sum_assignment(shared, maximize=True)].sum()
        values |= {f"part_note_f{ending}": placed / half_total, f"note_f{ending}": heard / half_total}
    return values | {"found_part_accuracy": values["part_note_f"] / (values["note_f"] or 1)}


def _keys(parts: Parts) -> np.ndarray:
    """Onsets in milliseconds, with each pitch far from the next."""
    return np.rint(parts.notes[:, 0] * 1000 + parts.notes[:, 2] * _PITCH_APART).astype(np.int64)


def _hits(true: np.ndarray, found: np.ndarray, labels: np.ndarray, parts: int, reach: int) -> np.ndarray:
    """(parts,) the most pairs that each part of the sorted `found` can make. On a line, greedy is best."""
    true = np.sort(true)
    firsts, ends = np.searchsorted(true, found - reach), np.searchsorted(true, found + reach, "right")
    hits, free = [0] * parts, [0] * parts
    for first, end, part in np.column_stack([firsts, ends, labels])[firsts < ends].tolist():
        if (partner := max(first, free[part])) < end:
            hits[part], free[part] = hits[part] + 1, partner + 1
    return np.array(hits, int)
