"""A small network that is equivariant to transposition: the same weights judge each of the 12 roots."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from bench.methods.chords.net.qualities import QUALITIES
from bench.tasks.chords.vocabulary import UNKNOWN

BATCH = 128
_WIDTHS = (64, 48)
_OUTPUTS = len(QUALITIES) + 2  # For each root: the qualities, a vote for no-chord, and being the bass.
_LEARNING_RATE = 4e-3
_WEIGHT_DECAY = 0.1
_BASS_WEIGHT = 0.3
_INTERVAL = (np.arange(12)[:, None] - np.arange(12)) % 12
"""(pitch class, root): semitones from the root up to the pitch class."""


@dataclass(frozen=True)
class Network:
    weights: list[np.ndarray]
    """(inputs, 12 intervals, width), then (width, width) and (width, outputs)."""
    biases: list[np.ndarray]

    @classmethod
    def initial(cls, inputs: int, rng: np.random.Generator) -> "Network":
        shapes = [(inputs, 12, _WIDTHS[0]), _WIDTHS, (_WIDTHS[1], _OUTPUTS)]
        weights = [rng.normal(0, np.prod(shape[:-1]) ** -0.5, shape).astype(np.float32) for shape in shapes]
        return cls(weights, [np.zeros(shape[-1], np.float32) for shape in shapes])

    def posteriors(self, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(n, classes) and (n, 12) probabilities of the chord and of its bass, from (n, inputs, 12)."""
        return _posteriors(self._layers(inputs)[-1])

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> list[np.ndarray]:
        """Of the mean cross-entropy against (n, 2) classes and basses: for each weight, then each bias."""
        first, second, outputs = self._layers(inputs)
        chord, bass = (_errors(*pair) for pair in zip(_posteriors(outputs), targets.T, strict=True))
        by_root = np.empty((len(inputs), 12, _OUTPUTS), np.float32)
        by_root[..., :-2] = chord[:, :-1].reshape(len(inputs), -1, 12).transpose(0, 2, 1)
        by_root[..., -2], by_root[..., -1] = chord[:, -1:] / 12, _BASS_WEIGHT * bass
        at_outputs = by_root.reshape(-1, _OUTPUTS)
        at_second = at_outputs @ self.weights[2].T * (second > 0)
        at_first = at_second @ self.weights[1].T * (first > 0)
        untied = inputs.reshape(len(inputs), -1).T @ at_first.reshape(len(inputs), -1)
        untied = untied.reshape(inputs.shape[1], 12, 12, -1)
        tied = sum(np.roll(untied[:, :, root], -root, axis=1) for root in range(12))
        ones = np.ones(len(first), np.float32)
        biases = [ones @ errors for errors in (at_first, at_second, at_outputs)]
        return [np.asarray(tied), first.T @ at_second, second.T @ at_outputs, *biases]

    def _layers(self, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each layer's (n * 12 roots, width) activations."""
        circulant = np.take(self.weights[0], _INTERVAL, axis=1).reshape(inputs[0].size, -1)
        first = (inputs.reshape(len(inputs), -1) @ circulant).reshape(12 * len(inputs), -1)
        first = np.maximum(first + self.biases[0], 0)
        second = np.maximum(first @ self.weights[1] + self.biases[1], 0)
        return first, second, second @ self.weights[2] + self.biases[2]


def train(network: Network, batches: Iterable[tuple[np.ndarray, np.ndarray]], steps: int) -> None:
    """AdamW in place, on `steps` batches of inputs and targets, at a rate that falls to 0.

    Not scikit-learn's MLP, which cannot tie weights across roots or skip a missing target.
    """
    parameters = [*network.weights, *network.biases]
    means, squares = ([np.zeros_like(parameter) for parameter in parameters] for _ in range(2))
    for step, (inputs, targets) in zip(range(steps), batches, strict=False):
        rate = _LEARNING_RATE * min((step + 1) / 50, 1 - step / steps)
        gradients = network.gradients(inputs, targets)
        for parameter, gradient, mean, square in zip(parameters, gradients, means, squares, strict=True):
            gradient += 1e-12  # Keeps slow denormal numbers away from the moments of unused weights.
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient**2 - square)
            parameter -= rate * (mean / (np.sqrt(square) + 1e-6) + _WEIGHT_DECAY * parameter)


def _posteriors(outputs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    by_root = outputs.reshape(-1, 12, _OUTPUTS)
    chords = by_root[..., :-2].transpose(0, 2, 1).reshape(len(by_root), -1)
    return _softmax(np.column_stack([chords, by_root[..., -2].mean(axis=1)])), _softmax(by_root[..., -1])


def _softmax(logits: np.ndarray) -> np.ndarray:
    shares = np.exp(np.maximum(logits - logits.max(axis=1, keepdims=True), -30))
    return shares / shares.sum(axis=1, keepdims=True)


def _errors(posteriors: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The gradient at the logits. Frames with no target give none."""
    posteriors[np.arange(len(targets)), targets] -= 1
    posteriors[targets == UNKNOWN] = 0
    return posteriors / len(targets)
