"""A small convolutional network that says, for each frame and pitch, whether a note sounds and starts.

Every pitch is judged by the same weights, from the levels at its own harmonics.
"""

import functools
from pathlib import Path

import numpy as np
import scipy

from bench.methods.parts.hearing.bands import BANDS, BANDS_A_SEMITONE, LOWEST_BAND

WEIGHTS = Path(__file__).with_name("weights.npz")
LOWEST_PITCH, PITCHES = 28, 72
SOUNDS, STARTS = range(2)
STEPS = ((1, 0), (0, 1), (2, 0), (0, 12), (4, 0), (0, 19), (8, 0), (0, 2), (16, 0), (0, 12), (2, 0), (1, 0))
"""Each residual layer joins a cell with the two that lie this many frames and semitones away."""
POOLED_AFTER = (2, 8)
"""After these layers, each cell also hears the strongest of all pitches, as players start together."""
_LONG_HARMONICS = (1 / 3, 1 / 2, 1, 3 / 2, 2, 3, 4, 5, 6, 7, 8, 10)
_SHORT_HARMONICS = (1, 2, 3, 4, 5, 6, 8, 10)
_REACH = sum(frames for frames, _ in STEPS)
_BLOCK_FRAMES = 512


@functools.cache
def harmonic_bands() -> np.ndarray:
    """(PITCHES, m) places in a frame's (2 * BANDS + 1) levels, whose last is silence."""

    def places(harmonics: tuple[float, ...], around: list[int], first: int) -> np.ndarray:
        above = np.rint(12 * BANDS_A_SEMITONE * np.log2(harmonics))[:, None] + around
        bands = BANDS_A_SEMITONE * (np.arange(PITCHES)[:, None] + LOWEST_PITCH - LOWEST_BAND) + above.ravel()
        return np.where((bands >= 0) & (bands < BANDS), first + bands, 2 * BANDS).astype(int)

    return np.hstack([places(_LONG_HARMONICS, [-1, 0, 1], 0), places(_SHORT_HARMONICS, [0], BANDS)])


def stack_harmonics(levels: np.ndarray, own_levels: np.ndarray, pitches: slice = slice(None)) -> np.ndarray:
    """(frames, pitches, inputs) from the (frames, 2, BANDS) levels of the mixture and of the part to hear."""
    mixture, own = (
        np.pad(x.reshape(len(x), -1), ((0, 0), (0, 1))).astype(np.float32) for x in (levels, own_levels)
    )
    planes = np.hstack([own / 64 - 1.5, (mixture - own) / 64])
    return planes.take(np.hstack([harmonic_bands(), harmonic_bands() + mixture.shape[1]])[pitches], axis=1)


def hear(levels: np.ndarray, own_levels: np.ndarray) -> np.ndarray:
    """(2, frames, PITCHES) the chance that a note of the part to hear `SOUNDS`, and that one `STARTS`."""
    blocks = []
    for start in range(0, len(levels), _BLOCK_FRAMES):
        rows = slice(max(start - _REACH, 0), start + _BLOCK_FRAMES + _REACH)
        logits = forward(stack_harmonics(levels[rows], own_levels[rows]), shipped_weights())
        blocks.append(scipy.special.expit(logits[start - rows.start :][:_BLOCK_FRAMES]))
    return np.moveaxis(np.concatenate(blocks), 2, 0)


def forward(inputs: np.ndarray, weights: dict[str, np.ndarray]) -> np.ndarray:
    """(frames, PITCHES, 2) logits. A layer's weights are (outputs, inputs), or (outputs, 3 * inputs)."""

    def dense(values: np.ndarray, matrix: np.ndarray) -> np.ndarray:
        return (values.reshape(-1, values.shape[-1]) @ matrix.T).reshape(*values.shape[:-1], -1)

    def layer(name: str, values: np.ndarray) -> np.ndarray:
        return dense(values, weights[f"{name}.weight"]) + weights[f"{name}.bias"]

    state = layer("narrow", np.maximum(layer("harmonics", inputs) + weights["register"], 0))
    for index, (frames, semitones) in enumerate(STEPS):
        active, (before, own, after) = np.maximum(state, 0), np.hsplit(weights[f"layers.{index}.weight"], 3)
        state += dense(active, own) + weights[f"layers.{index}.bias"]
        later = np.s_[frames:, semitones:]
        earlier = np.s_[: max(len(state) - frames, 0), : PITCHES - semitones]
        state[later] += dense(active, before)[earlier]
        state[earlier] += dense(active, after)[later]
        if index in POOLED_AFTER:
            state += layer(f"pooled.{POOLED_AFTER.index(index)}", state.max(axis=1, keepdims=True))
    return layer("answers", np.maximum(state, 0))


@functools.cache
def shipped_weights() -> dict[str, np.ndarray]:
    with np.load(WEIGHTS) as stored:
        return {name: stored[name].astype(np.float32) for name in stored}
