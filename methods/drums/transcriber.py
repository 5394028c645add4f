"""Drum transcription: a small network says which drums, if any, make each attack.

The weights come from scripts/drum_transcriber, which trains on synthetic drumming alone.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.drums.attacks import RATE, band_magnitudes, find_attacks

WEIGHTS = Path(__file__).with_name("transcriber.npz")
VOICES = ("kick", "snare", "hihat", "tom", "cymbal")


@dataclass(frozen=True)
class Strokes:
    times: np.ndarray
    """(n,) seconds of every attack."""
    probabilities: np.ndarray
    """(n, voices) that each of `VOICES` is struck."""
    rises: np.ndarray
    """(n, bands) the gain in magnitude, as a share of the recording's loud level."""


@cached
def find_strokes(recording: Recording, weights: Path = WEIGHTS) -> Strokes:
    """`weights` is an argument so that its content is in the cache key."""
    attacks = find_attacks(band_magnitudes(recording.load(RATE)))
    return Strokes(attacks.times, classify(attacks.features, weights), attacks.rises.astype(np.float16))


def classify(features: np.ndarray, weights: Path = WEIGHTS) -> np.ndarray:
    """(n, voices) probabilities. Each layer is a matrix whose last row is the bias."""
    with np.load(weights) as stored:
        *hidden, last = (stored[name].astype(np.float32) for name in sorted(stored))
    for layer in hidden:
        features = np.maximum(features @ layer[:-1] + layer[-1], 0)
    return 0.5 + 0.5 * np.tanh((features @ last[:-1] + last[-1]) / 2)
