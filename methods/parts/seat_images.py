"""Each part's stereo image as a function of frequency, fitted on the notes that are assigned to it.

One delay or pan is not enough for a binaural recording, where the interaural time and level differences vary
with frequency, or for a reverberant one.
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
    """One part's delay in seconds, and its stereo vector (see `Partials.stereo`) at 26 frequencies."""

    delay: float
    directions: np.ndarray
    """(knots, 3) unit stereo vectors, with the delay removed."""
    coherences: np.ndarray
    """(knots,) how concentrated the partials are around that vector, from 0 (diffuse) to 1."""

    def at(self, hertz: np.ndarray) -> np.ndarray:
        """(..., 3) the unit stereo vectors that are expected at these frequencies, with the delay."""
        vectors = np.stack([np.interp(hertz, _KNOTS, axis) for axis in self.directions.T], axis=-1)
        vectors /= np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9
        return _delayed(vectors, self.delay * hertz)

    def density(self, partials: Partials) -> np.ndarray:
        """(notes, 24) the angular central Gaussian density of each partial, relative to the uniform one."""
        coherence = np.interp(partials.hertz, _KNOTS, self.coherences).clip(0, _MOST_COHERENCE)
        along = (self.at(partials.hertz) * partials.stereo).sum(axis=-1)
        return (1 - coherence**2) / (1 - coherence * along) ** 2


def fit_image(partials: Partials, is_own: np.ndarray, seat: np.ndarray) -> Image:
    """Fit an image to the notes in the (notes,) mask `is_own`, starting from a seat of (delay, pan)."""
    delay, pan = seat
    reliability = partials.reliability(2, 0.3)
    is_used = is_own[:, None] & (reliability > 0.01) & (partials.hertz > 0)
    hertz = partials.hertz[is_used]
    vectors = _delayed(partials.stereo[is_used], -delay * hertz)
    nearness = reliability[is_used] * np.exp(-((np.log2(hertz / _KNOTS[:, None]) / _OCTAVES) ** 2) / 2)
    directions = np.tile([np.cos(pan), 0, -np.sin(pan)], (len(_KNOTS), 1))
    for sharpness in _SHARPNESS:  # Mean shift to the mode, since an overlapped partial lies between seats.
        weights = nearness * np.exp(sharpness * (directions @ vectors.T - 1))
        directions = weights @ vectors + _PRIOR_PARTIALS * directions
        directions /= np.linalg.norm(directions, axis=1, keepdims=True) + 1e-9
    along = (nearness @ vectors * directions).sum(axis=1)
    return Image(float(delay), directions, along / (nearness.sum(axis=1) + _PRIOR_PARTIALS))


def clarity(partials: Partials, labels: np.ndarray, images: list[Image]) -> float:
    """The mean cosine between the partials and their parts' images: about 0.8 if dry, and 0.3 in a hall."""
    reliability = partials.reliability(2, 0.3)
    total = 0.0
    for part, image in enumerate(images):
        own = labels == part
        cosines = (image.at(partials.hertz[own]) * partials.stereo[own]).sum(axis=-1)
        total += float((reliability[own] * cosines).sum())
    return total / (float(reliability.sum()) or 1)


def _delayed(vectors: np.ndarray, cycles: np.ndarray) -> np.ndarray:
    """(..., 3) stereo vectors after the left channel is delayed by so many cycles."""
    cross = (vectors[..., 0] + 1j * vectors[..., 1]) * np.exp(-2j * np.pi * cycles)
    return np.stack([cross.real, cross.imag, vectors[..., 2]], axis=-1)
