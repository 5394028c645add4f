"""A small convolutional network that says, for each frame, which drums are struck and how much is drums.

Three layers slide over time and frequency. Five more, with growing gaps, look a third of a second each way.
Two of those also attend to a whole passage, in which a drum sounds again and a band's noises do not.
scripts/drum_transcriber has the same network in torch, for its gradients.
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
STRIDES, GAPS = (2, 2, 1), (1, 2, 4, 8, 16)
ATTENDING, HEADS = (2, 4), 2
INPUTS = 3
_MARGIN = 40  # Frames at each end of a passage that lack context.
_FLOOR = 1e-8  # Of the loud level's power.
_RECENT = 9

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
    lowest = scipy.ndimage.minimum_filter1d(levels, _RECENT, axis=0, mode="nearest", origin=_RECENT // 2)
    return np.stack([(levels + 3.5) / 1.5, levels - levels.mean(axis=0), levels - lowest - 0.5], axis=-1)


def listen(powers: np.ndarray, weights: Weights) -> tuple[np.ndarray, np.ndarray]:
    """(frames, outputs) chances of a stroke and (frames, bands) the drums' share, at any level."""
    powers = powers / np.float32(loud_level(powers))
    outputs, done = [], 0
    while done < len(powers):
        start = max(min(done - _MARGIN, len(powers) - PASSAGE), 0)
        end = len(powers) if start + PASSAGE >= len(powers) else start + PASSAGE - _MARGIN
        outputs.append(
            forward(inputs_of(powers[start : start + PASSAGE]), weights)[done - start : end - start]
        )
        done = end
    chances = 0.5 + 0.5 * np.tanh(np.vstack(outputs) / 2)
    return chances[:, : len(OUTPUTS)], chances[:, len(OUTPUTS) :]


def forward(inputs: np.ndarray, weights: Weights) -> np.ndarray:
    """(frames, outputs + bands) logits of one passage."""

    def layer(name: str, values: np.ndarray) -> np.ndarray:
        return values @ weights[name] + weights[f"{name}_bias"]

    frames, state = len(inputs), inputs
    for index, stride in enumerate(STRIDES):
        padded = np.pad(state, ((1, 1), (1, 1), (0, 0)))
        patches = sliding_window_view(padded, (3, 3), (0, 1))[:, ::stride].transpose(0, 1, 3, 4, 2)
        state = np.maximum(layer(f"patch{index}", patches.reshape(-1, 9 * state.shape[2])), 0)
        state = state.reshape(frames, -1, state.shape[1])
    state = layer("frame", state.reshape(frames, -1))
    for index, gap in enumerate(GAPS):
        active = np.maximum(state, 0)
        padded = np.pad(active, ((gap, gap), (0, 0)))
        around = np.hstack([padded[:frames], active, padded[2 * gap :]])
        state = state + layer(f"time{index}", around)
        if index in ATTENDING:
            scaled = state / np.sqrt(np.square(state).mean(axis=1, keepdims=True) + np.float32(1e-4))
            state = state + layer(f"recall{index}", _attended(layer(f"ask{index}", scaled)))
    state = np.maximum(state, 0)
    terms = layer("mask", state).reshape(frames, INPUTS + 1, BANDS)
    mask = terms[:, -1] + np.einsum("tib,tbi->tb", terms[:, :-1], inputs)
    return np.hstack([layer("output", state), mask])


def _attended(projections: np.ndarray) -> np.ndarray:
    """(frames, width) from (frames, 3 × width) queries, keys and values."""
    frames = len(projections)
    queries, keys, values = projections.reshape(frames, 3, HEADS, -1).transpose(1, 2, 0, 3)
    likeness = queries * np.float32(keys.shape[2] ** -0.5) @ keys.transpose(0, 2, 1)
    likeness -= likeness.max(axis=2, keepdims=True)
    shares = np.exp(likeness.clip(-30, out=likeness), out=likeness)
    return (shares @ values / shares.sum(axis=2, keepdims=True)).transpose(1, 0, 2).reshape(frames, -1)
