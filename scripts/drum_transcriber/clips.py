"""Random drumming on random kits in random rooms, alone or over a band."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy.signal
import soxr
from sounds import Layers, Library

from bench.datasets.composer import band
from bench.datasets.composer.harmony import progression
from bench.datasets.composer.styles import make_style, pick
from bench.datasets.rendering.recordings import render
from bench.methods.drums.attacks import RATE

SECONDS = 10
VOICES = {
    **{"kick": "kick", "snare": "snare", "stick": "snare", "clap": "snare", "tom": "tom"},
    **{"closed": "hihat", "open": "hihat", "pedal": "hihat", "ride": "cymbal", "crash": "cymbal"},
}
_DECIBELS = {"kick": 0, "snare": 0, "stick": -5, "clap": -4, "tom": -3, "closed": -14, "open": -13}
_DECIBELS |= {"pedal": -18, "ride": -16, "crash": -9, "other": -12}
_START = 0.2
_TIMEKEEPING = ([0, 2], [0, 2], [0, 2], [0], [0, 1, 2, 3], [2], [0, 2, 3])

Stroke = tuple[float, str, int, float]
"""Seconds, kind, which instrument of that kind, and strength from 0 to 1."""


@dataclass(frozen=True)
class Backing:
    samples: np.ndarray
    tempo: float
    swing: float


def make_backing(rng: np.random.Generator, font: Path) -> Backing:
    style = make_style(rng)
    beats = band.steady_beats(style.tempo, int(1.2 * SECONDS * style.tempo / 240) + 1, _START)
    tracks = [track for track in band.play(style, beats, progression(beats, rng), rng) if not track.is_drum]
    return Backing(render(tracks, 1.2 * SECONDS, font).load(RATE), style.tempo, style.swing)


def make_clip(
    library: Library, backing: Backing | None, rng: np.random.Generator
) -> tuple[np.ndarray, list[Stroke]]:
    speed = rng.uniform(0.85, 1.18)
    tempo, swing = rng.uniform(60, 210), pick((0.5, 0.5, 0.5, 0.6, 0.67), rng)
    if backing:
        tempo, swing = backing.tempo * speed, backing.swing
    strokes = _compose(tempo, swing, _START / speed, rng)
    mix = _room(_play(strokes, library, rng), rng)
    if backing:
        others = _at_speed(backing.samples, speed)[: len(mix)]
        others = others * mix.std() / others.std() * _gain(rng.uniform(-6, 10))
        if rng.random() < 0.08:
            mix, strokes = np.zeros_like(mix), []
        mix += others
    drive = rng.uniform(0.3, 3)
    hiss = _gain(rng.uniform(-90, -55)) * rng.standard_normal(len(mix), np.float32)
    return np.tanh(drive * mix / np.abs(mix).max()) / drive + hiss, strokes


def _compose(tempo: float, swing: float, start: float, rng: np.random.Generator) -> list[Stroke]:
    """A groove that changes a little in each bar, with ghost notes and fills."""
    steps = np.arange(16)
    sixteenths = 1.0 if tempo < 150 and swing == 0.5 else 0.1
    weight = np.where(steps % 4 == 0, 1, np.where(steps % 2 == 0, 0.6, 0.25 * sixteenths))

    def timekeeping() -> np.ndarray:
        return np.isin(steps % 4, pick(_TIMEKEEPING, rng)) & ((steps % 2 == 0) | (sixteenths == 1))

    snare = pick(("snare",) * 8 + ("stick", "stick", "clap"), rng)
    lead = pick(("closed",) * 7 + ("open", "open", "ride", "ride", "ride", "tom", "other", ""), rng)
    lines = {"kick": (rng.random(16) < weight * rng.uniform(0.1, 0.7)) | (steps == 0)}
    lines["kick"] |= (steps % 4 == 0) & (rng.random() < 0.25)
    lines[snare] = (steps % 8 == 4) & (rng.random() < 0.8) | (rng.random(16) < weight * rng.uniform(0, 0.25))
    lines[snare] &= rng.random() < 0.93
    if lead:
        lines[lead] = timekeeping()
    if lead in ("ride", "tom", "") and rng.random() < 0.5:
        lines["pedal"] = steps % pick((8, 8, 4), rng) == 0 if rng.random() < 0.3 else steps % 8 == 4
    if rng.random() < 0.3:
        lines["other"] = timekeeping() if rng.random() < 0.6 else steps % 8 == 4
    ghosts, opens, fills = (pick((0, 0, 0.1, 0.3), rng) for _ in range(3))
    accent, looseness = rng.uniform(0.4, 1), rng.uniform(0.001, 0.009)
    strokes: list[Stroke] = []
    for bar in range(int(SECONDS * tempo / 240) + 1):
        fill_from = pick((0, 8, 8, 12), rng) if rng.random() < 0.1 + fills else 16
        for step in steps:
            hits = [
                (k, 0, 1.0) for k, line in lines.items() if line[step] ^ (rng.random() < 0.03 * weight[step])
            ]
            hits = [(k, i, accent if step % 4 and k not in ("kick", snare) else s) for k, i, s in hits]
            hits = [("open" if k == "closed" and rng.random() < opens / 2 else k, i, s) for k, i, s in hits]
            if not lines[snare][step] and rng.random() < ghosts:
                hits.append(("snare", 0, rng.uniform(0.2, 0.5)))
            if step >= fill_from:
                hits = [hit for hit in hits if hit[0] in ("kick", "pedal", "other")]
                if rng.random() < (0.85 if step % 2 == 0 else 0.7 * sixteenths + 0.1):
                    hits.append(
                        (*pick((("snare", 0),) * 3 + (("tom", 0), ("tom", 1)), rng), rng.uniform(0.6, 1))
                    )
            elif step == 0 and rng.random() < 0.15:
                hits = [*(hit for hit in hits if hit[0] != lead), ("crash", 0, 1.0)]
            beat = 4 * bar + step // 4 + np.interp(step % 4 / 4, (0, 0.5, 1), (0, swing, 1))
            for kind, index, strength in hits:
                time = start + beat * 60 / tempo + rng.normal(0, looseness)
                strokes.append((time, kind, index, strength * rng.uniform(0.75, 1)))
    return sorted(stroke for stroke in strokes if stroke[0] < SECONDS - 0.1)


def _play(strokes: list[Stroke], library: Library, rng: np.random.Generator) -> np.ndarray:
    mix = np.zeros(SECONDS * RATE, np.float32)
    hat_kit = pick(sorted(set(library["closed"]) & set(library["open"])), rng)
    hat_level, instruments = rng.normal(0, 5), {}
    hats = np.array([time for time, kind, _, _ in strokes if VOICES.get(kind) == "hihat"])
    for time, kind, index, strength in strokes:
        is_hat = VOICES.get(kind) == "hihat"
        if (kind, index) not in instruments:
            kit = hat_kit if is_hat and hat_kit in library[kind] else pick(sorted(library[kind]), rng)
            level = _DECIBELS[kind] + (hat_level + rng.normal(0, 2) if is_hat else rng.normal(0, 4))
            instruments[kind, index] = _alter(pick(library[kind][kit], rng), _gain(level), rng)
        layers = instruments[kind, index]
        layer = np.clip(int(strength * len(layers) + rng.normal(0, 0.5)), 0, len(layers) - 1)
        start = int(time * RATE)
        sound = layers[layer][: len(mix) - start] * np.float32(strength**1.7)
        if is_hat and (hats > time).any():  # The next stroke damps a hi-hat.
            ringing = int((hats[hats > time][0] - time) * RATE) + 600
            sound = sound[:ringing] * np.minimum(np.arange(ringing, 0, -1) / 600, 1)[: len(sound)]
        mix[start : start + len(sound)] += sound
    return mix


def _alter(layers: Layers, gain: float, rng: np.random.Generator) -> Layers:
    """Another instrument of the same kind: retuned, damped and equalised."""
    speed, decay = 2 ** rng.normal(0, 0.17), pick((0.1, 0.3, 1, 10, 10), rng) * RATE
    centre, boost = np.exp(rng.uniform(np.log(60), np.log(8000))), _gain(rng.normal(0, 8)) - 1
    peak = scipy.signal.iirpeak(centre, max(rng.uniform(0.5, 2), centre / 4000), RATE)
    altered = []
    for layer in layers:
        sound = _at_speed(layer, speed)
        sound = (sound + boost * scipy.signal.lfilter(*peak, sound)) * np.exp(-np.arange(len(sound)) / decay)
        altered.append((sound * gain / np.abs(sound).max()).astype(np.float32))
    return altered


def _room(dry: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    decay = rng.uniform(0.02, 0.15) * RATE
    tail = rng.standard_normal(int(4 * decay)) * np.exp(-np.arange(int(4 * decay)) / decay)
    tail = scipy.signal.lfilter([1], [1, -rng.uniform(0, 0.8)], tail)
    response = np.r_[
        1, np.zeros(rng.integers(40, 500)), tail / np.linalg.norm(tail) * _gain(rng.uniform(-28, -2))
    ]
    return scipy.signal.oaconvolve(dry, response.astype(np.float32))[: len(dry)]


def _at_speed(samples: np.ndarray, speed: float) -> np.ndarray:
    return soxr.resample(samples, RATE * speed, RATE, "MQ")


def _gain(decibels: float) -> float:
    return float(10 ** (decibels / 20))
