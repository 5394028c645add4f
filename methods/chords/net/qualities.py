"""The network's classes: each chord quality on each root, then no-chord."""

import functools

import numpy as np

from bench.annotations.chords import Chords
from bench.annotations.harte import chord_module
from bench.tasks.chords.vocabulary import PITCH_NAMES, UNKNOWN

QUALITIES = {
    "maj": (0, 4, 7),
    "min": (0, 3, 7),
    "dim": (0, 3, 6),
    "aug": (0, 4, 8),
    "sus4": (0, 5, 7),
    "sus2": (0, 2, 7),
    "7": (0, 4, 7, 10),
    "maj7": (0, 4, 7, 11),
    "min7": (0, 3, 7, 10),
    "maj6": (0, 4, 7, 9),
    "min6": (0, 3, 7, 9),
    "hdim7": (0, 3, 6, 10),
    "dim7": (0, 3, 6, 9),
}
"""Semitones above the root. The triads come first. Class `12 * q + r` is the q-th quality on root r."""
TONES = tuple(QUALITIES.values())
TRIADS = 6
TRIAD_OF = np.array([TONES.index(tones[:3]) for tones in TONES])
NO_CHORD = 12 * len(QUALITIES)
_DEGREES = {2: "2", 3: "b3", 4: "3", 5: "4", 6: "b5", 7: "5", 8: "#5", 9: "6", 10: "b7", 11: "7"}


def chord_label(quality: int, root: int, bass: int = 0) -> str:
    """A Harte label. `bass` is in semitones above the root."""
    name = list(QUALITIES)[quality]
    label = f"{PITCH_NAMES[root]}:{name}"
    if name == "dim7" and bass == 9:
        return f"{label}/bb7"
    if bass in _DEGREES:
        return f"{label}/{_DEGREES[bass]}"
    return label


def frame_targets(chords: Chords, times: np.ndarray) -> np.ndarray:
    """(frames, 2) class and bass pitch class. `UNKNOWN` where there is none, and after the last label."""
    names, index = np.unique(chords.at(times), return_inverse=True)
    targets = np.array([_targets(str(name)) for name in names])[index]
    targets[times >= chords.intervals.max(initial=0.0)] = UNKNOWN
    return targets


@functools.cache
def _targets(label: str) -> tuple[int, int]:
    """The class and the bass pitch class of a Harte label."""
    if label == "N":
        return NO_CHORD, UNKNOWN
    if label == "X":
        return UNKNOWN, UNKNOWN
    root, semitones, _ = chord_module().encode(label.partition("/")[0])
    bass = int(root + chord_module().encode(label)[2]) % 12
    quality = _fullest_quality({0, *np.flatnonzero(semitones).tolist()})
    if quality is None:
        return UNKNOWN, bass
    return 12 * quality + int(root), bass


def _fullest_quality(notes: set[int]) -> int | None:
    """The quality with most tones, on the first triad within the notes. `C:5` and `C:1` have none."""
    if not notes & {6, 8}:
        notes = notes | {7}  # A perfect fifth is taken for granted.
    candidates = []
    for quality, tones in enumerate(TONES):
        if notes.issuperset(tones):
            candidates.append((TRIAD_OF[quality], -len(tones), quality))
    if not candidates:
        return None
    return min(candidates)[2]
