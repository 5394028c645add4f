"""Drum patterns: a genre's grooves, their variations, and fills."""

from typing import NamedTuple

import numpy as np

STEPS = 16
KICK, RIM, SNARE, CLAP, CLOSED_HAT, PEDAL_HAT, OPEN_HAT, RIDE = 36, 37, 38, 39, 42, 44, 46, 51
TAMBOURINE, COWBELL, HIGH_CONGA, LOW_CONGA, SHAKER, CLAVES, TRIANGLE = 54, 56, 63, 64, 70, 75, 81
TOMS = (50, 47, 45, 41)
_FILL_DRUMS = ((SNARE,), (SNARE, *TOMS), TOMS, (SNARE, SNARE, TOMS[1], TOMS[3]))


class Hit(NamedTuple):
    step: int
    """Sixteenths from the start of the bar."""
    pitch: int
    velocity: int


Groove = tuple[Hit, ...]
"""One bar of 4/4."""


def steps_of(pattern: str) -> list[int]:
    """The steps marked `x` in a pattern such as `x...x...x...x...`."""
    return [step for step, mark in enumerate(pattern) if mark == "x"]


def play_line(
    pattern: str, pitch: int, velocity: int, rng: np.random.Generator, changes: int = 0
) -> list[Hit]:
    """One drum's hits, with `changes` steps off the beat added or dropped, and accents on the beat."""
    steps = set(steps_of(pattern))
    off_beats = [step for step in range(STEPS) if step % 4]
    steps ^= set(rng.choice(off_beats, changes, replace=False).tolist())
    hits = []
    for step in sorted(steps):
        softening = int(rng.integers(5, 25))  # Drawn for every step, so that a seed keeps its music.
        if step % 4 == 0:
            hits.append(Hit(step, pitch, velocity))
        else:
            hits.append(Hit(step, pitch, velocity - softening))
    return hits


def make_fill(groove: Groove, rng: np.random.Generator) -> Groove:
    """The groove with its last one, two or four beats given to a run on snare and toms."""
    start = int(rng.choice((12, 8, 8, 0)))
    steps = []
    for step in range(start, STEPS):
        if step % 2 == 0 or rng.random() < 0.7:
            steps.append(step)
    drums = _FILL_DRUMS[rng.integers(len(_FILL_DRUMS))]
    hits = []
    for index, step in enumerate(steps):
        pitch = drums[index * len(drums) // len(steps)]
        hits.append(Hit(step, pitch, int(rng.integers(90, 120))))
    for hit in groove:
        is_kick_on_beat = hit.pitch == KICK and hit.step % 4 == 0
        if hit.step < start or is_kick_on_beat:
            hits.append(hit)
    return tuple(sorted(hits))
