"""Chord metrics: the paper's frame accuracy, mir_eval's comparisons and segmentation, and MIREX's."""

import functools
import itertools

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.annotations.harte import chord_module
from bench.errors import InputError
from bench.journal import note
from bench.tasks.base import Metric, Scores
from bench.tasks.chords import mirex
from bench.tasks.chords.vocabulary import CLASS_LABELS, UNKNOWN, chord_class

FRAME_SECONDS = 0.1
_SHORTEST_GAP_SECONDS = 1e-3
_COMPARISONS = (
    *("root", "majmin", "majmin_inv", "mirex", "thirds", "thirds_inv"),
    *("triads", "triads_inv", "tetrads", "tetrads_inv", "sevenths", "sevenths_inv"),
)
_PAIRS_KEPT = 50_000
_known_matches: dict[tuple[str, str], np.ndarray] = {}
METRICS = {
    "frame_accuracy": Metric("share of 100 ms frames in the right one of 24 classes and no-chord"),
    **{name: Metric(f"mir_eval.chord.{name}") for name in (*_COMPARISONS, "underseg", "overseg", "seg")},
    **{name: Metric(f"{column} of MIREX's published tables") for name, column in mirex.VOCABULARIES.items()},
}


def evaluate(reference: Chords, prediction: Chords) -> Scores:
    """Score over the reference's span. In each metric an item weighs by the time that it compares."""
    if not isinstance(prediction, Chords):
        raise InputError(f"A chord method must return Chords, not {type(prediction).__name__}.")
    tags: dict[str, str | float] = {}
    if prediction.tuning_cents is not None:
        tags["tuning_cents"] = float(prediction.tuning_cents)
    if set(reference.labels) <= {"X"}:
        note("no score: the reference has no known chord")
        return Scores({}, tags=tags)
    start, end = float(np.min(reference.intervals)), float(np.max(reference.intervals))
    reference, prediction = covering(reference, start, end), covering(prediction, start, end)
    values, weights = _comparisons(reference, prediction)
    for name, value in _segmentation(reference, prediction).items():
        values[name], weights[name] = value, end - start
    correct = _correct_frames(reference, prediction, start, end)
    if len(correct):
        values["frame_accuracy"], weights["frame_accuracy"] = float(correct.mean()), len(correct)
    return Scores(values, weights, tags)


def covering(chords: Chords, start: float, end: float) -> Chords:
    """The chords cropped to a span and covering it exactly, with no-chord in the gaps."""
    if not np.isfinite(chords.intervals).all():
        raise InputError("A chord starts or ends at a time that is not a number.")
    onsets, reached = [(start, "N")], start
    for left, right, label in sorted(chords.rows()):
        left, right = max(left, start), min(right, end)
        if right <= left:
            continue
        if left - reached > _SHORTEST_GAP_SECONDS:
            onsets.append((reached, "N"))
        elif reached == start:
            left = start
        onsets.append((left, to_harte(label)))
        reached = right
    if end - reached > _SHORTEST_GAP_SECONDS:
        onsets.append((reached, "N"))
    ends = [time for time, _ in onsets[1:]] + [end]
    return Chords.from_rows((left, right, label) for (left, label), right in zip(onsets, ends, strict=True))


def class_shares(reference: Chords) -> dict[str, float]:
    """The frame accuracy of answering each class throughout. Empty if no frame is scored."""
    start, end = float(np.min(reference.intervals)), float(np.max(reference.intervals))
    classes = _frame_classes(covering(reference, start, end), start, end)
    counts = np.bincount(classes[classes != UNKNOWN], minlength=len(CLASS_LABELS))
    return dict(zip(CLASS_LABELS, (counts / counts.sum()).tolist(), strict=True)) if counts.any() else {}


def _correct_frames(reference: Chords, prediction: Chords, start: float, end: float) -> np.ndarray:
    expected, found = _frame_classes(reference, start, end), _frame_classes(prediction, start, end)
    return (expected == found)[expected != UNKNOWN]


def _frame_classes(chords: Chords, start: float, end: float) -> np.ndarray:
    count = max(round((end - start) / FRAME_SECONDS), 1)
    centres = np.minimum(start + (np.arange(count) + 0.5) * FRAME_SECONDS, np.nextafter(end, start))
    firsts = np.searchsorted(centres, chords.intervals[:, 0])
    return np.repeat([chord_class(label) for label in chords.labels], np.diff(firsts, append=count))


def label_pairs(reference: Chords, prediction: Chords) -> tuple[list[str], list[str], np.ndarray]:
    """Each distinct (reference, predicted) pair of labels, and the (n,) seconds that it lasts."""
    edges = np.union1d(reference.intervals, prediction.intervals)
    (true, rows), (found, columns) = (_labels_at(side, edges[:-1]) for side in (reference, prediction))
    pairs, index = np.unique(rows * len(found) + columns, return_inverse=True)
    expected, answers = true[pairs // len(found)].tolist(), found[pairs % len(found)].tolist()
    return expected, answers, np.bincount(index, np.diff(edges))


def _labels_at(chords: Chords, times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct labels, and the index among them of each time's. The chords have no gaps."""
    labels, index = np.unique(chords.labels, return_inverse=True)
    return labels, index[np.searchsorted(chords.intervals[:, 0], times, side="right") - 1]


def _comparisons(reference: Chords, prediction: Chords) -> tuple[dict[str, float], dict[str, float]]:
    expected, found, seconds = label_pairs(reference, prediction)
    matches = _matches(expected, found)
    compared = (matches >= 0) * seconds[:, None]
    sums = zip(
        (*_COMPARISONS, *mirex.VOCABULARIES), (matches * compared).sum(0), compared.sum(0), strict=True
    )
    values, weights = {}, {}
    for name, right, total in sums:
        if total:
            values[name], weights[name] = float(right / total), float(total)
    return values, weights


def _matches(expected: list[str], found: list[str]) -> np.ndarray:
    """(pairs, comparisons) of 1, 0, or -1 outside the vocabulary. Most pairs recur from song to song."""
    known = _known_matches if len(_known_matches) < _PAIRS_KEPT else {}
    pairs = list(zip(expected, found, strict=True))
    if new := [pair for pair in pairs if pair not in known]:
        sides = [list(side) for side in zip(*new, strict=True)]
        columns = [getattr(chord_module(), name)(*sides) for name in _COMPARISONS]
        columns += [mirex.compare(name, *sides) for name in mirex.VOCABULARIES]
        known.update(zip(new, np.column_stack(columns), strict=True))
    return np.array([known[pair] for pair in pairs])


def _segmentation(reference: Chords, prediction: Chords) -> dict[str, float]:
    """As mir_eval's, whose loop over intervals would take longer than all the other metrics."""
    expected, found = _changes(reference), _changes(prediction)
    edges = np.union1d(expected, found)
    under, over = (
        float(np.maximum.reduceat(np.diff(edges), np.searchsorted(edges, own[:-1])).sum() / np.ptp(edges))
        for own in (found, expected)
    )
    return {"underseg": under, "overseg": over, "seg": min(under, over)}


def _changes(chords: Chords) -> np.ndarray:
    """(n,) seconds: the start, each change to a chord of other notes, and the end."""
    notes = [_notes(label) for label in chords.labels]
    is_new = [True, *(before != after for before, after in itertools.pairwise(notes))]
    return np.append(chords.intervals[is_new, 0], chords.intervals[-1, 1])


@functools.cache
def _notes(label: str) -> tuple[int, ...]:
    root, semitones, bass = chord_module().encode(label, True)
    return root, bass, *semitones.tolist()
