"""Scores of part formation. Parts have no names, and notes that are exactly alike are interchangeable."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bench.tasks.base import Metric, Scores
from bench.tasks.parts import note_scores
from bench.tasks.parts.notes import Parts, WithheldParts

ONSET_TOLERANCE = 0.05
_OFFSET_WEIGHT = 1e-4  # Offsets only break ties between notes that start together.
NOTES_FOUND = "notes_found"
METRICS = {
    "part_accuracy": Metric("Share of notes in the right part, with parts matched one to one"),
    "link_f": Metric("F-measure over links between consecutive notes of a part"),
    "link_precision": Metric("Share of estimated links that the reference has"),
    "link_recall": Metric("Share of reference links that the estimate has"),
    "part_count_error": Metric("Parts too many or too few", higher_is_better=False, worst=None),
    **note_scores.METRICS,
    NOTES_FOUND: Metric("Notes found for each note of the reference, where none were given", None),
}


@dataclass(frozen=True)
class Alignment:
    """An estimate beside its reference. Notes of one `kind` are the same note, or cannot be told apart."""

    reference_kinds: np.ndarray
    estimate_kinds: np.ndarray
    partner: dict[int, int]
    """The reference part of each estimated part that has one."""
    correct: float
    """Notes in the right part."""


def evaluate(reference: Parts, estimate: Parts) -> Scores:
    alignment, count = align(reference, estimate), len(reference.notes)
    values = {
        "part_accuracy": alignment.correct / count,
        "part_count_error": abs(len(estimate.names) - len(reference.names)),
    }
    true = _links(alignment.reference_kinds, reference.labels)
    found = _links(alignment.estimate_kinds, estimate.labels)
    if true:
        hits = (true & found).total()
        values["link_precision"] = hits / max(found.total(), 1)
        values["link_recall"] = hits / true.total()
        values["link_f"] = 2 * hits / (true.total() + found.total())
    values |= note_scores.evaluate(reference, estimate)
    if isinstance(reference, WithheldParts):
        values[NOTES_FOUND] = len(estimate.notes) / count
    weights = {name: float(count) for name in values if name != "part_count_error"}
    return Scores(values, weights, {"parts": len(reference.names), "parts_found": len(estimate.names)})


def align(reference: Parts, estimate: Parts) -> Alignment:
    from scipy.optimize import linear_sum_assignment
    from scipy.sparse import coo_array

    own, other = _kinds(reference.notes, estimate.notes)
    size = len(own) + len(other)
    true, found = (
        coo_array((np.ones(len(kinds)), (kinds, parts.labels)), shape=(size, len(parts.names))).tocsc()
        for kinds, parts in ((own, reference), (other, estimate))
    )
    # Copies of a note share its credit, or writing every note into every part would score 1.
    credit = np.minimum(true.sum(axis=1) / np.maximum(found.sum(axis=1), 1), 1)
    entries = found.tocoo()
    shared = np.zeros((len(reference.names), len(estimate.names)))
    for part, row in enumerate(shared):
        wanted = true[:, [part]].toarray()[entries.row, 0]
        np.add.at(row, entries.col, np.minimum(wanted, entries.data * credit[entries.row]))
    rows, columns = linear_sum_assignment(shared, maximize=True)
    partner = dict(zip(columns.tolist(), rows.tolist(), strict=True))
    return Alignment(own, other, partner, float(shared[rows, columns].sum()))


def _kinds(reference: np.ndarray, estimate: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A number for each note, shared by paired notes and by equal notes on either side."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    notes, count = np.vstack([reference, estimate]), len(reference)
    twins = np.flatnonzero((notes[1:] == notes[:-1]).all(axis=1))
    edges = np.vstack([np.column_stack([twins, twins + 1]), _pair_notes(notes, count)])
    graph = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(len(notes), len(notes)))
    kinds = connected_components(graph, directed=False)[1]
    return kinds[:count], kinds[count:]


def _pair_notes(notes: np.ndarray, count: int) -> np.ndarray:
    """(m, 2) rows of `notes`, whose first `count` are the reference's: equal in pitch and close in onset."""
    from scipy.optimize import linear_sum_assignment

    reach = ONSET_TOLERANCE + 1e-9
    order = np.lexsort((notes[:, 0], notes[:, 2]))
    breaks = np.flatnonzero((np.diff(notes[order, 0]) > reach) | (np.diff(notes[order, 2]) != 0)) + 1
    pairs = []
    for cluster in np.split(order, breaks):
        own, other = cluster[cluster < count], cluster[cluster >= count]
        apart = np.abs(notes[own, None, :2] - notes[None, other, :2])
        is_near = apart[..., 0] <= reach
        rows, columns = linear_sum_assignment(np.where(is_near, apart @ [1, _OFFSET_WEIGHT], 1e3))
        pairs += [(own[i], other[j]) for i, j in zip(rows, columns, strict=True) if is_near[i, j]]
    return np.array(pairs, int).reshape(-1, 2)


def _links(kinds: np.ndarray, labels: np.ndarray) -> Counter[tuple[int, int]]:
    """Neighbours within each part. A chord counts as its notes in a row, from the top down."""
    order = np.argsort(labels, kind="stable")
    rows = zip(labels[order].tolist(), kinds[order].tolist(), strict=True)
    return Counter((a, b) for (part, a), (other, b) in pairwise(rows) if part == other)
