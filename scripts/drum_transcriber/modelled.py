"""Drums made of decaying partials and noise, for the kits that no package has."""

import numpy as np

from bench.methods.drums.spectrum import RATE
from scripts.drum_transcriber.effects import between, filtered, gain

KINDS = ("kick", "snare", "tom", "closed", "open")
_TIME = np.arange(int(0.8 * RATE), dtype=np.float32) / RATE
_MEMBRANE = (1, 1.59, 2.14, 2.3, 2.65, 2.92)  # The modes of a round skin.


def model(kind: str, rng: np.random.Generator) -> np.ndarray:
    """One stroke of one of `KINDS`, at a peak of 1."""

    def noise(low: float, high: float, decay: float, decibels: float) -> np.ndarray:
        white = rng.standard_normal(len(_TIME), np.float32)
        hiss = filtered(white, (low, high), "bandpass", order=int(rng.integers(1, 3)))
        return hiss / hiss.std() * _fading(decay) * gain(decibels)

    if kind == "kick":
        sound = _skin(between(42, 85, rng), rng.uniform(0.2, 2), between(0.025, 0.2, rng), 0.3, rng)
        sound += noise(between(800, 3000, rng), between(4000, 12000, rng), 0.006, rng.uniform(-35, -8))
        sound += noise(80, between(200, 1200, rng), between(0.01, 0.06, rng), rng.uniform(-28, -10))
    elif kind == "snare":
        sound = _skin(between(140, 300, rng), rng.uniform(0, 0.4), between(0.02, 0.09, rng), 0.7, rng)
        low = between(250, 2000, rng)
        high = between(3500, 12000, rng)
        sound += noise(low, high, between(0.03, 0.15, rng), rng.uniform(-17, -2))
        sound += noise(300, 7000, 0.006, rng.uniform(-15, 0))
    elif kind == "tom":
        sound = _skin(between(70, 200, rng), rng.uniform(0.1, 0.5), between(0.1, 0.35, rng), 0.4, rng)
        sound += noise(300, between(2000, 8000, rng), between(0.005, 0.02, rng), rng.uniform(-26, -10))
    else:
        decay = between(0.012, 0.06, rng) if kind == "closed" else between(0.08, 0.4, rng)
        sound = noise(between(2500, 8000, rng), between(10000, 15500, rng), decay, 0)
        sound += noise(between(200, 500, rng), between(700, 3000, rng), decay, rng.uniform(-28, -6))
    return (sound / np.abs(sound).max()).astype(np.float32)


def rattle(rng: np.random.Generator) -> np.ndarray:
    """A hard beater's click, and the snare's wires as another drum shakes them. Beside a peak of 1."""
    noises = []
    for top in rng.uniform(6000, 15000, 2):
        white = rng.standard_normal(len(_TIME), np.float32)
        noises.append(filtered(white, (between(500, 4000, rng), top), "bandpass"))
    click, wires = noises
    click *= _fading(between(0.003, 0.02, rng)) * gain(rng.uniform(-30, -6))
    swell = _fading(between(0.04, 0.15, rng)) * (1 - _fading(between(0.002, 0.02, rng)))
    return click + wires * swell * gain(rng.uniform(-50, -24))


def ring(rng: np.random.Generator) -> np.ndarray:
    """The overtones of an undamped snare, or of a rimshot. Beside a peak of 1."""
    decay = between(0.06, 0.3, rng)
    partials = np.zeros_like(_TIME)
    for hertz in np.geomspace(250, 2500, 8) * rng.uniform(0.8, 1.25, 8):
        partials += np.sin(np.float32(2 * np.pi * hertz) * _TIME) * np.float32(rng.random() ** 3)
    return partials * _fading(decay) * gain(rng.uniform(-24, -8))


def _skin(hertz: float, sweep: float, decay: float, overtones: float, rng: np.random.Generator) -> np.ndarray:
    """The pitch starts `sweep` times too high, and falls."""
    speed = 1 + sweep * _fading(between(0.006, 0.04, rng))
    phase = (2 * np.pi * hertz / RATE * np.cumsum(speed)).astype(np.float32)
    sound = np.sin(phase) * _fading(decay)
    for ratio in _MEMBRANE[1:]:
        partial = np.sin(phase * np.float32(ratio * rng.uniform(0.93, 1.07)))
        sound += partial * _fading(decay * between(0.3, 1.6, rng)) * np.float32(overtones * rng.random() ** 2)
    return sound


def _fading(seconds: float) -> np.ndarray:
    return np.exp(np.maximum(-_TIME / np.float32(seconds), -20))
