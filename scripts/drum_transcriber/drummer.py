"""What a drummer plays: random grooves with ghost notes, flams, fills and stops. None is from a song."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bench.datasets.composer.styles import pick

_TIMEKEEPING = ([0, 2], [0, 2], [0, 2], [0, 2], [0], [0], [0, 1, 2, 3], [0, 1, 2, 3], [2], [0, 2, 3])
_LEADS = ("closed",) * 9 + ("open",) * 3 + ("ride",) * 3 + ("crash", "tom", "other", "other", "", "", "")
_FASTEST_SECONDS = 0.085
_STEPS = np.arange(16)
"""The sixteenths of a bar."""


class Stroke(NamedTuple):
    time: float
    kind: str
    instrument: int
    """Which of that kind."""
    strength: float
    """From 0 to 1."""
    is_bounce: bool = False
    """Of a stick that is pressed into the skin. A listener counts the first stroke alone."""


class _Hit(NamedTuple):
    """A stroke as it is meant, before it is given a time."""

    kind: str
    instrument: int
    strength: float


@dataclass(frozen=True)
class _Groove:
    lines: dict[str, np.ndarray]
    """For each kind of drum, whether it is struck at each of the (16,) steps."""
    backbeat: str
    """The kind that plays the backbeat."""
    lead: str
    """The kind that keeps time, if any."""


@dataclass(frozen=True)
class _Style:
    """A groove, and one drummer's way of playing it."""

    groove: _Groove
    has_sixteenths: bool
    step_weights: np.ndarray
    """(16,) how readily each step is played."""
    ghost_probability: float
    open_probability: float
    fill_probability: float
    buzz_probability: float
    weak_strength: float
    """Of timekeeping between the beats."""
    timing_seconds: float
    """The standard deviation of a stroke's time."""
    evenness: float


