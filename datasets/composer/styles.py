"""Accompaniment styles: who plays what in a bar, whatever the chord."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

import numpy as np

from bench.datasets.composer import drums
from bench.datasets.composer.drums import STEPS, Groove, play_line, steps_of
from bench.datasets.composer.genres import EIGHTHS, GENRES, HALVES, OFFBEATS, TRESILLO, WHOLE, Genre

Choice = TypeVar("Choice")
Role = Literal["bass", "chords", "arpeggio", "pad"]


@dataclass(frozen=True)
class Part:
    role: Role
    program: int
    lowest: int
    """The MIDI pitch at the bottom of its voicings."""
    velocity: int
    strokes: tuple[tuple[int, float, int], ...]
    """(step, length in steps, tone). Bass and arpeggio play that tone of the chord, counted from the bass."""


@dataclass(frozen=True)
class Style:
    genre: str
    tempo: float
    swing: float
    """Where the off-beat eighth falls within the beat: 0.5 is straight."""
    kit: int
    groove: Groove
    parts: tuple[Part, ...]
    lead_program: int


def pick(options: Sequence[Choice], rng: np.random.Generator) -> Choice:
    return options[int(rng.integers(len(options)))]


def make_style(rng: np.random.Generator, genre: str | None = None) -> Style:
    """A new style in one of `GENRES`."""
    name = genre or pick(list(GENRES), rng)
    typical = GENRES[name]
    roles: list[tuple[Role, tuple[int, ...]]] = [
        ("bass", typical.bass_programs),
        ("chords", typical.chord_programs),
    ]
    if rng.random() < 0.5:
        roles.append(("arpeggio", typical.chord_programs))
    if rng.random() < 0.7:
        roles.append(("pad", typical.pad_programs))
    return Style(
        genre=name,
        tempo=float(rng.integers(*typical.tempos)),
        swing=float(rng.uniform(0.6, 0.67)) if rng.random() < typical.swing_chance else 0.5,
        kit=pick(typical.kits, rng),
        groove=make_groove(name, rng),
        parts=tuple(_make_part(role, pick(programs, rng), typical, rng) for role, programs in roles),
        lead_program=pick(typical.lead_programs, rng),
    )


def vary(style: Style, rng: np.random.Generator) -> Style:
    """Another section of the same style: the same band and tempo, with a new groove and some new rhythms."""
    parts = list(style.parts)
    for index, part in enumerate(style.parts):
        if rng.random() < 0.6:
            parts[index] = _make_part(part.role, part.program, GENRES[style.genre], rng)
    if len(parts) > 2 and rng.random() < 0.4:
        parts.pop()
    return replace(style, groove=make_groove(style.genre, rng), parts=tuple(parts))


def make_groove(genre: str, rng: np.random.Generator) -> Groove:
    typical = GENRES[genre]
    cymbal = drums.RIDE if genre == "Jazz" else pick((*[drums.CLOSED_HAT] * 3, drums.RIDE), rng)
    hits = play_line(pick(typical.kicks, rng), drums.KICK, 112, rng, changes=int(rng.integers(3)))
    hits += play_line(
        pick(typical.snares, rng), pick(typical.snare_drums, rng), 105, rng, int(rng.integers(2))
    )
    hits += play_line(pick(typical.cymbals, rng), cymbal, 88, rng, changes=int(rng.integers(3)))
    if rng.random() < 0.6:
        hits += play_line(pick((EIGHTHS, OFFBEATS, TRESILLO), rng), pick(typical.percussion, rng), 75, rng, 2)
    return tuple(sorted(hits))


def _make_part(role: Role, program: int, typical: Genre, rng: np.random.Generator) -> Part:
    rhythms = {"bass": typical.bass_rhythms, "chords": typical.chord_rhythms, "arpeggio": (EIGHTHS, TRESILLO)}
    steps = set(steps_of(pick(rhythms.get(role, (WHOLE, HALVES)), rng)))
    if role != "pad":
        steps ^= set(rng.choice(np.arange(1, STEPS), rng.integers(2), replace=False).tolist())
    onsets = sorted(steps or {0})
    held = 1.0 if role == "pad" else float(rng.uniform(0.5, 1.0))
    lengths = np.diff([*onsets, STEPS + onsets[0]]) * held
    tones = [0, *rng.choice((0, 0, 0, 2, 2, 1) if role == "bass" else range(5), len(onsets) - 1).tolist()]
    lowest = {"bass": 31, "chords": 52, "arpeggio": 57, "pad": 55}[role] + int(rng.integers(6))
    velocity = {"bass": 98, "chords": 76, "arpeggio": 68, "pad": 56}[role] + int(rng.integers(-10, 11))
    return Part(role, program, lowest, velocity, tuple(zip(onsets, lengths.tolist(), tones, strict=True)))
