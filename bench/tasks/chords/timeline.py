"""Chords for `bench inspect`. They disagree where `frame_accuracy` counts an error."""

import functools
from collections import defaultdict

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.annotations.harte import chord_module
from bench.tasks.chords.metrics import covering, time_span
from bench.tasks.chords.vocabulary import CLASS_LABELS, UNKNOWN, chord_classes
from bench.tasks.timeline import Mark, Timeline, merged

_BASS_C = 48
_MIDDLE_C = 60


def timeline(reference: Chords, prediction: Chords | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    first, last = time_span(reference)
    true = covering(reference, first, last)
    found = covering(prediction, first, last)
    edges = np.union1d(true.intervals, found.intervals)
    starts = edges[:-1]
    ends = edges[1:]
    true_classes = chord_classes(true.at(starts)).tolist()
    found_classes = chord_classes(found.at(starts)).tolist()

    errors = []
    seconds: dict[tuple[str, str], float] = defaultdict(float)
    for start, end, expected, answer in zip(starts, ends, true_classes, found_classes, strict=True):
        if expected == UNKNOWN:
            continue
        seconds[_class_label(expected), _class_label(answer)] += end - start
        if expected != answer:
            errors.append((start, end))
    return Timeline(_marks(reference), _marks(prediction), merged(errors), dict(seconds))


def _class_label(class_index: int) -> str:
    if class_index == UNKNOWN:
        return "X"
    return CLASS_LABELS[class_index]


def _marks(chords: Chords) -> list[Mark]:
    return [Mark(start, end, label, pitches=_pitches(label)) for start, end, label in chords.rows()]


@functools.cache
def _pitches(label: str) -> tuple[float, ...]:
    """The bass, and the chord's notes in the octave of middle C."""
    root, semitones, bass = chord_module().encode(to_harte(label))
    if root < 0:
        return ()
    pitches = [_BASS_C + (root + bass) % 12]
    for step in np.flatnonzero(semitones).tolist():
        pitches.append(_MIDDLE_C + (root + step) % 12)
    return tuple(pitches)
