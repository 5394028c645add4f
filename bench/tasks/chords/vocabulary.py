"""The chord paper's classes: 12 major, 12 minor, and no-chord."""

import functools

import numpy as np

from bench.annotations.harte import chord_module

PITCH_NAMES = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
CLASS_LABELS = (*(f"{root}:{quality}" for quality in ("maj", "min") for root in PITCH_NAMES), "N")
NO_CHORD = 24
UNKNOWN = -1


@functools.cache
def chord_class(label: str) -> int:
    """Index into `CLASS_LABELS`, by the third (Table 1), or `UNKNOWN` for X.

    A chord is minor if it has a minor third and no major one. So a chord with no third is major, as sus4 is.
    """
    if label in ("N", "X"):
        return NO_CHORD if label == "N" else UNKNOWN
    # The bass is cut off: mir_eval would add it to the chord, and a bass on b3 does not make C:5 minor.
    root, semitones, _ = chord_module().encode(label.partition("/")[0])
    return int(root) + 12 * bool(semitones[3] and not semitones[4])


def chord_classes(labels: np.ndarray) -> np.ndarray:
    """(n,) classes of (n,) labels."""
    names, index = np.unique(labels, return_inverse=True)
    return np.array([chord_class(str(name)) for name in names], int)[index]
