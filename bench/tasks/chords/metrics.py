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
    "root",
    "majmin",
    "majmin_inv",
    "mirex",
    "thirds",
    "thirds_inv",
    "triads",
    "triads_inv",
    "tetrads",
    "tetrads_inv",
    "sevenths",
    "sevenths_inv",
)
_SEGMENTATION = ("underseg", "overseg", "seg")
# Most pairs of labels recur from song to song, so their comparisons are remembered.
_MOST_REMEMBERED_PAIRS = 50_000
_remembered_matches: dict[tuple[str, str], np.ndarray] = {}


def _declare_metrics() -> dict[str, Metric]:
    metrics = {"frame_accuracy": Metric("share of 100 ms frames in the right one of 24 classes and no-chord")}
    for name in _COMPARISONS + _SEGMENTATION:
        metrics[name] = Metric(f"mir_eval.chord.{name}")
    for name, column in mirex.VOCABULARIES.items():
        metrics[name] = Metric(f"{column} of MIREX's published tables")
    return metrics


METRICS = _declare_metrics()


def evaluate(reference: Chords, prediction: Chords) -> Scores:
    """Score over the reference's span. Each metric weights the item by the time that it compares."""
    if not isinstance(prediction, Chords):
        raise InputError(f"A chord method must return Chords, not {type(prediction).__name__}.")
    tags: dict[str, str | float] = {}
    if prediction.tuning_cents is not None:
        tags["tuning_cents"] = float(prediction.tuning_cents)
    if set(reference.labels) <= {"X"}:
        note("no score: the reference has no known chord")
        return Scores({}, tags=tags)
    start, end = time_span(reference)
    reference = covering(reference, start, end)
    prediction = covering(prediction, start, end)

    values, weights = _comparisons(reference, prediction)
    for name, value in _segmentation(reference, prediction).items():
        values[name] = value
        weights[name] = end - start
    is_correct = _correct_frames(reference, prediction, start, end)
    if len(is_correct) > 0:
        values["frame_accuracy"] = float(is_correct.mean())
        weights["frame_accuracy"] = len(is_correct)
    return Scores(values, weights, tags)


def time_span(chords: Chords) -> tuple[float, float]:
    """The first start and the last end, in seconds."""
    return float(np.min(chords.intervals)), float(np.max(chords.intervals))


def covering(chords: Chords, start: float, end: float) -> Chords:
    """The chords cropped to a span and covering it exactly, with no-chord in the gaps."""
    if not np.isfinite(chords.intervals).all():
        raise InputError("A chord starts or ends at a time that is not a number.")
    onsets = [start]
    labels = ["N"]
    covered_until = start
    for onset, offset, label in sorted(chords.rows()):
        onset = max(onset, start)
        offset = min(offset, end)
        if offset <= onset:
            continue
        if onset - covered_until > _SHORTEST_GAP_SECONDS:
            onsets.append(covered_until)
            labels.append("N")
        elif covered_until == start:
            onset = start
        onsets.append(onset)
        labels.append(to_harte(label))
        covered_until = offset
    if end - covered_until > _SHORTEST_GAP_SECONDS:
        onsets.append(covered_until)
        labels.append("N")
    offsets = [*onsets[1:], end]
    return Chords.from_rows(zip(onsets, offsets, labels, strict=True))


def class_shares(reference: Chords) -> dict[str, float]:
    """The frame accuracy of answering each class throughout. Empty if no frame is scored."""
    start, end = time_span(reference)
    classes = _frame_classes(covering(reference, start, end), start, end)
    counts = np.bincount(classes[classes != UNKNOWN], minlength=len(CLASS_LABELS))
    if not counts.any():
        return {}
    shares = counts / counts.sum()
    return dict(zip(CLASS_LABELS, shares.tolist(), strict=True))


def _correct_frames(reference: Chords, prediction: Chords, start: float, end: float) -> np.ndarray:
    """(n,) whether the class is right, for each frame in which the reference's is known."""
    expected = _frame_classes(reference, start, end)
    found = _frame_classes(prediction, start, end)
    is_correct = expected == found
    return is_correct[expected != UNKNOWN]


def _frame_classes(chords: Chords, start: float, end: float) -> np.ndarray:
    """(frames,) the class at the centre of each frame."""
    count = max(round((end - start) / FRAME_SECONDS), 1)
    centres = start + (np.arange(count) + 0.5) * FRAME_SECONDS
    centres = np.minimum(centres, np.nextafter(end, start))
    first_frames = np.searchsorted(centres, chords.intervals[:, 0])
    frame_counts = np.diff(first_frames, append=count)
    classes = [chord_class(label) for label in chords.labels]
    return np.repeat(classes, frame_counts)


