"""The vocabularies of MIREX's published tables (Pauwels and Peeters, 2013).

mir_eval asks whether two labels have the same notes. MIREX first maps each to the triad or tetrad that it
is built on, so `C/2` and `C:maj(*5)` are C major. The rules were worked out from the official 2017 results.
"""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bench.annotations.harte import chord_module

VOCABULARIES = {
    "mirex_majmin": "MirexMajMin",
    "mirex_majmin_bass": "MirexMajMinBass",
    "mirex_sevenths": "MirexSevenths",
    "mirex_sevenths_bass": "MirexSeventhsBass",
}
"""Each metric, and its column in MIREX's tables."""
_SEMITONES = {
    "maj": (4, 7),
    "min": (3, 7),
    "maj7": (4, 7, 11),
    "7": (4, 7, 10),
    "min7": (3, 7, 10),
}


class Mapped(NamedTuple):
    root: int
    quality: str
    bass: int
    """Semitones above the root."""


def compare(metric: str, expected: Sequence[str], found: Sequence[str]) -> np.ndarray:
    """(n,) 1 or 0 for each pair of labels, and -1 where the reference is outside the vocabulary."""
    matches = []
    for reference, estimate in zip(expected, found, strict=True):
        target = _mapped(reference, metric)
        if target is None:
            matches.append(-1.0)
        else:
            matches.append(float(target == _mapped(estimate, metric)))
    return np.array(matches)


@functools.cache
def _mapped(label: str, metric: str) -> Mapped | None:
    """The chord that a label counts as in a metric's vocabulary, or None if it is outside it."""
    if label == "N":
        return Mapped(-1, "N", 0)
    if label == "X":
        return None
    root, semitones, bass = chord_module().encode(label, reduce_extended_chords=True)
    notes = set(np.flatnonzero(semitones).tolist())  # The bass is among them.
    quality = _tetrad(notes) if "sevenths" in metric else _triad(notes)
    if quality not in _SEMITONES:
        return None
    if metric.endswith("_bass") and bass in _SEMITONES[quality]:
        return Mapped(int(root), quality, int(bass))
    return Mapped(int(root), quality, 0)


def _triad(notes: set[int]) -> str | None:
    """The quality, from semitones above the root. A missing fifth is taken to be perfect."""
    if 4 in notes:
        if 8 in notes and 7 not in notes:
            return "aug"
        return "maj"
    if 3 in notes:
        if 6 in notes and 7 not in notes:
            return "dim"
        return "min"
    return None


def _tetrad(notes: set[int]) -> str | None:
    """The quality of a major or minor chord, with its seventh or else its sixth."""
    triad = _triad(notes)
    if triad not in ("maj", "min"):
        return None
    if 10 in notes:
        return "7" if triad == "maj" else "min7"
    if 11 in notes:
        return "maj7" if triad == "maj" else "minmaj7"
    if 9 in notes:
        return f"{triad}6"
    return triad
