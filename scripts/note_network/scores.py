"""Composes a few seconds for one to five players: chorales, running lines, and keyboard chords."""

import random
from collections.abc import Sequence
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


@dataclass(frozen=True)
class _Harmony:
    scale: list[int]
    chords: list[list[int]]
    """The pitch classes of each beat's chord, from its root."""


_Note = tuple[float, float, int]
"""Start and end in beats, and pitch."""


def compose(rng: random.Random) -> list[Voice]:
    count = rng.choices((1, 2, 3, 4, 5), (3, 10, 32, 47, 8))[0]
    is_chorale = rng.random() < 0.55
    beat_seconds = rng.uniform(0.42, 1.0)
    beats = int(SECONDS / beat_seconds) + 6
    harmony = _random_harmony(beats, is_chorale, rng)

    lengths = [beat_seconds * rng.lognormvariate(0, 0.05) for _ in range(beats)]
    fermata = rng.randrange(2 * beats)  # Half of the time it lies beyond the end.
    if fermata < beats:
        lengths[fermata] *= rng.uniform(1.5, 3)
    beat_times = np.cumsum([rng.uniform(-2, 0.5), *lengths])

    spread = rng.uniform(0.8, 1.1) if is_chorale else rng.uniform(0.7, 1.6)
    height = rng.gauss(0, 3)
    voices = []
    for place, usual_centre in enumerate(_CENTRES[count]):
        centre = 62 + spread * (usual_centre - 62) + height + rng.gauss(0, 2.5 if count > 1 else 12)
        is_bass = place == count - 1
        is_keyboard = rng.random() < (0.02 if is_chorale else 0.14)
        if is_chorale:
            line = _line(centre, _CALM, harmony, is_bass, 0.01, rng)
        else:
            rhythms = rng.choice((_CALM, _LIVELY, rng.sample(_LIVELY, 2)))
            line = _line(centre, rhythms, harmony, is_bass, 0.15, rng)
        if is_keyboard:
            line += _chord_tones(line, harmony, rng.choice((1, 2, 3)), rng)
        elif not is_chorale and rng.random() < 0.12:  # Double stops.
            line += _chord_tones(line, harmony, 1, rng)
        notes = _in_seconds(line, beat_times, fermata, rng)
        if len(notes):
            voices.append(Voice(notes, is_keyboard))
    if not voices:
        return compose(rng)
    return voices


def _random_harmony(beats: int, is_chorale: bool, rng: random.Random) -> _Harmony:
    key = rng.randrange(12)
    scale = [(key + step) % 12 for step in rng.choice(_SCALES)]
    chord_lengths = (1, 1, 2) if is_chorale else (1, 2, 4)
    chords: list[list[int]] = []
    while len(chords) < beats:
        degree = rng.choice((0, 0, 0, 1, 2, 3, 3, 4, 4, 5, 6))
        shift = rng.choices((0, 2, 7), (10, 1, 1))[0]
        size = 4 if rng.random() < 0.2 else 3
        tones = [(scale[(degree + 2 * step) % 7] + shift) % 12 for step in range(size)]
        chords += [tones] * rng.choice(chord_lengths)
    return _Harmony(scale, chords)


def _chord_tones(line: list[_Note], harmony: _Harmony, count: int, rng: random.Random) -> list[_Note]:
    """`count` more notes around most of the line's notes that fall on a beat."""
    added = []
    for start, end, pitch in line:
        if start % 1 != 0 or rng.random() >= 0.7:
            continue
        nearby = []
        for other in range(pitch - 16, pitch + 13):
            if other != pitch and other % 12 in harmony.chords[int(start)]:
                nearby.append(other)
        for other in rng.sample(nearby, count):
            added.append((start, end, other))
    return added


def _in_seconds(line: list[_Note], beat_times: np.ndarray, fermata: int, rng: random.Random) -> np.ndarray:
    """The (n, 3) notes within the piece and the network's range, by onset, with a breath at the fermata."""
    notes = np.array(line, float).reshape(-1, 3)
    notes = notes[(notes[:, 0] <= fermata) | (notes[:, 0] >= fermata + 1)]
    is_held = (notes[:, 0] <= fermata) & (notes[:, 1] > fermata)
    notes[is_held, 1] = fermata + rng.uniform(0.6, 0.85)
    notes[:, :2] = np.interp(notes[:, :2], np.arange(len(beat_times)), beat_times)
    onsets, offsets, pitches = notes.T
    notes = notes[(onsets < SECONDS) & (offsets > 0.1) & (pitches >= 28) & (pitches < 100)]
    return notes[np.argsort(notes[:, 0], kind="stable")]


def _line(
    centre: float,
    rhythms: Sequence[tuple[float, ...]],
    harmony: _Harmony,
    is_bass: bool,
    rest_probability: float,
    rng: random.Random,
) -> list[_Note]:
    """Notes that wander around `centre`, with chord tones on the beats."""
    agility = rng.uniform(3, 6) if is_bass else rng.uniform(1.2, 4)
    repeat_weight = rng.choice((0.2, 0.5, 0.5, 1.0, 3.0))
    candidates = range(round(centre) - 14, round(centre) + 15)

    def weight(candidate: int, previous: int, root: int) -> float:
        value = np.exp(-abs(candidate - previous) / agility - ((candidate - centre) / 6) ** 2 / 2)
        if candidate == previous:
            value *= repeat_weight
        if is_bass and candidate % 12 == root:
            value *= 3
        return value

    notes = []
    beat = 0
    pitch = round(centre)
    while beat < len(harmony.chords) - 3:
        lengths = rng.choice(rhythms)
        start = float(beat)
        beat += round(sum(lengths))
        if rng.random() < rest_probability:
            continue
        for length in lengths:
            chord = harmony.chords[int(start)]
            if start % 1 == 0:
                allowed = chord
            elif rng.random() < 0.9:
                allowed = harmony.scale
            else:
                allowed = list(range(12))
            options = [option for option in candidates if option % 12 in allowed]
            weights = [weight(option, pitch, chord[0]) for option in options]
            pitch = rng.choices(options, weights)[0]
            notes.append((start, start + length, pitch))
            start += length
    return notes
