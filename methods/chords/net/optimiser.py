"""Gradient descent for our networks. scikit-learn's optimisers cannot tie weights or recur."""

from collections.abc import Iterable
from typing import Protocol

import numpy as np

_WARM_UP_STEPS = 30
_WEIGHT_DECAY = 0.03


class Trainable(Protocol):
    """Named weights, and the gradient of the loss for each of them."""

    @property
    def weights(self) -> dict[str, np.ndarray]: ...

    def gradients(self, inputs: np.ndarray, targets: np.ndarray) -> dict[str, np.ndarray]: ...


def train(
    network: Trainable, batches: Iterable[tuple[np.ndarray, np.ndarray]], steps: int, learning_rate: float
) -> None:
    """Update the weights in place on `steps` batches. The learning rate warms up, then falls to 0.

    Hidden matrices are updated by Muon (Jordan et al., 2024), and the other weights by Adam.
    """
    first_moments = {}
    second_moments = {}
    for name, weight in network.weights.items():
        first_moments[name] = np.zeros_like(weight)
        second_moments[name] = np.zeros_like(weight)

    for step, (inputs, targets) in zip(range(steps), batches, strict=False):
        step_size = learning_rate * min((step + 1) / _WARM_UP_STEPS, 1 - step / steps)
        for name, gradient in network.gradients(inputs, targets).items():
            weight = network.weights[name]
            is_matrix = weight.ndim == 2
            gradient += 1e-12  # Keeps slow denormal numbers away from the moments of unused weights.
            momentum = first_moments[name]
            momentum += 0.1 * (gradient - momentum)
            if is_matrix and name != "output":
                direction = 0.25 * len(weight) ** 0.5 * _orthogonalised(momentum + 0.1 * gradient)
            else:
                mean_square = second_moments[name]
                mean_square += max(0.01, 1 / (step + 1)) * (gradient**2 - mean_square)
                direction = momentum / (np.sqrt(mean_square) + 1e-7)
            if is_matrix:
                direction += _WEIGHT_DECAY * weight
            weight -= step_size * direction


def _orthogonalised(matrix: np.ndarray) -> np.ndarray:
    """A tall matrix with its singular values brought near 1, by Newton and Schulz's iteration."""
    matrix = matrix / (np.linalg.norm(matrix) + np.float32(1e-7))
    for _ in range(5):
        gram = matrix.T @ matrix
        matrix = 3.4445 * matrix + matrix @ (2.0315 * gram @ gram - 4.775 * gram)
    return matrix
