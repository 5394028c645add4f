"""Chords to see and hear. They disagree where `frame_accuracy` counts an error."""

import functools
from collections import defaultdict

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.annotations.harte import chord_module
from bench.tasks.chords.metrics import covering
from bench.tasks.chords.vocabulary import CLASS_LABELS, UNKNOWN, chord_classes
from bench.tasks.timeline import Mark, Timeline, merged

_BASS_C, _MIDDLE_C = 48, 60


def timeline(reference: Chords, prediction: Chords | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    span = float(reference.intervals.min()), float(reference.intervals.max())
    true, found = covering(reference, *span), covering(prediction, *span)
    edges = np.union1d(true.intervals, found.intervals)
    classes = (chord_classes(side.at(edges[:-1])).tolist() for side in (true, found))
    errors, seconds = [], defaultdict[tuple[str, str], float](float)
    for start, end, expected, answer in zip(edges[:-1], edges[1:], *classes, strict=True):
        if expected != UNKNOWN:
            seconds[CLASS_LABELS[expected], "X" if answer == UNKNOWN else CLASS_LABELS[answer]] += end - start
            errors += [(start, end)] * (expected != answer)
    return Timeline(_marks(reference), _marks(prediction), merged(errors), dict(seconds))


def _marks(chords: Chords) -> list[Mark]:
    return [Mark(start, end, label, pitches=_pitches(label)) for start, end, label in chords.rows()]


@functools.cache
def _pitches(label: str) -> tuple[float, ...]:
    """The bass, and the chord's notes in the octave of middle C."""
    root, semitones, bass = chord_module().encode(to_harte(label))
    if root < 0:
        return ()
    upper = (_MIDDLE_C + (root + step) % 12 for step in np.flatnonzero(semitones).tolist())
    return _BASS_C + (root + bass) % 12, *upper
