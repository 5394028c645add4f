"""A small convolutional network that says, for each frame, which drums are struck and how much is drums.

Three layers convolve over time and frequency. Five dilated layers then reach a third of a second each way.
Two of those add self-attention over the whole passage, since a drum's sound recurs and other noises do not.
scripts/drum_transcriber/gradients.py has the same network in torch, for training.
"""

from pathlib import Path

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from bench.methods.drums.spectrum import BANDS

VOICES = ("kick", "snare", "hihat", "tom", "cymbal")
OUTPUTS = (*VOICES, "stick")
"""A side stick stands in for the snare in a groove, and is no snare in a transcription."""
PASSAGE = 512
"""Frames that the network sees at once."""
STRIDES = (2, 2, 1)
"""Over frequency, of each of the first layers."""
DILATIONS = (1, 2, 4, 8, 16)
"""In frames, of each of the layers over time."""
ATTENTION_LAYERS = (2, 4)
HEADS = 2
INPUTS = 3
_MARGIN = 40  # Frames at each end of a passage that lack context.
_FLOOR = 1e-8  # Of the loud level's power.
_RECENT_FRAMES = 9

Weights = dict[str, np.ndarray]


def read_weights(path: Path) -> Weights:
    with np.load(path) as stored:
        return {name: array.astype(np.float32) for name, array in stored.items()}


def loud_level(powers: np.ndarray) -> float:
    """The power of the loud frames among (frames, bands), even where most are silent."""
    totals = powers.sum(axis=1)
    return max(float(np.percentile(totals, 95)), 0.01 * float(totals.max()), 1e-30)


def inputs_of(powers: np.ndarray) -> np.ndarray:
    """(frames, bands, 3) from a passage's powers, as shares of the loud level.

    They are each band's level, how far that lies above its mean, and how far above its recent lowest.
    """
    levels = np.log10(powers + np.float32(_FLOOR))
    origin = _RECENT_FRAMES // 2  # The window ends at the frame.
    lowest = scipy.ndimage.minimum_filter1d(levels, _RECENT_FRAMES, axis=0, mode="nearest", origin=origin)
    return np.stack([(levels + 3.5) / 1.5, levels - levels.mean(axis=0), levels - lowest - 0.5], axis=-1)


def predict_activations(powers: np.ndarray, weights: Weights) -> tuple[np.ndarray, np.ndarray]:
    """(frames, outputs) probabilities of a stroke, and (frames, bands) the drums' share of the sound.

    The (frames, bands) `powers` may be at any level. They go through the network in overlapping passages.
    """
    powers = powers / np.float32(loud_level(powers))
    frames = len(powers)
    logits = []
    done = 0
    while done < frames:
        start = max(min(done - _MARGIN, frames - PASSAGE), 0)
        is_last = start + PASSAGE >= frames
        end = frames if is_last else start + PASSAGE - _MARGIN
        passage = forward(inputs_of(powers[start : start + PASSAGE]), weights)
        logits.append(passage[done - start : end - start])
        done = end
    probabilities = 0.5 + 0.5 * np.tanh(np.vstack(logits) / 2)  # The logistic function.
    return probabilities[:, : len(OUTPUTS)], probabilities[:, len(OUTPUTS) :]


def forward(inputs: np.ndarray, weights: Weights) -> np.ndarray:
    """(frames, outputs + bands) logits, from the (frames, bands, 3) inputs of one passage."""
    frames = len(inputs)
    state = inputs
    for index, stride in enumerate(STRIDES):
        padded = np.pad(state, ((1, 1), (1, 1), (0, 0)))
        patches = sliding_window_view(padded, (3, 3), (0, 1))[:, ::stride].transpose(0, 1, 3, 4, 2)
        state = np.maximum(_linear(weights, f"patch{index}", patches.reshape(-1, 9 * state.shape[2])), 0)
        state = state.reshape(frames, -1, state.shape[1])
    state = _linear(weights, "frame", state.reshape(frames, -1))

    for index, dilation in enumerate(DILATIONS):
        active = np.maximum(state, 0)
        padded = np.pad(active, ((dilation, dilation), (0, 0)))
        taps = np.hstack([padded[:frames], active, padded[2 * dilation :]])
        state = state + _linear(weights, f"time{index}", taps)
        if index in ATTENTION_LAYERS:
            normalised = state / np.sqrt(np.square(state).mean(axis=1, keepdims=True) + np.float32(1e-4))
            attended = _self_attention(_linear(weights, f"ask{index}", normalised))
            state = state + _linear(weights, f"recall{index}", attended)
    state = np.maximum(state, 0)

    # A band's mask is a linear function of its inputs, whose coefficients the network gives.
    coefficients = _linear(weights, "mask", state).reshape(frames, INPUTS + 1, BANDS)
    mask = coefficients[:, -1] + np.einsum("tib,tbi->tb", coefficients[:, :-1], inputs)
    return np.hstack([_linear(weights, "output", state), mask])


def _linear(weights: Weights, name: str, values: np.ndarray) -> np.ndarray:
    return values @ weights[name] + weights[f"{name}_bias"]


def _self_attention(projections: np.ndarray) -> np.ndarray:
    """(frames, width) from (frames, 3 × width) queries, keys and values."""
    frames = len(projections)
    queries, keys, values = projections.reshape(frames, 3, HEADS, -1).transpose(1, 2, 0, 3)
    scores = queries * np.float32(keys.shape[2] ** -0.5) @ keys.transpose(0, 2, 1)
    scores -= scores.max(axis=2, keepdims=True)
    scores.clip(-30, out=scores)
    attention = np.exp(scores, out=scores)
    by_head = attention @ values / attention.sum(axis=2, keepdims=True)
    return by_head.transpose(1, 0, 2).reshape(frames, -1)
