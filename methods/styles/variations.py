"""What the variations of one style share, learnt from the library that is searched."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.tasks.styles.types import Template

_WITHIN_SHARE, _GROOVE_SHRINKAGE = 0.7, 0.2
_NEIGHBOURS = 10


def style_numbers(templates: Sequence[Template]) -> np.ndarray:
    """(templates,) equal for the variations of one style."""
    return np.unique([template.style or template.name for template in templates], return_inverse=True)[1]


def style_means(values: np.ndarray, styles: np.ndarray) -> np.ndarray:
    """In place of each template's values, the mean over its style."""
    means = np.empty_like(values)
    for style in np.unique(styles):
        means[styles == style] = values[styles == style].mean(axis=0)
    return means


def whitening(covariance: np.ndarray, shrinkage: float) -> np.ndarray:
    """Turns down the directions that vary most. `shrinkage` is in mean variances."""
    values, vectors = np.linalg.eigh(covariance)
    gains = (np.maximum(values, 0) / (values.mean() + 1e-12) + shrinkage) ** -0.5
    return ((vectors * gains) @ vectors.T).astype(np.float32)


def groove_whitening(grooves: Sequence[np.ndarray], styles: np.ndarray) -> np.ndarray:
    """(48, 48) turns down what differs between a style's variations, and what all bands do together."""
    total, within = np.zeros((2, grooves[0].shape[1], grooves[0].shape[1]))
    kinds = [(style, len(groove)) for style, groove in zip(styles.tolist(), grooves, strict=True)]
    for kind in sorted(set(kinds)):
        own = np.stack([groove for groove, other in zip(grooves, kinds, strict=True) if other == kind])
        rows, differences = np.vstack(list(own)), np.vstack(list(own - own.mean(axis=0)))
        total += rows.T @ rows
        within += differences.T @ differences
    shares = [covariance / (covariance.trace() + 1e-6) for covariance in (total, within)]
    return whitening((1 - _WITHIN_SHARE) * shares[0] + _WITHIN_SHARE * shares[1], _GROOVE_SHRINKAGE)


def commonness(grooves: Sequence[np.ndarray], styles: np.ndarray) -> np.ndarray:
    """(templates,) each one's mean correlation with its nearest in other styles, for grooves of one metre.

    A plain pattern is near to every song, so being near to it says less.
    """
    rows = np.reshape(grooves, (len(grooves), -1))
    correlations = np.where(styles[:, None] == styles, 0, rows @ rows.T)
    return np.sort(correlations, axis=1)[:, -_NEIGHBOURS:].sum(axis=1) / _NEIGHBOURS


@dataclass(frozen=True)
class Likeness:
    """The cosine between a description and each style's, in which what variations share counts most."""

    centre: np.ndarray
    projection: np.ndarray
    styles: np.ndarray
    """(templates, features) the mean direction of each one's style."""

    @classmethod
    def of(cls, vectors: np.ndarray, styles: np.ndarray, shrinkage: float, *, rescale: bool) -> "Likeness":
        """`rescale` is for features in different units."""
        centre = vectors.mean(axis=0)
        scales = vectors.std(axis=0) + 1e-3 if rescale else np.ones_like(centre)
        differences = (vectors - style_means(vectors, styles)) / scales
        projection = whitening(differences.T @ differences, shrinkage) / scales[:, None]
        return cls(centre, projection, style_means(_direction((vectors - centre) @ projection), styles))

    def __call__(self, vector: np.ndarray) -> np.ndarray:
        return self.styles @ _direction((vector - self.centre) @ self.projection)


def _direction(vectors: np.ndarray) -> np.ndarray:
    return vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9)
