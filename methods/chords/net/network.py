"""A small recurrent network that is equivariant to transposition: the same weights score each of 12 roots.

Its layers are gated running means (quasi-recurrent: Bradbury et al., 2017), forwards and backwards in turn.
They learn to gather evidence for as long as a chord lasts. Gradients are by hand, so fitting needs no torch.
tests/scripts/chord_network_in_torch.py has the same network in a few lines, and tests hold the two equal.

Inside the network, an array has one row for each frame, passage and root, in that order.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bench.methods.chords.net.qualities import QUALITIES
from bench.tasks.chords.vocabulary import UNKNOWN

_WIDTH, _LAYERS = 48, 4
_SHARED = 4  # Channels that each root shares with the other eleven.
_OUTPUTS = len(QUALITIES) + 3  # For each root: the qualities, votes for no-chord and a change, and the bass.
_NO_CHORD, _CHANGE, _BASS = -3, -2, -1
_BASS_WEIGHT, _CHANGE_WEIGHT = 0.3, 1.0
_INTERVAL = (np.arange(12)[:, None] - np.arange(12)) % 12
"""(pitch class, root): semitones from the root up to the pitch class."""

Weights = dict[str, np.ndarray]


class _LayerActivations(NamedTuple):
    """What the backward pass needs from one layer's forward pass."""

    inputs: np.ndarray
    """A root's own state, then the shared channels of all 12 roots."""
    value: np.ndarray
    gate: np.ndarray
    """The share of the running mean that is carried over to the next frame."""
    mean: np.ndarray
    lead: np.ndarray
    """The previous frame's mean, minus this frame's value."""


class _Activations(NamedTuple):
    first_state: np.ndarray
    layers: list[_LayerActivations]
    last_state: np.ndarray
    logits: np.ndarray


