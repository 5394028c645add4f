"""Drum patterns: a genre's grooves, their variations, and fills."""

from typing import NamedTuple

import numpy as np

STEPS = 16
KICK, RIM, SNARE, CLAP, CLOSED_HAT, PEDAL_HAT, OPEN_HAT, RIDE = 36, 37, 38, 39, 42, 44, 46, 51
TAMBOURINE, COWBELL, HIGH_CONGA, LOW_CONGA, SHAKER, CLAVES, TRIANGLE = 54, 56, 63, 64, 70, 75, 81
TOMS = (50, 47, 45, 41)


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
    steps ^= set(rng.choice([step for step in range(STEPS) if step % 4], changes, replace=False).tolist())
    return [Hit(step, pitch, velocity - (step % 4 > 0) * int(rng.integers(5, 25))) for step in sorted(steps)]


def make_fill(groove: Groove, rng: np.random.Generator) -> Groove:
    """The groove with its last one, two or four beats given to a run on snare and toms."""
    start = int(rng.choice((12, 8, 8, 0)))
    steps = [step for step in range(start, STEPS) if step % 2 == 0 or rng.random() < 0.7]
    drums = [(SNARE,), (SNARE, *TOMS), TOMS, (SNARE, SNARE, TOMS[1], TOMS[3])][rng.integers(4)]
    run = [
        Hit(step, drums[index * len(drums) // len(steps)], int(rng.integers(90, 120)))
        for index, step in enumerate(steps)
    ]
    kept = [hit for hit in groove if hit.step < start or (hit.pitch == KICK and hit.step % 4 == 0)]
    return tuple(sorted(kept + run))
