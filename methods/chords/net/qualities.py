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
    degree = "bb7" if (name, bass) == ("dim7", 9) else _DEGREES.get(bass)
    return f"{PITCH_NAMES[root]}:{name}" + (f"/{degree}" if degree else "")


def frame_targets(chords: Chords, times: np.ndarray) -> np.ndarray:
    """(frames, 2) class and bass pitch class. `UNKNOWN` where there is none, and after the last label."""
    names, index = np.unique(chords.at(times), return_inverse=True)
    targets = np.array([_targets(str(name)) for name in names])[index]
    targets[times >= chords.intervals.max(initial=0.0)] = UNKNOWN
    return targets


@functools.cache
def _targets(label: str) -> tuple[int, int]:
    """The fullest quality within the chord, its fifth taken for granted. `C:5` and `C:1` have none."""
    if label in ("N", "X"):
        return NO_CHORD if label == "N" else UNKNOWN, UNKNOWN
    root, semitones, _ = chord_module().encode(label.partition("/")[0])
    notes = {0, *np.flatnonzero(semitones).tolist()}
    if not notes & {6, 8}:
        notes.add(7)
    within = [quality for quality, tones in enumerate(TONES) if notes.issuperset(tones)]
    quality = min(within, key=lambda quality: (TRIAD_OF[quality], -len(TONES[quality])), default=None)
    bass = int(root + chord_module().encode(label)[2]) % 12
    return UNKNOWN if quality is None else 12 * quality + int(root), bass
