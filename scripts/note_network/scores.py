"""Composes a few seconds for one to five players: chorales, running lines, and keyboard chords."""

import random
from dataclasses import dataclass

import numpy as np

SECONDS = 8
_SCALES = ((0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 11), (0, 2, 3, 5, 7, 8, 10))
_CENTRES = {1: (62,), 2: (70, 54), 3: (71, 62, 50), 4: (71, 65, 59, 50), 5: (75, 69, 63, 57, 47)}
# Lengths in beats.
_CALM = ((1,),) * 7 + ((0.5, 0.5),) * 2 + ((2,), (1.5, 0.5), (0.5, 0.25, 0.25))
_LIVELY = (
    (1,),
    (1,),
    (2,),
    (3,),
    (0.5, 0.5),
    (0.5, 0.5),
    (0.25,) * 4,
    (1 / 3,) * 3,
    (0.75, 0.25),
    (1.5, 0.5),
)


@dataclass(frozen=True)
class Voice:
    notes: np.ndarray
    """(n, 3) onset and offset in seconds as written, and pitch."""
    is_keyboard: bool


def compose(rng: random.Random) -> list[Voice]:
    count = rng.choices((1, 2, 3, 4, 5), (3, 10, 32, 47, 8))[0]
    is_chorale, beat, key = rng.random() < 0.55, rng.uniform(0.42, 1.0), rng.randrange(12)
    scale = [(key + step) % 12 for step in rng.choice(_SCALES)]
    beats = int(SECONDS / beat) + 6
    chords: list[list[int]] = []
    while len(chords) < beats:
        root, shift = rng.choice((0, 0, 0, 1, 2, 3, 3, 4, 4, 5, 6)), rng.choices((0, 2, 7), (10, 1, 1))[0]
        tones = [(scale[(root + 2 * step) % 7] + shift) % 12 for step in range(3 + (rng.random() < 0.2))]
        chords += [tones] * rng.choice((1, 1, 2) if is_chorale else (1, 2, 4))
    lengths = [beat * rng.lognormvariate(0, 0.05) for _ in range(beats)]
    breath = rng.randrange(2 * beats)
    if breath < beats:  # A held chord, and a breath for all.
        lengths[breath] *= rng.uniform(1.5, 3)
    clock = np.cumsum([rng.uniform(-2, 0.5), *lengths])
    spread, height = rng.uniform(0.8, 1.1) if is_chorale else rng.uniform(0.7, 1.6), rng.gauss(0, 3)
    voices = []
    for place, usual in enumerate(_CENTRES[count]):
        centre = 62 + spread * (usual - 62) + height + rng.gauss(0, 2.5 if count > 1 else 12)
        is_keyboard = rng.random() < (0.02 if is_chorale else 0.14)
        rhythms = _CALM if is_chorale else rng.choice((_CALM, _LIVELY, rng.sample(_LIVELY, 2)))
        rows = _line(centre, rhythms, chords, scale, place == count - 1, 0.01 if is_chorale else 0.15, rng)
        added = rng.choice((1, 2, 3)) if is_keyboard else int(not is_chorale and rng.random() < 0.12)
        for start, end, pitch in rows[:]:
            if added and start % 1 == 0 and rng.random() < 0.7:
                near = [
                    p for p in range(pitch - 16, pitch + 13) if p % 12 in chords[int(start)] and p != pitch
                ]
                rows += [(start, end, other) for other in rng.sample(near, added)]
        notes = np.array(rows, float).reshape(-1, 3)
        notes = notes[(notes[:, 0] <= breath) | (notes[:, 0] >= breath + 1)]
        notes[(notes[:, 0] <= breath) & (notes[:, 1] > breath), 1] = breath + rng.uniform(0.6, 0.85)
        notes[:, :2] = np.interp(notes[:, :2], np.arange(len(clock)), clock)
        notes = notes[
            (notes[:, 0] < SECONDS) & (notes[:, 1] > 0.1) & (notes[:, 2] >= 28) & (notes[:, 2] < 100)
        ]
        if len(notes):
            voices.append(Voice(notes[np.argsort(notes[:, 0], kind="stable")], is_keyboard))
    return voices or compose(rng)


def _line(
    centre: float,
    rhythms: "tuple[tuple[float, ...], ...] | list[tuple[float, ...]]",
    chords: list[list[int]],
    scale: list[int],
    is_bass: bool,
    rest_chance: float,
    rng: random.Random,
) -> list[tuple[float, float, int]]:
    """Notes in beats, with chord tones on the beats, that wander around `centre`."""
    rows, beat, pitch = [], 0, round(centre)
    agility = rng.uniform(3, 6) if is_bass else rng.uniform(1.2, 4)
    repeating = rng.choice((0.2, 0.5, 0.5, 1.0, 3.0))
    candidates = range(round(centre) - 14, round(centre) + 15)
    while beat < len(chords) - 3:
        lengths = rng.choice(rhythms)
        start, is_rest = float(beat), rng.random() < rest_chance
        for length in () if is_rest else lengths:
            tones = chords[int(start)] if start % 1 == 0 else scale if rng.random() < 0.9 else range(12)
            options = [p for p in candidates if p % 12 in tones]
            weights = [
                np.exp(-abs(p - pitch) / agility - ((p - centre) / 6) ** 2 / 2)
                * (repeating if p == pitch else 1)
                * (3 if is_bass and p % 12 == chords[int(start)][0] else 1)
                for p in options
            ]
            pitch = rng.choices(options, weights)[0]
            rows.append((start, start + length, pitch))
            start += length
        beat += round(sum(lengths))
    return rows
