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
        matches.append(float(target == _mapped(estimate, metric)) if target else -1.0)
    return np.array(matches)


@functools.cache
def _mapped(label: str, metric: str) -> Mapped | None:
    if label in ("N", "X"):
        return Mapped(-1, "N", 0) if label == "N" else None
    root, semitones, bass = chord_module().encode(label, reduce_extended_chords=True)
    notes = set(np.flatnonzero(semitones).tolist())  # The bass is among them.
    quality = _tetrad(notes) if "sevenths" in metric else _triad(notes)
    if quality not in _SEMITONES:
        return None
    is_inversion = metric.endswith("_bass") and bass in _SEMITONES[quality]
    return Mapped(int(root), quality, int(bass) if is_inversion else 0)


def _triad(notes: set[int]) -> str | None:
    """A missing fifth is taken to be perfect."""
    if 4 in notes:
        return "aug" if 8 in notes and 7 not in notes else "maj"
    if 3 in notes:
        return "dim" if 6 in notes and 7 not in notes else "min"
    return None


def _tetrad(notes: set[int]) -> str | None:
    triad = _triad(notes)
    if triad not in ("maj", "min"):
        return None
    if 10 in notes:
        return "7" if triad == "maj" else "min7"
    if 11 in notes:
        return f"{triad}7" if triad == "maj" else "minmaj7"
    return f"{triad}6" if 9 in notes else triad