def label_pairs(reference: Chords, prediction: Chords) -> tuple[list[str], list[str], np.ndarray]:
    """Each distinct (reference, predicted) pair of labels, and the (n,) seconds that it lasts."""
    edges = np.union1d(reference.intervals, prediction.intervals)
    true_labels, true_indices = _labels_at(reference, edges[:-1])
    found_labels, found_indices = _labels_at(prediction, edges[:-1])
    # One number stands for a pair of indices.
    codes = true_indices * len(found_labels) + found_indices
    distinct_codes, pair_of_interval = np.unique(codes, return_inverse=True)
    expected = true_labels[distinct_codes // len(found_labels)].tolist()
    found = found_labels[distinct_codes % len(found_labels)].tolist()
    seconds = np.bincount(pair_of_interval, weights=np.diff(edges))
    return expected, found, seconds


def _labels_at(chords: Chords, times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct labels, and for each time the index of its label among them. The chords have no gaps."""
    labels, label_of_chord = np.unique(chords.labels, return_inverse=True)
    chord_at_time = np.searchsorted(chords.intervals[:, 0], times, side="right") - 1
    return labels, label_of_chord[chord_at_time]


def _comparisons(reference: Chords, prediction: Chords) -> tuple[dict[str, float], dict[str, float]]:
    """The score under each of mir_eval's and MIREX's comparisons, and the seconds that it compares."""
    expected, found, seconds = label_pairs(reference, prediction)
    matches = _matches(expected, found)
    compared_seconds = (matches >= 0) * seconds[:, None]
    right_totals = (matches * compared_seconds).sum(axis=0)
    compared_totals = compared_seconds.sum(axis=0)

    names = [*_COMPARISONS, *mirex.VOCABULARIES]
    values = {}
    weights = {}
    for name, right, compared in zip(names, right_totals, compared_totals, strict=True):
        if compared:
            values[name] = float(right / compared)
            weights[name] = float(compared)
    return values, weights


def _matches(expected: list[str], found: list[str]) -> np.ndarray:
    """(pairs, comparisons) 1 for right, 0 for wrong, and -1 where the reference is outside the vocabulary."""
    known = _remembered_matches
    if len(known) >= _MOST_REMEMBERED_PAIRS:
        known = {}
    pairs = list(zip(expected, found, strict=True))
    new_pairs = [pair for pair in pairs if pair not in known]
    if new_pairs:
        known.update(zip(new_pairs, _compare(new_pairs), strict=True))
    return np.array([known[pair] for pair in pairs])


def _compare(pairs: list[tuple[str, str]]) -> np.ndarray:
    """(pairs, comparisons) as in `_matches`, computed afresh."""
    expected = [pair[0] for pair in pairs]
    found = [pair[1] for pair in pairs]
    columns = []
    for name in _COMPARISONS:
        compare = getattr(chord_module(), name)
        columns.append(compare(expected, found))
    for name in mirex.VOCABULARIES:
        columns.append(mirex.compare(name, expected, found))
    return np.column_stack(columns)


def _segmentation(reference: Chords, prediction: Chords) -> dict[str, float]:
    """As mir_eval's, whose loop over intervals would take longer than all the other metrics."""
    expected = _changes(reference)
    found = _changes(prediction)
    all_changes = np.union1d(expected, found)
    under = _uncut_share(found, all_changes)
    over = _uncut_share(expected, all_changes)
    return {"underseg": under, "overseg": over, "seg": min(under, over)}


def _uncut_share(changes: np.ndarray, all_changes: np.ndarray) -> float:
    """Cut each segment between `changes` at `all_changes`. The share of the time in its longest pieces."""
    piece_seconds = np.diff(all_changes)
    first_pieces = np.searchsorted(all_changes, changes[:-1])
    longest_pieces = np.maximum.reduceat(piece_seconds, first_pieces)
    return float(longest_pieces.sum() / np.ptp(all_changes))


def _changes(chords: Chords) -> np.ndarray:
    """(n,) seconds: the start, each change to a chord of other notes, and the end."""
    is_change = [True]
    for before, after in itertools.pairwise(chords.labels):
        is_change.append(_notes(before) != _notes(after))
    return np.append(chords.intervals[is_change, 0], chords.intervals[-1, 1])


@functools.cache
def _notes(label: str) -> tuple[int, int, tuple[int, ...]]:
    root, semitones, bass = chord_module().encode(label, reduce_extended_chords=True)
    return root, bass, tuple(semitones.tolist())