@dataclass(frozen=True)
class Network:
    weights: Weights
    is_recurrent: bool = True
    """Otherwise each frame is classified alone."""

    @classmethod
    def initial(cls, inputs: int, rng: np.random.Generator) -> "Network":
        """Random weights, for this many input channels."""

        def random_matrix(rows: int, columns: int, gain: float = 1.0) -> np.ndarray:
            return rng.normal(0, gain * rows**-0.5, (rows, columns))

        weights = {"input": random_matrix(12 * inputs, _WIDTH), "input_bias": np.zeros(_WIDTH)}
        for layer in range(_LAYERS):
            weights |= {
                f"show{layer}": random_matrix(_WIDTH, _SHARED),
                f"value{layer}": random_matrix(_WIDTH + 12 * _SHARED, _WIDTH),
                f"value_bias{layer}": np.zeros(_WIDTH),
                f"gate{layer}": random_matrix(_WIDTH + 12 * _SHARED, _WIDTH, 0.5),
                f"gate_bias{layer}": np.linspace(-1.6, 1.2, _WIDTH),  # Memories from 2.5 s down to a frame.
                f"back{layer}": random_matrix(_WIDTH, _WIDTH, 0.5),
            }
        weights |= {"output": random_matrix(_WIDTH, _OUTPUTS, 0.3), "output_bias": np.zeros(_OUTPUTS)}
        return cls({name: array.astype(np.float32) for name, array in weights.items()})

    @classmethod
    def read(cls, path: Path) -> "Network":
        with np.load(path) as stored:
            return cls(dict(stored))

    def write(self, path: Path) -> None:
        np.savez_compressed(path, allow_pickle=False, **self.weights)

    def posteriors(self, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Probabilities of each chord, each bass note and a change, from (frames, channels, 12) inputs.

        Their shapes are (frames, classes), (frames, 12) and (frames,).
        """
        return _posteriors(self._forward(inputs[:, None]).logits)

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> Weights:
        """The gradients of the mean cross-entropy of a batch.

        `inputs` are (frames, passages, channels, 12), and `targets` (frames, passages, 3): the class,
        the bass and whether the chord changes. `d_x` is the gradient of the loss with respect to `x`.
        """
        activations = self._forward(inputs)
        d_logits = _logit_gradients(activations.logits, targets.reshape(-1, 3))
        gradients = {"output": activations.last_state.T @ d_logits, "output_bias": _sum_rows(d_logits)}
        d_state = d_logits @ self.weights["output"].T
        for layer in reversed(range(_LAYERS)):
            d_state += self._backward_layer(layer, d_state, activations.layers.pop(), len(inputs), gradients)
        d_state *= activations.first_state > 0

        # Every root uses the same input weights, rotated, so their gradients are rotated back and summed.
        d_circulant = inputs.reshape(-1, inputs[0, 0].size).T @ d_state.reshape(-1, 12 * _WIDTH)
        d_circulant = d_circulant.reshape(-1, 12, 12, _WIDTH)
        by_root = [np.roll(d_circulant[:, :, root], -root, axis=1) for root in range(12)]
        gradients["input"] = np.sum(by_root, axis=0).reshape(-1, _WIDTH)
        gradients["input_bias"] = _sum_rows(d_state)
        return gradients

    def _forward(self, inputs: np.ndarray) -> _Activations:
        """From (frames, passages, channels, 12) inputs."""
        weights = self.weights
        circulant = np.take(weights["input"].reshape(-1, 12, _WIDTH), _INTERVAL, axis=1)
        projected = inputs.reshape(-1, inputs[0, 0].size) @ circulant.reshape(-1, 12 * _WIDTH)
        first_state = np.maximum(projected.reshape(-1, _WIDTH) + weights["input_bias"], 0)
        state = first_state
        layers = []
        for layer in range(_LAYERS):
            activations = self._forward_layer(layer, state, len(inputs))
            layers.append(activations)
            state = state + activations.mean @ weights[f"back{layer}"]
        logits = state @ weights["output"] + weights["output_bias"]
        return _Activations(first_state, layers, state, logits)

    def _forward_layer(self, layer: int, state: np.ndarray, frames: int) -> _LayerActivations:
        weights = self.weights
        shared = (state @ weights[f"show{layer}"]).reshape(-1, 12 * _SHARED)
        inputs = np.hstack([state, _rotate_to_each_root(shared)])

        value = inputs @ weights[f"value{layer}"]
        value += weights[f"value_bias{layer}"]
        np.maximum(value, 0, out=value)

        # gate = 0.5 - 0.499 tanh(x), or 0 without recurrence. In place, for speed.
        gate = inputs @ weights[f"gate{layer}"]
        gate += weights[f"gate_bias{layer}"]
        np.tanh(gate, out=gate)
        gate *= -0.499 * self.is_recurrent
        gate += 0.5 * self.is_recurrent

        mean, lead = _running_mean(value, gate, frames, layer)
        return _LayerActivations(inputs, value, gate, mean, lead)

    def _backward_layer(
        self, layer: int, d_state: np.ndarray, activations: _LayerActivations, frames: int, gradients: Weights
    ) -> np.ndarray:
        """Put the layer's gradients in `gradients`, and return what it adds to the gradient of its input.

        For speed, it overwrites `activations`.
        """
        weights = self.weights
        inputs, value, gate, mean, lead = activations
        gradients[f"back{layer}"] = mean.T @ d_state
        d_mean = d_state @ weights[f"back{layer}"].T

        # Back through time, which is the direction of the next layer.
        d_mean_by_frame = _by_frame(d_mean, frames, layer + 1)
        gate_by_frame = _by_frame(gate, frames, layer + 1)
        for frame in range(frames - 1):
            d_mean_by_frame[frame + 1] += d_mean_by_frame[frame] * gate_by_frame[frame]

        d_value = d_mean * (1 - gate)
        d_value *= value > 0

        # The slope of the gate is ((gate - 0.5)² - 0.499²) / 0.499.
        d_gate = lead
        d_gate *= d_mean
        gate -= 0.5
        gate *= gate
        gate -= 0.499**2
        d_gate *= gate
        d_gate *= self.is_recurrent / 0.499

        gradients[f"value{layer}"] = inputs.T @ d_value
        gradients[f"value_bias{layer}"] = _sum_rows(d_value)
        gradients[f"gate{layer}"] = inputs.T @ d_gate
        gradients[f"gate_bias{layer}"] = _sum_rows(d_gate)

        d_inputs = d_value @ weights[f"value{layer}"].T
        d_inputs += d_gate @ weights[f"gate{layer}"].T
        d_shared = _sum_over_rotations(d_inputs[:, _WIDTH:])
        gradients[f"show{layer}"] = inputs[:, :_WIDTH].T @ d_shared
        d_layer_input = d_shared @ weights[f"show{layer}"].T
        d_layer_input += d_inputs[:, :_WIDTH]
        return d_layer_input


def _rotate_to_each_root(shared: np.ndarray) -> np.ndarray:
    """(n * 12, 12 * shared): each row of (n, 12 * shared), rotated to start at each root."""
    size = shared.shape[1]
    windows = np.lib.stride_tricks.sliding_window_view(np.hstack([shared, shared]), size, axis=1)
    return windows[:, :size:_SHARED].reshape(-1, size)


def _sum_over_rotations(d_rotated: np.ndarray) -> np.ndarray:
    """(n * 12, shared): the transpose of `_rotate_to_each_root`."""
    size = 12 * _SHARED
    by_root = d_rotated.reshape(-1, 12, size)
    two_octaves = np.zeros((len(by_root), 2 * size), d_rotated.dtype)
    for root in range(12):
        two_octaves[:, root * _SHARED : root * _SHARED + size] += by_root[:, root]
    return (two_octaves[:, :size] + two_octaves[:, size:]).reshape(-1, _SHARED)


def _by_frame(array: np.ndarray, frames: int, layer: int) -> np.ndarray:
    """A view with one row for each frame, in the layer's direction. Odd layers run backwards."""
    rows = array.reshape(frames, -1)
    if layer % 2:
        return rows[::-1]
    return rows


def _running_mean(
    value: np.ndarray, gate: np.ndarray, frames: int, layer: int
) -> tuple[np.ndarray, np.ndarray]:
    """`mean` and `lead`, where lead[t] = mean[t - 1] - value[t] and mean[t] = value[t] + gate[t] lead[t]."""
    mean = np.empty_like(value)
    lead = np.empty_like(value)
    previous = np.zeros(value.size // frames, value.dtype)
    views = [_by_frame(array, frames, layer) for array in (value, gate, mean, lead)]
    for value_now, gate_now, mean_now, lead_now in zip(*views, strict=True):
        np.subtract(previous, value_now, out=lead_now)
        np.multiply(lead_now, gate_now, out=mean_now)
        mean_now += value_now
        mean_now += 1e-12  # Keeps a fading mean from the denormal numbers, which are slow.
        previous = mean_now
    return mean, lead


def _posteriors(logits: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    by_root = logits.reshape(-1, 12, _OUTPUTS)
    chord_logits = by_root[..., :_NO_CHORD].transpose(0, 2, 1).reshape(len(by_root), -1)
    no_chord_logit = by_root[..., _NO_CHORD].mean(axis=1)
    change_logit = by_root[..., _CHANGE].mean(axis=1)
    chord = _softmax(np.column_stack([chord_logits, no_chord_logit]))
    bass = _softmax(by_root[..., _BASS])
    change = 0.5 + 0.5 * np.tanh(change_logit / 2)  # The logistic function.
    return chord, bass, change


def _softmax(logits: np.ndarray) -> np.ndarray:
    exponentials = np.exp(np.maximum(logits - logits.max(axis=1, keepdims=True), -20))
    return exponentials / exponentials.sum(axis=1, keepdims=True)


def _logit_gradients(logits: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The gradient of the loss at the logits, from (n, 3) targets. An `UNKNOWN` target gives none."""
    chord, bass, change = _posteriors(logits)
    d_chord = _minus_one_hot(chord, targets[:, 0])
    d_bass = _minus_one_hot(bass, targets[:, 1])
    d_change = _CHANGE_WEIGHT / 12 * (change - targets[:, 2]) * (targets[:, 2] != UNKNOWN)
    by_root = np.empty((len(targets), 12, _OUTPUTS), logits.dtype)
    by_root[..., :_NO_CHORD] = d_chord[:, :-1].reshape(len(targets), -1, 12).transpose(0, 2, 1)
    by_root[..., _NO_CHORD] = d_chord[:, -1:] / 12
    by_root[..., _BASS] = _BASS_WEIGHT * d_bass
    by_root[..., _CHANGE] = d_change[:, None]
    return by_root.reshape(-1, _OUTPUTS) / len(targets)


def _minus_one_hot(probabilities: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """The gradient of softmax cross-entropy, written over (n, classes) `probabilities`."""
    probabilities[np.arange(len(classes)), classes] -= 1
    probabilities[classes == UNKNOWN] = 0
    return probabilities


def _sum_rows(array: np.ndarray) -> np.ndarray:
    return np.ones(len(array), array.dtype) @ array
