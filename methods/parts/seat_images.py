"""How each seat sounds in stereo at every frequency, learnt from the notes that were given to it.

Between a head's two ears, neither the delay nor the difference in level is the same at all frequencies.
"""

import numpy as np

from bench.methods.parts.partials import Partials

_KNOTS = np.geomspace(100, 8000, 26)
_OCTAVES = 0.35
_PRIOR_PARTIALS = 0.5
_SHARPNESS = (0, 2, 5, 10)


def fit_images(
    partials: Partials, labels: np.ndarray, seats: np.ndarray, frequencies: np.ndarray
) -> tuple[np.ndarray, float]:
    """(seats, 3, frequencies) unit stereo vectors, and how well the partials agree with them, up to 1."""
    trust, images, agreement = partials.trust(2, 0.3), [], 0.0
    for seat, (delay, pan) in enumerate(seats):
        is_used = (labels == seat)[:, None] & (trust > 0.01)
        hertz, weights = partials.hertz[is_used], trust[is_used]
        vectors = _delayed(partials.stereo[is_used], -delay * hertz)
        nearness = weights * np.exp(-((np.log2(hertz / _KNOTS[:, None]) / _OCTAVES) ** 2) / 2)
        usual = np.array([np.cos(pan), 0, -np.sin(pan)])
        image = np.tile(usual, (len(_KNOTS), 1))
        for sharpness in _SHARPNESS:  # Towards the mode, since a shared partial lies between two seats.
            image = nearness * np.exp(sharpness * (image @ vectors.T - 1)) @ vectors + _PRIOR_PARTIALS * image
            image /= np.linalg.norm(image, axis=1, keepdims=True)
        agreement += float(weights @ (_at(image, hertz) * vectors).sum(axis=1))
        images.append(_delayed(_at(image, frequencies), delay * frequencies).T)
    return np.array(images), agreement / (float(trust.sum()) or 1)


def _at(image: np.ndarray, hertz: np.ndarray) -> np.ndarray:
    vectors = np.column_stack([np.interp(hertz, _KNOTS, axis) for axis in image.T])
    return vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9)


def _delayed(vectors: np.ndarray, cycles: np.ndarray) -> np.ndarray:
    """(n, 3) stereo vectors after the left channel is delayed by so many cycles."""
    cross = (vectors[:, 0] + 1j * vectors[:, 1]) * np.exp(-2j * np.pi * cycles)
    return np.column_stack([cross.real, cross.imag, vectors[:, 2]])
