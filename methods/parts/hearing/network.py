"""A small convolutional network that says, for each frame and pitch, whether a note sounds and starts.

Every pitch is scored by the same weights, from the levels at its own harmonics.
scripts/note_network/model.py has the same network in torch, for training.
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
DILATIONS = (
    (1, 0), (0, 1), (2, 0), (0, 12), (4, 0), (0, 19), (8, 0), (0, 2), (16, 0), (0, 12), (2, 0), (1, 0),
)  # fmt: skip
"""Each residual layer joins a cell with the two that lie this many frames and semitones away."""
POOLED_AFTER = (2, 8)
"""After these layers, each cell also gets the maximum over all pitches, since players start together."""
_LONG_HARMONICS = (1 / 3, 1 / 2, 1, 3 / 2, 2, 3, 4, 5, 6, 7, 8, 10)
_SHORT_HARMONICS = (1, 2, 3, 4, 5, 6, 8, 10)
_REACH = sum(frames for frames, _ in DILATIONS)
_BLOCK_FRAMES = 1024
_CHUNK_FRAMES = 48  # Few enough to stay in the processor's cache.

Weights = dict[str, np.ndarray]


@functools.cache
def harmonic_bands() -> np.ndarray:
    """(PITCHES, m) indices of each pitch's harmonics in a frame's levels. Index 2 * BANDS is silence."""
    long_window = _band_indices(_LONG_HARMONICS, [-1, 0, 1], 0)
    short_window = _band_indices(_SHORT_HARMONICS, [0], BANDS)
    return np.hstack([long_window, short_window])


def _band_indices(harmonics: tuple[float, ...], offsets: list[int], first_index: int) -> np.ndarray:
    fundamentals = BANDS_A_SEMITONE * (np.arange(PITCHES)[:, None] + LOWEST_PITCH - LOWEST_BAND)
    above = np.rint(12 * BANDS_A_SEMITONE * np.log2(harmonics))[:, None] + offsets
    bands = fundamentals + above.ravel()
    return np.where((bands >= 0) & (bands < BANDS), first_index + bands, 2 * BANDS).astype(int)


def stack_harmonics(levels: np.ndarray, own_levels: np.ndarray, pitches: slice = slice(None)) -> np.ndarray:
    """(frames, pitches, inputs) from the (frames, 2, BANDS) levels of the mixture and of the target part."""
    frames = len(levels)
    planes = np.zeros((frames, 2, 2 * BANDS + 1), np.float32)
    planes[:, 0, :-1] = own_levels.reshape(frames, -1)
    planes[:, 1, :-1] = levels.reshape(frames, -1)
    planes /= 64
    planes[:, 1] -= planes[:, 0]
    planes[:, 0] -= 1.5
    indices = harmonic_bands()[pitches]
    in_both_planes = np.hstack([indices, indices + planes.shape[2]])
    return planes.reshape(frames, -1).take(in_both_planes, axis=1, mode="wrap")


def predict_activations(
    levels: np.ndarray, own_levels: np.ndarray, pitches: range | None = None
) -> np.ndarray:
    """(2, frames, PITCHES) the probability that a note of the target part `SOUNDS`, and that one `STARTS`.

    `levels` are the mixture's, and `own_levels` the part's. Outside `pitches` both probabilities are 0,
    which saves time.
    """
    rows = slice(0, PITCHES)
    if pitches:
        rows = slice(max(pitches.start - LOWEST_PITCH, 0), pitches.stop - LOWEST_PITCH)
    activations = np.zeros((2, len(levels), PITCHES), np.float32)
    for start in range(0, len(levels), _BLOCK_FRAMES):
        frames = slice(max(start - _REACH, 0), start + _BLOCK_FRAMES + _REACH)
        logits = forward(levels[frames], own_levels[frames], rows, shipped_weights())
        kept = logits[start - frames.start :][:_BLOCK_FRAMES]
        activations[:, start : start + len(kept), rows] = np.moveaxis(scipy.special.expit(kept), 2, 0)
    return activations


def forward(levels: np.ndarray, own_levels: np.ndarray, rows: slice, weights: Weights) -> np.ndarray:
    """(frames, rows, 2) logits, where row 0 is `LOWEST_PITCH`. Each layer is computed in chunks of frames."""
    starts = range(0, len(levels), _CHUNK_FRAMES)
    register = np.ascontiguousarray(weights["register"][rows])
    chunks = []
    for start in starts:
        chunk = slice(start, start + _CHUNK_FRAMES)
        wide = _linear(weights, "harmonics", stack_harmonics(levels[chunk], own_levels[chunk], rows))
        wide += register
        np.maximum(wide, 0, out=wide)
        chunks.append(_linear(weights, "narrow", wide))
    state = np.concatenate(chunks)

    width = state.shape[2]
    next_state = np.empty_like(state)
    neighbours = np.empty((_CHUNK_FRAMES, state.shape[1], 3 * width), np.float32)
    for index, (frames, semitones) in enumerate(DILATIONS):
        for start in starts:
            output = next_state[start : start + _CHUNK_FRAMES]
            _gather(state, start, frames, semitones, weights[f"layers.{index}.bias"], neighbours, output)
            # output += neighbours @ weight.T, without a temporary array.
            inputs = neighbours[: len(output)].reshape(-1, 3 * width).T
            sums = output.reshape(-1, width).T
            sgemm(1.0, weights[f"layers.{index}.weight"], inputs, 1.0, sums, overwrite_c=True)
            if index in POOLED_AFTER:
                strongest = output.max(axis=1, keepdims=True)
                output += _linear(weights, f"pooled.{POOLED_AFTER.index(index)}", strongest)
        state, next_state = next_state, state
    return _linear(weights, "answers", np.maximum(state, 0))


def _linear(weights: Weights, name: str, values: np.ndarray) -> np.ndarray:
    outputs = values.reshape(-1, values.shape[-1]) @ weights[f"{name}.weight"].T
    outputs += weights[f"{name}.bias"]
    return outputs.reshape(*values.shape[:-1], -1)


@njit(cache=True, fastmath=True)
def _gather(
    state: np.ndarray,
    start: int,
    frames: int,
    semitones: int,
    bias: np.ndarray,
    neighbours: np.ndarray,
    residual: np.ndarray,
) -> None:
    """For each cell from frame `start` on, write its three rectified taps, and its own state plus `bias`."""
    length, count, width = state.shape
    for frame in range(len(residual)):
        for row in range(count):
            for channel in range(width):
                residual[frame, row, channel] = state[start + frame, row, channel] + bias[channel]
            for tap in range(3):
                time = start + frame + (tap - 1) * frames
                pitch = row + (tap - 1) * semitones
                is_inside = 0 <= time < length and 0 <= pitch < count
                source = state[time, pitch] if is_inside else state[0, 0]
                target = neighbours[frame, row, tap * width :]
                gate = np.float32(is_inside)  # Pads with zeros, and keeps a branch out of the inner loop.
                for channel in range(width):
                    target[channel] = gate * max(source[channel], np.float32(0))


def read_weights(path: Path) -> Weights:
    with np.load(path) as stored:
        # By columns, as BLAS takes them.
        return {name: np.asfortranarray(stored[name], np.float32) for name in stored}


@functools.cache
def shipped_weights() -> Weights:
    return read_weights(WEIGHTS)