def drum(beat_seconds: float, swing: float, seconds: float, rng: np.random.Generator) -> list[Stroke]:
    """Strokes from a downbeat at 0 s. Off-beat eighths are `swing` beats late."""
    if beat_seconds > 0.5 and not swing and rng.random() < 0.25:
        beat_seconds /= 2
    style = _random_style(beat_seconds, swing, rng)
    strokes = []
    for bar in range(int(seconds / beat_seconds / 4) + 1):
        fill_from = 16
        if rng.random() < style.fill_probability:
            fill_from = pick((0, 4, 8, 8, 12, 12), rng)
        rest_from = 16
        if rng.random() < 0.06:
            rest_from = pick((0, 0, 1, 8), rng)
        fill_drums = [0, 0, 0]  # Of each third of the fill: 0 is the snare, and 1 to 3 are toms.
        if rng.random() < 0.8:
            fill_drums = sorted(rng.integers(4, size=3))

        for step in range(rest_from):
            hits = _groove_hits(style, step, rng)
            if step >= fill_from:
                fill_drum = fill_drums[3 * (step - fill_from) // (16 - fill_from)]
                hits = _with_fill(hits, style, step, fill_drum, rng)
            elif step % 2 == 0 and rng.random() < (0.2 if step == 0 else 0.01):
                hits = [hit for hit in hits if hit.kind != style.groove.lead]
                hits.append(_Hit("crash", int(rng.integers(2)), 1.0))
            beat = 4 * bar + step // 4 + np.interp(step % 4 / 4, (0, 0.5, 1), (0, 0.5 + swing, 1))
            for hit in hits:
                strokes += _play(hit, beat * beat_seconds, style, rng)
    return sorted(stroke for stroke in strokes if stroke.time < seconds)


def _random_style(beat_seconds: float, swing: float, rng: np.random.Generator) -> _Style:
    has_sixteenths = beat_seconds / 4 > _FASTEST_SECONDS and (not swing or rng.random() < 0.1)
    step_weights = np.full(16, 0.25 if has_sixteenths else 0.02)
    step_weights[::2] = 0.6
    step_weights[::4] = 1
    is_jazz = bool(swing) and rng.random() < 0.5
    groove = _jazz_groove(rng) if is_jazz else _pop_groove(step_weights, has_sixteenths, rng)
    ghost_probability = pick((0, 0, 0, 0.1, 0.3), rng)
    open_probability = pick((0, 0, 0, 0.1, 0.3), rng) / 2
    fill_probability = 0.12 + pick((0, 0, 0, 0.1, 0.3), rng)
    if is_jazz:
        ghost_probability = rng.uniform(0.1, 0.4)
    return _Style(
        groove,
        has_sixteenths,
        step_weights,
        ghost_probability,
        open_probability,
        fill_probability,
        buzz_probability=pick((0, 0, 0, 0.6), rng),
        weak_strength=rng.uniform(0.45, 1),
        timing_seconds=pick((0, 0.003, 0.005, 0.008), rng),
        evenness=rng.uniform(0.7, 0.98),
    )


def _groove_hits(style: _Style, step: int, rng: np.random.Generator) -> list[_Hit]:
    """What the groove plays at a step, with now and then a stroke added or left out, or a ghost note."""
    struck = []
    for kind, line in style.groove.lines.items():
        is_varied = rng.random() < 0.04 * style.step_weights[step]
        if line[step] != is_varied:
            struck.append(kind)

    hits = []
    for kind in struck:
        strength = 1.0
        if step % 4 and kind not in ("kick", style.groove.backbeat):
            strength = style.weak_strength
        if kind == "closed" and rng.random() < style.open_probability:
            kind = "open"
        hits.append(_Hit(kind, 0, strength))

    ghost_probability = style.ghost_probability
    if step % 2 and not style.has_sixteenths:
        ghost_probability *= 0.1
    if style.groove.backbeat not in struck and rng.random() < ghost_probability:
        hits.append(_Hit("snare", 0, rng.uniform(0.25, 0.55)))
    return hits


def _with_fill(
    hits: list[_Hit], style: _Style, step: int, fill_drum: int, rng: np.random.Generator
) -> list[_Hit]:
    """The hands leave the groove for the snare or a tom. The feet and any percussion play on."""
    hits = [hit for hit in hits if hit.kind in ("kick", "pedal", "other")]
    if step % 2 == 0:
        probability = 0.85
    elif style.has_sixteenths:
        probability = 0.8
    else:
        probability = 0.1
    if rng.random() < probability:
        strength = rng.uniform(0.6, 1)
        if fill_drum == 0:
            hits.append(_Hit("snare", 0, strength))
        else:
            hits.append(_Hit("tom", fill_drum - 1, strength))
    return hits


def _play(hit: _Hit, due_seconds: float, style: _Style, rng: np.random.Generator) -> list[Stroke]:
    """The stroke, a little uneven in time and strength, with any flam before it or bounces after it."""
    kind, instrument, strength = hit
    time = float(due_seconds + rng.normal(0, style.timing_seconds))
    strokes = [Stroke(time, kind, instrument, strength * rng.uniform(style.evenness, 1))]
    if kind in ("snare", "tom") and strength > 0.6 and rng.random() < 0.025:
        strokes.append(Stroke(time - rng.uniform(0.012, 0.025), kind, instrument, 0.5))
    if kind == "snare" and strength < 0.55 and rng.random() < style.buzz_probability:
        for bounce in time + np.cumsum(rng.uniform(0.012, 0.028, rng.integers(1, 5))):
            strokes.append(Stroke(bounce, "snare", 0, strength * rng.uniform(0.6, 0.9), is_bounce=True))
    return strokes


def _jazz_groove(rng: np.random.Generator) -> _Groove:
    """The ride pattern, the pedal on two and four, and a few accents."""
    lead = pick(("ride",) * 5 + ("closed",), rng)
    lines = {}
    for kind in ("kick", "snare"):
        lines[kind] = (_STEPS % 2 == 0) & (rng.random(16) < 0.12)
    lines["pedal"] = _STEPS % 8 == 4
    lines[lead] = np.isin(_STEPS % 8, (0, 4, 6))
    return _Groove(lines, "snare", lead)


def _pop_groove(step_weights: np.ndarray, has_sixteenths: bool, rng: np.random.Generator) -> _Groove:
    def timekeeping() -> np.ndarray:
        return np.isin(_STEPS % 4, pick(_TIMEKEEPING, rng)) & ((_STEPS % 2 == 0) | has_sixteenths)

    never = np.zeros(16, bool)
    every_beat = _STEPS % 4 == 0
    one_and_three = _STEPS % 8 == 0
    two_and_four = _STEPS % 8 == 4
    backbeat = pick(("snare",) * 14 + ("stick",) * 3 + ("clap",), rng)
    lead = pick(_LEADS, rng)

    kick = (rng.random(16) < step_weights * rng.uniform(0.1, 0.7)) | (_STEPS == 0)
    if rng.random() < 0.7:
        kick &= ~two_and_four
    kick |= pick([never] * 10 + [one_and_three] * 4 + [every_beat] * 4 + [timekeeping()], rng)
    accents = pick([two_and_four] * 10 + [_STEPS == 8, every_beat, _STEPS % 4 == 2, never], rng)
    if rng.random() >= 0.97:
        kick = never
    lines = {"kick": kick}
    lines[backbeat] = accents | (rng.random(16) < step_weights * pick((0, 0, 0.1, 0.25), rng))

    if lead:
        lines[lead] = timekeeping()
        if rng.random() < 0.12:
            lines[lead] &= ~lines[backbeat]
    elif rng.random() < 0.4:
        lines[backbeat] |= timekeeping()
    if lead in ("ride", "crash", "tom", "") and rng.random() < 0.4:
        lines["pedal"] = two_and_four
        if rng.random() < 0.3:
            lines["pedal"] = pick((one_and_three, every_beat, every_beat), rng)
    if lead != "other" and rng.random() < 0.2:
        lines["other"] = timekeeping() if rng.random() < 0.5 else two_and_four
    return _Groove(lines, backbeat, lead)
