"""How each part sounds in stereo at every frequency, learnt from the notes that were given to it.

Between a head's two ears, neither the delay nor the difference in level is the same at all frequencies, and a
room blurs both.
"""

from dataclasses import dataclass

import numpy as np

from bench.methods.parts.partials import Partials

_KNOTS = np.geomspace(100, 8000, 26)
_OCTAVES = 0.35
_PRIOR_PARTIALS = 0.5
_SHARPNESS = (0, 2, 5, 10)
_MOST_COHERENCE = 0.92


@dataclass(frozen=True)
class Image:
    """A part's stereo vectors, as in `Partials.stereo`, once its delay is taken out."""

    delay: float
    directions: np.ndarray
    """(knots, 3) unit vectors."""
    coherences: np.ndarray
    """(knots,) from 0, where its partials come from anywhere, to 1."""

    def at(self, hertz: np.ndarray) -> np.ndarray:
        """(..., 3) unit vectors."""
        vectors = np.stack([np.interp(hertz, _KNOTS, axis) for axis in self.directions.T], axis=-1)
        vectors /= np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9
        return _delayed(vectors, self.delay * hertz)

    def density(self, partials: Partials) -> np.ndarray:
        """(notes, 24) the angular central Gaussian density of each partial, relative to the uniform one."""
        coherence = np.interp(partials.hertz, _KNOTS, self.coherences).clip(0, _MOST_COHERENCE)
        along = (self.at(partials.hertz) * partials.stereo).sum(axis=-1)
        return (1 - coherence**2) / (1 - coherence * along) ** 2


def fit_image(partials: Partials, is_own: np.ndarray, seat: np.ndarray) -> Image:
    """From the notes that `is_own` picks, starting at a seat of (delay, pan)."""
    (delay, pan), trust = seat, partials.trust(2, 0.3)
    is_used = is_own[:, None] & (trust > 0.01) & (partials.hertz > 0)
    hertz = partials.hertz[is_used]
    vectors = _delayed(partials.stereo[is_used], -delay * hertz)
    nearness = trust[is_used] * np.exp(-((np.log2(hertz / _KNOTS[:, None]) / _OCTAVES) ** 2) / 2)
    directions = np.tile([np.cos(pan), 0, -np.sin(pan)], (len(_KNOTS), 1))
    for sharpness in _SHARPNESS:  # Towards the mode, since a shared partial lies between two seats.
        weights = nearness * np.exp(sharpness * (directions @ vectors.T - 1))
        directions = weights @ vectors + _PRIOR_PARTIALS * directions
        directions /= np.linalg.norm(directions, axis=1, keepdims=True) + 1e-9
    along = (nearness @ vectors * directions).sum(axis=1)
    return Image(float(delay), directions, along / (nearness.sum(axis=1) + _PRIOR_PARTIALS))


def clarity(partials: Partials, labels: np.ndarray, images: list[Image]) -> float:
    """How well the partials agree with their parts' images: about 0.8 without a room, and 0.3 in a hall."""
    trust, total = partials.trust(2, 0.3), 0.0
    for part, image in enumerate(images):
        own = labels == part
        total += float(
            (trust[own] * (image.at(partials.hertz[own]) * partials.stereo[own]).sum(axis=-1)).sum()
        )
    return total / (float(trust.sum()) or 1)


def _delayed(vectors: np.ndarray, cycles: np.ndarray) -> np.ndarray:
    """(..., 3) stereo vectors after the left channel is delayed by so many cycles."""
    cross = (vectors[..., 0] + 1j * vectors[..., 1]) * np.exp(-2j * np.pi * cycles)
    return np.stack([cross.real, cross.imag, vectors[..., 2]], axis=-1)
