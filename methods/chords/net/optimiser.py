"""Gradient descent for the network. Not scikit-learn's, which cannot tie weights or recur."""

from collections.abc import Iterable

import numpy as np

from bench.methods.chords.net.network import Network

_WARM_UP_STEPS = 30
_WEIGHT_DECAY = 0.03


def train(
    network: Network, batches: Iterable[tuple[np.ndarray, np.ndarray]], steps: int, rate: float
) -> None:
    """In place, on `steps` batches, at a rate that falls to 0.

    Matrices take steps of equal size in every direction (Muon: Jordan et al., 2024), and the rest Adam's.
    """
    means, squares = ({name: np.zeros_like(w) for name, w in network.weights.items()} for _ in range(2))
    for step, (inputs, targets) in zip(range(steps), batches, strict=False):
        size = rate * min((step + 1) / _WARM_UP_STEPS, 1 - step / steps)
        for name, gradient in network.gradients(inputs, targets).items():
            weight, mean, square = network.weights[name], means[name], squares[name]
            gradient += 1e-12  # Keeps slow denormal numbers away from the moments of unused weights.
            mean += 0.1 * (gradient - mean)
            if weight.ndim == 2 and name != "output":
                direction = 0.25 * len(weight) ** 0.5 * _orthogonalised(mean + 0.1 * gradient)
            else:
                square += max(0.01, 1 / (step + 1)) * (gradient**2 - square)
                direction = mean / (np.sqrt(square) + 1e-7)
            weight -= size * (direction + _WEIGHT_DECAY * (weight.ndim == 2) * weight)


def _orthogonalised(matrix: np.ndarray) -> np.ndarray:
    """A tall matrix with its singular values brought near 1, by Newton and Schulz's iteration."""
    matrix = matrix / (np.linalg.norm(matrix) + np.float32(1e-7))
    for _ in range(5):
        gram = matrix.T @ matrix
        matrix = 3.4445 * matrix + matrix @ (2.0315 * gram @ gram - 4.775 * gram)
    return matrix
