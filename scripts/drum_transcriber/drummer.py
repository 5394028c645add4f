"""What a drummer plays: random grooves with ghost notes, flams, fills and stops. None is from a song."""

from typing import NamedTuple

import numpy as np

from bench.datasets.composer.styles import pick

_TIMEKEEPING = ([0, 2], [0, 2], [0, 2], [0, 2], [0], [0], [0, 1, 2, 3], [0, 1, 2, 3], [2], [0, 2, 3])
_LEADS = ("closed",) * 9 + ("open",) * 3 + ("ride",) * 3 + ("crash", "tom", "other", "other", "", "", "")
_FASTEST_SECONDS = 0.085


class Stroke(NamedTuple):
    time: float
    kind: str
    instrument: int
    """Which of that kind."""
    strength: float
    """From 0 to 1."""
    is_bounce: bool = False
    """Of a stick that is pressed into the skin. A listener counts the first stroke alone."""


def drum(beat_seconds: float, swing: float, seconds: float, rng: np.random.Generator) -> list[Stroke]:
    """Strokes from a downbeat at 0 s. Off-beat eighths are `swing` beats late."""
    if beat_seconds > 0.5 and not swing and rng.random() < 0.25:
        beat_seconds /= 2
    steps = np.arange(16)
    has_sixteenths = beat_seconds / 4 > _FASTEST_SECONDS and (not swing or rng.random() < 0.1)
    weight = np.where(steps % 4 == 0, 1, np.where(steps % 2 == 0, 0.6, 0.25 if has_sixteenths else 0.02))
    is_jazz = bool(swing) and rng.random() < 0.5
    lines, snare, lead = _jazz(rng) if is_jazz else _groove(weight, has_sixteenths, rng)
    ghosts, opens, fills = (pick((0, 0, 0, 0.1, 0.3), rng) for _ in range(3))
    ghosts = rng.uniform(0.1, 0.4) if is_jazz else ghosts
    buzzes = pick((0, 0, 0, 0.6), rng)
    accent, looseness = rng.uniform(0.45, 1), pick((0, 0.003, 0.005, 0.008), rng)
    evenness = rng.uniform(0.7, 0.98)
    strokes = []
    for bar in range(int(seconds / beat_seconds / 4) + 1):
        fill_from = pick((0, 4, 8, 8, 12, 12), rng) if rng.random() < 0.12 + fills else 16
        rest_from = pick((0, 0, 1, 8), rng) if rng.random() < 0.06 else 16
        run = sorted(rng.integers(4, size=3)) if rng.random() < 0.8 else [0, 0, 0]
        for step in range(rest_from):
            struck = [k for k, line in lines.items() if line[step] ^ (rng.random() < 0.04 * weight[step])]
            hits = [(k, 0, accent if step % 4 and k not in ("kick", snare) else 1.0) for k in struck]
            hits = [("open" if k == "closed" and rng.random() < opens / 2 else k, i, s) for k, i, s in hits]
            if snare not in struck and rng.random() < ghosts * (
                1 if has_sixteenths or step % 2 == 0 else 0.1
            ):
                hits.append(("snare", 0, rng.uniform(0.25, 0.55)))
            if step >= fill_from:
                hits = [hit for hit in hits if hit[0] in ("kick", "pedal", "other")]
                if rng.random() < (0.85 if step % 2 == 0 else 0.1 + 0.7 * has_sixteenths):
                    tom = run[3 * (step - fill_from) // (16 - fill_from)]
                    hits.append((*(("tom", tom - 1) if tom else ("snare", 0)), rng.uniform(0.6, 1)))
            elif step % 2 == 0 and rng.random() < (0.2 if step == 0 else 0.01):
                hits = [*(hit for hit in hits if hit[0] != lead), ("crash", int(rng.integers(2)), 1.0)]
            beat = 4 * bar + step // 4 + np.interp(step % 4 / 4, (0, 0.5, 1), (0, 0.5 + swing, 1))
            for kind, instrument, strength in hits:
                time = float(beat * beat_seconds + rng.normal(0, looseness))
                strokes.append(Stroke(time, kind, instrument, strength * rng.uniform(evenness, 1)))
                if kind in ("snare", "tom") and strength > 0.6 and rng.random() < 0.025:  # A flam.
                    strokes.append(Stroke(time - rng.uniform(0.012, 0.025), kind, instrument, 0.5))
                if kind == "snare" and strength < 0.55 and rng.random() < buzzes:
                    bounces = time + np.cumsum(rng.uniform(0.012, 0.028, rng.integers(1, 5)))
                    strokes += [
                        Stroke(t, "snare", 0, strength * rng.uniform(0.6, 0.9), True) for t in bounces
                    ]
    return sorted(stroke for stroke in strokes if stroke.time < seconds)


def _jazz(rng: np.random.Generator) -> tuple[dict[str, np.ndarray], str, str]:
    """As `_groove`: the ride pattern, the pedal on two and four, and a few accents."""
    steps, lead = np.arange(16), pick(("ride",) * 5 + ("closed",), rng)
    lines = {kind: (steps % 2 == 0) & (rng.random(16) < 0.12) for kind in ("kick", "snare")}
    return lines | {"pedal": steps % 8 == 4, lead: np.isin(steps % 8, (0, 4, 6))}, "snare", lead


def _groove(
    weight: np.ndarray, has_sixteenths: bool, rng: np.random.Generator
) -> tuple[dict[str, np.ndarray], str, str]:
    """Each kind's (16,) steps, and the kinds that play the backbeat and keep time."""
    steps = np.arange(16)

    def timekeeping() -> np.ndarray:
        return np.isin(steps % 4, pick(_TIMEKEEPING, rng)) & ((steps % 2 == 0) | has_sixteenths)

    snare, lead = pick(("snare",) * 14 + ("stick",) * 3 + ("clap",), rng), pick(_LEADS, rng)
    kick = (rng.random(16) < weight * rng.uniform(0.1, 0.7)) | (steps == 0)
    if rng.random() < 0.7:
        kick &= steps % 8 != 4
    kick |= pick((steps < 0,) * 10 + (steps % 8 == 0,) * 4 + (steps % 4 == 0,) * 4 + (timekeeping(),), rng)
    backbeat = pick((steps % 8 == 4,) * 10 + (steps == 8, steps % 4 == 0, steps % 4 == 2, steps < 0), rng)
    lines = {"kick": kick & (rng.random() < 0.97)}
    lines[snare] = backbeat | (rng.random(16) < weight * pick((0, 0, 0.1, 0.25), rng))
    if lead:
        lines[lead] = timekeeping() & ~(lines[snare] & (rng.random() < 0.12))
    elif rng.random() < 0.4:
        lines[snare] |= timekeeping()
    if lead in ("ride", "crash", "tom", "") and rng.random() < 0.4:
        lines["pedal"] = steps % pick((8, 4, 4), rng) == 0 if rng.random() < 0.3 else steps % 8 == 4
    if lead != "other" and rng.random() < 0.2:
        lines["other"] = timekeeping() if rng.random() < 0.5 else steps % 8 == 4
    return lines, snare, lead
