"""A singer who glides between notes and sings words. A sound font's choir does neither."""

import itertools

import numpy as np
import scipy

from bench.datasets.composer.styles import pick
from bench.methods.drums.spectrum import RATE
from scripts.drum_transcriber.bands import with_consonants
from scripts.drum_transcriber.effects import between, compress, make_room, reverberate

_FORMANTS = ((280, 850), (800, 2300), (2300, 3100), (3200, 4300), (4500, 7500))
"""The range of each resonance of the throat and mouth, in hertz."""


def sing(beat_seconds: float, length: int, rng: np.random.Generator) -> np.ndarray:
    """(length,) samples: phrases of syllables near the sixteenths, from a downbeat at 0 s."""
    beats = np.cumsum(rng.choice((0.25, 0.5, 0.5, 0.5, 0.75, 1, 1, 2, 3), 80)) - 0.5
    edges = np.sort(beats * beat_seconds + rng.normal(0, 0.02, len(beats))).clip(0)
    edges = np.unique(np.r_[(edges[edges * RATE < length] * RATE).astype(int), length])
    register = between(110, 420, rng)
    brightness = between(200, 2500, rng)
    track = np.zeros(length, np.float32)
    starts = []
    pitch = 0.0
    for start, end in itertools.pairwise(edges):
        if rng.random() < 0.2 or end - start < RATE // 20:
            continue
        time = np.arange(int((end - start) * pick((1, 1, 0.85, 0.6), rng))) / RATE
        before = pitch + rng.normal(-1, 1.5)
        pitch = 0.7 * pitch + rng.normal(0, 2.5)
        semitones = pitch + (before - pitch) * np.exp(-time / between(0.02, 0.12, rng))
        semitones += rng.normal(0, 2) * (time / time[-1]) ** 4
        semitones += rng.uniform(0, 0.7) * np.sin(2 * np.pi * rng.uniform(4.5, 6.5) * time) * (time > 0.2)
        syllable = _vowel(_pulses(register * 2 ** (semitones / 12), brightness), rng)
        rise = between(0.006, 0.07, rng)
        fall = between(0.01, 0.1, rng)
        syllable *= np.minimum(np.minimum(time / rise, time[::-1] / fall), 1) * rng.uniform(0.4, 1)
        track[start : start + len(time)] = syllable
        starts.append(start / RATE)
    track = with_consonants(track, np.array(starts), rng)
    if track.any() and rng.random() < 0.5:
        track = compress(track, rng)
    return reverberate(track, make_room(rng), rng.uniform(-30, -6))


def _pulses(hertz: np.ndarray, brightness: float) -> np.ndarray:
    """The vocal folds: every harmonic that the rate allows, falling away above `brightness` hertz."""
    phase = 2 * np.pi * np.cumsum(hertz) / RATE
    pulses = scipy.special.diric(phase, 2 * int(0.45 * RATE / hertz.max()) + 1)
    return scipy.signal.lfilter([1], [1, -np.exp(-2 * np.pi * brightness / RATE)], pulses - pulses.mean())


def _vowel(pulses: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """One vowel that turns into another, at a power of 1."""

    def shaped() -> np.ndarray:
        peaks = [scipy.signal.iirpeak(between(*hertz, rng), rng.uniform(4, 12), RATE) for hertz in _FORMANTS]
        resonances = np.zeros_like(pulses)
        for peak in peaks:
            resonances += scipy.signal.lfilter(*peak, pulses) * rng.uniform(0.2, 1)
        return 0.08 * pulses + resonances

    turn = np.linspace(0, 1, len(pulses))
    sound = shaped() * (1 - turn) + shaped() * turn
    return sound / sound.std()
