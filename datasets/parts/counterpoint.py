"""Composes small ensembles whose voices cross."""

import numpy as np

from bench.datasets.composer.band import steady_beats
from bench.datasets.composer.harmony import chord_tones, progression, scale_around
from bench.tasks.parts.staff import Staff

# (name, General MIDI program, lowest pitch, highest pitch). The upper ranges overlap widely.
_UPPER = (
    ("violin", 40, 57, 84),
    ("flute", 73, 62, 86),
    ("oboe", 68, 60, 81),
    ("clarinet", 71, 53, 81),
    ("trumpet", 56, 56, 79),
    ("viola", 41, 50, 76),
    ("horn", 60, 48, 72),
    ("violin", 40, 57, 84),
)
_LOWER = (("cello", 42, 38, 64), ("bassoon", 70, 38, 62), ("piano", 0, 38, 62))
_RHYTHMS = ((2,), (1, 1), (1, 1), (1.5, 0.5), (1, 0.5, 0.5), (0.5, 0.5, 1), (0.5,) * 4, (0.25,) * 4 + (1,))
_REST_CHANCE = 0.12
_MIDDLE_REGISTER = 66


def compose_ensemble(seed: int, seconds: float) -> list[Staff]:
    """Three to five players on one chord progression, seated in random order. A piano plays chords."""
    rng = np.random.default_rng(seed)
    tempo = rng.uniform(72, 126)
    beats = steady_beats(tempo, max(round(seconds * tempo / 240), 1), start=0.2)
    chords = progression(beats, rng)
    players = [_UPPER[index] for index in rng.choice(len(_UPPER), rng.integers(2, 5), replace=False)]
    players.append(_LOWER[rng.integers(len(_LOWER))])
    half_bars = []
    for start in beats.times[:-2:2].tolist():
        chord = np.flatnonzero(start < chords.intervals[:, 1] - 1e-6)[0]
        half_bars.append((start, chord_tones(chords.labels[chord]), scale_around(chords, start)))
    return [_voice(players[index], half_bars, 60 / tempo, rng) for index in rng.permutation(len(players))]


def _voice(
    player: tuple[str, int, int, int],
    half_bars: list[tuple[float, tuple[int, ...], list[int]]],
    beat: float,
    rng: np.random.Generator,
) -> Staff:
    """A line that follows a slow wave through its range, with chord tones on the beats.

    Each half bar is its start in seconds, its chord's pitch classes and its scale. `beat` is in seconds.
    """
    name, program, lowest, highest = player
    pitches = np.arange(lowest, highest + 1)
    period = rng.uniform(5, 12)
    phase = rng.uniform(0, 2 * np.pi)
    legato = rng.uniform(0.85, 1.0)
    rhythms = _RHYTHMS if pitches.mean() > _MIDDLE_REGISTER - 6 else _RHYTHMS[:5]
    rows: list[tuple[float, ...]] = []
    pitch = rng.choice(pitches)
    for start, tones, scale in half_bars:
        if rows and rng.random() < _REST_CHANCE:
            continue
        lengths = rhythms[rng.integers(len(rhythms))]
        for place, length in zip(np.cumsum([0, *lengths[:-1]]), lengths, strict=True):
            onset = start + place * beat + rng.uniform(-0.012, 0.012)
            goal = pitches.mean() + 0.35 * len(pitches) * np.sin(2 * np.pi * onset / period + phase)
            allowed = pitches[np.isin(pitches % 12, scale if place % 1 else tones)]
            weights = np.exp(-abs(abs(allowed - pitch) - 1.5) / 2 - ((allowed - goal) / 6) ** 2 / 2)
            pitch = rng.choice(allowed, p=weights / weights.sum())
            end = onset + legato * length * beat
            velocity = int(rng.integers(70, 105))
            rows.append((onset, end, pitch, velocity, program))
            if name == "piano":
                for higher in _two_chord_tones_above(pitch, tones):
                    rows.append((onset, end, higher, velocity, program))
    return Staff(name, np.array(rows, float))


def _two_chord_tones_above(pitch: int, tones: tuple[int, ...]) -> list[int]:
    above = [higher for higher in range(pitch + 3, pitch + 13) if higher % 12 in tones]
    return above[:2]
