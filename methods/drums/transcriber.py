"""Drum transcription: when each drum is struck, and how much of the sound is drums.

The weights come from scripts/drum_transcriber, which trains on synthetic drummers and bands alone.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.drums.network import OUTPUTS, VOICES, loud_level, predict_activations, read_weights
from bench.methods.drums.peaks import find_attacks
from bench.methods.drums.spectrum import FRAME_SECONDS, RATE, band_powers
from bench.methods.drums.voting import vote

__all__ = ["LIKELY", "VOICES", "WEIGHTS", "Strokes", "find_strokes"]

WEIGHTS = Path(__file__).with_name("transcriber.npz")
LIKELY = 0.6
"""A drum counts as struck above this probability. Training favours strokes, so it is over a half."""
_SNARE = VOICES.index("snare")
_IS_VOTED_ON = ~np.isin(OUTPUTS, ("tom", "cymbal"))  # Fills and crashes are too rare to win a vote.
_LEAST_FULL_RATE = 16000
_SILENCE = 8  # Frames added at each end, so that a stroke at 0 s has something to rise from.


@dataclass(frozen=True)
class Strokes:
    times: np.ndarray
    """(n,) seconds of every attack that may be a drum's."""
    probabilities: np.ndarray
    """(n, voices) that each of `VOICES` is struck. A side stick counts as the snare."""
    side_sticks: np.ndarray
    """(n,) how much of the snare's probability is a side stick's."""
    rises: np.ndarray
    """(n, bands) the drums' gain in magnitude, as a share of the recording's loud level."""
    shares: np.ndarray
    """(frames, bands) how much of the sound is drums, from 0 to 255."""


@cached
def find_strokes(recording: Recording, weights: Path = WEIGHTS) -> Strokes:
    """Transcribe the drums. `weights` is an argument so that its content is in the cache key."""
    if recording.rate < _LEAST_FULL_RATE:
        note(f"a rate of {recording.rate} Hz leaves out most of a hi-hat's sound, so fewer may be found")
    powers = band_powers(recording.blocks(RATE))
    padded = np.pad(powers, ((_SILENCE, _SILENCE), (0, 0)))
    activations, shares = predict_activations(padded, read_weights(weights))
    activations = activations[_SILENCE:-_SILENCE] * powers.any(axis=1, keepdims=True)
    shares = shares[_SILENCE:-_SILENCE]

    frames, heights = find_attacks(activations)
    voted = np.where(_IS_VOTED_ON, vote(activations, frames, heights), heights)
    probabilities, sticks = np.hsplit(voted, [len(VOICES)])
    side_sticks = np.minimum(sticks[:, 0], 1 - probabilities[:, _SNARE])
    probabilities[:, _SNARE] += side_sticks
    return Strokes(
        times=frames * FRAME_SECONDS,
        probabilities=probabilities,
        side_sticks=side_sticks,
        rises=_rises(powers, shares, frames).astype(np.float16),
        shares=np.round(255 * shares).astype(np.uint8),
    )


def _rises(powers: np.ndarray, shares: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """(attacks, bands) the drums' peak magnitude in the three frames after each, less that three before."""
    magnitudes = shares * np.sqrt(powers / np.float32(loud_level(powers)))
    padded = np.pad(magnitudes, ((3, 3), (0, 0)))
    before = np.round(frames).astype(int)
    after = before[:, None] + [4, 5, 6]
    return np.maximum(padded[after].max(axis=1) - padded[before], 0)
