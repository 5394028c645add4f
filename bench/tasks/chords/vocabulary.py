"""The chord paper's classes: 12 major, 12 minor, and no-chord."""

import functools

import numpy as np

from bench.annotations.harte import chord_module

PITCH_NAMES = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
_MAJOR_LABELS = [f"{root}:maj" for root in PITCH_NAMES]
_MINOR_LABELS = [f"{root}:min" for root in PITCH_NAMES]
CLASS_LABELS = (*_MAJOR_LABELS, *_MINOR_LABELS, "N")
NO_CHORD = 24
UNKNOWN = -1


@functools.cache
def chord_class(label: str) -> int:
    """Index into `CLASS_LABELS`, by the third (Table 1), or `UNKNOWN` for X.

    A chord is minor if it has a minor third and no major one. So a chord with no third is major, as sus4 is.
    """
    if label == "N":
        return NO_CHORD
    if label == "X":
        return UNKNOWN
    # The bass is cut off: mir_eval would add it to the chord, and a bass on b3 does not make C:5 minor.
    without_bass = label.partition("/")[0]
    root, semitones, _ = chord_module().encode(without_bass)
    if semitones[3] and not semitones[4]:
        return int(root) + 12
    return int(root)


def chord_classes(labels: np.ndarray) -> np.ndarray:
    """(n,) classes of (n,) labels."""
    names, index = np.unique(labels, return_inverse=True)
    classes = np.array([chord_class(str(name)) for name in names], int)
    return classes[index]
