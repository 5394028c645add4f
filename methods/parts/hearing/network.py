"""A small convolutional network that says, for each frame and pitch, whether a note sounds and starts.

Every pitch is judged by the same weights, from the levels at its own harmonics.
"""

import functools
from pathlib import Path

import numpy as np
import scipy
from numba import njit
from scipy.linalg.blas import sgemm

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
_BLOCK_FRAMES, _FEW_FRAMES = 1024, 48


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
    planes = np.zeros((len(levels), 2, 2 * BANDS + 1), np.float32)
    planes[:, 0, :-1], planes[:, 1, :-1] = (side.reshape(len(side), -1) for side in (own_levels, levels))
    planes /= 64
    planes[:, 1] -= planes[:, 0]
    planes[:, 0] -= 1.5
    places = harmonic_bands()[pitches]
    return planes.reshape(len(planes), -1).take(
        np.hstack([places, places + planes.shape[2]]), axis=1, mode="wrap"
    )


def hear(levels: np.ndarray, own_levels: np.ndarray, pitches: range | None = None) -> np.ndarray:
    """(2, frames, PITCHES) the chance that a note of the part to hear `SOUNDS`, and that one `STARTS`.

    Both are 0 outside `pitches`, which saves time.
    """
    lowest, end = (pitches.start - LOWEST_PITCH, pitches.stop - LOWEST_PITCH) if pitches else (0, PITCHES)
    rows, answers = slice(max(lowest, 0), end), np.zeros((2, len(levels), PITCHES), np.float32)
    for start in range(0, len(levels), _BLOCK_FRAMES):
        frames = slice(max(start - _REACH, 0), start + _BLOCK_FRAMES + _REACH)
        logits = forward(levels[frames], own_levels[frames], rows, shipped_weights())
        kept = logits[start - frames.start :][:_BLOCK_FRAMES]
        answers[:, start : start + len(kept), rows] = np.moveaxis(scipy.special.expit(kept), 2, 0)
    return answers


def forward(
    levels: np.ndarray, own_levels: np.ndarray, rows: slice, weights: dict[str, np.ndarray]
) -> np.ndarray:
    """(frames, rows, 2) logits. It goes a few frames at a time, which then stay in the processor's cache."""

    def layer(name: str, values: np.ndarray) -> np.ndarray:
        outputs = values.reshape(-1, values.shape[-1]) @ weights[f"{name}.weight"].T
        outputs += weights[f"{name}.bias"]
        return outputs.reshape(*values.shape[:-1], -1)

    register = np.ascontiguousarray(weights["register"][rows])

    def first_layers(few: slice) -> np.ndarray:
        wide = layer("harmonics", stack_harmonics(levels[few], own_levels[few], rows))
        wide += register
        return layer("narrow", np.maximum(wide, 0, out=wide))

    starts = range(0, len(levels), _FEW_FRAMES)
    state = np.concatenate([first_layers(slice(start, start + _FEW_FRAMES)) for start in starts])
    following = np.empty_like(state)
    neighbours = np.empty((_FEW_FRAMES, state.shape[1], 3 * state.shape[2]), np.float32)
    for index, (frames, semitones) in enumerate(STEPS):
        for start in starts:
            few = following[start : start + _FEW_FRAMES]
            _gather(state, start, frames, semitones, weights[f"layers.{index}.bias"], neighbours, few)
            inputs, sums = (side.reshape(-1, side.shape[2]).T for side in (neighbours[: len(few)], few))
            sgemm(1.0, weights[f"layers.{index}.weight"], inputs, 1.0, sums, overwrite_c=True)
            if index in POOLED_AFTER:
                few += layer(f"pooled.{POOLED_AFTER.index(index)}", few.max(axis=1, keepdims=True))
        state, following = following, state
    return layer("answers", np.maximum(state, 0))


@njit(cache=True, fastmath=True)
def _gather(
    state: np.ndarray,
    start: int,
    frames: int,
    semitones: int,
    bias: np.ndarray,
    neighbours: np.ndarray,
    residue: np.ndarray,
) -> None:
    """For the cells from `start` on: their three rectified neighbours, and themselves plus `bias`."""
    length, count, width = state.shape
    for frame in range(len(residue)):
        for row in range(count):
            for channel in range(width):
                residue[frame, row, channel] = state[start + frame, row, channel] + bias[channel]
            for tap in range(3):
                time, pitch = start + frame + (tap - 1) * frames, row + (tap - 1) * semitones
                is_inside = 0 <= time < length and 0 <= pitch < count
                source = state[time, pitch] if is_inside else state[0, 0]
                target, gate = neighbours[frame, row, tap * width :], np.float32(is_inside)
                for channel in range(width):
                    target[channel] = gate * max(source[channel], np.float32(0))


@functools.cache
def shipped_weights() -> dict[str, np.ndarray]:
    with np.load(WEIGHTS) as stored:
        # By columns, as BLAS takes them.
        return {name: np.asfortranarray(stored[name], np.float32) for name in stored}
