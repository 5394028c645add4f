"""Similarity measures that are fitted on the library, so that the variations of one style come out close."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.tasks.styles.types import Template

_WITHIN_SHARE, _GROOVE_SHRINKAGE = 0.7, 0.2
_NEIGHBOURS = 10


def style_numbers(templates: Sequence[Template]) -> np.ndarray:
    """(templates,) an integer label for each template's style, which its variations share."""
    return np.unique([template.style or template.name for template in templates], return_inverse=True)[1]


def style_means(values: np.ndarray, styles: np.ndarray) -> np.ndarray:
    """Replace each template's row of `values` by the mean over its style."""
    means = np.empty_like(values)
    for style in np.unique(styles):
        means[styles == style] = values[styles == style].mean(axis=0)
    return means


def whitening(covariance: np.ndarray, shrinkage: float) -> np.ndarray:
    """A symmetric (ZCA) whitening matrix. `shrinkage` is added to the eigenvalues, in units of their mean."""
    values, vectors = np.linalg.eigh(covariance)
    gains = (np.maximum(values, 0) / (values.mean() + 1e-12) + shrinkage) ** -0.5
    return ((vectors * gains) @ vectors.T).astype(np.float32)


def groove_whitening(grooves: Sequence[np.ndarray], styles: np.ndarray) -> np.ndarray:
    """(48, 48) whitens the bands by a mix of their within-style covariance and their total covariance.

    That attenuates what differs between a style's variations, and what all bands have in common.
    """
    groups: dict[tuple[int, int], list[np.ndarray]] = {}
    for style, groove in zip(styles.tolist(), grooves, strict=True):
        groups.setdefault((style, len(groove)), []).append(groove)  # Only equal lengths can be averaged.
    bands = grooves[0].shape[1]
    total = np.zeros((bands, bands))
    within = np.zeros((bands, bands))
    for key in sorted(groups):
        variations = np.stack(groups[key])
        rows = np.vstack(list(variations))
        differences = np.vstack(list(variations - variations.mean(axis=0)))
        total += rows.T @ rows
        within += differences.T @ differences
    total /= total.trace() + 1e-6
    within /= within.trace() + 1e-6
    return whitening((1 - _WITHIN_SHARE) * total + _WITHIN_SHARE * within, _GROOVE_SHRINKAGE)


def commonness(grooves: Sequence[np.ndarray], styles: np.ndarray) -> np.ndarray:
    """(templates,) each groove's mean correlation with the ten nearest of other styles. All have one metre.

    This measures hubness: a plain pattern correlates with every song, so a match with it says less.
    """
    rows = np.reshape(grooves, (len(grooves), -1))
    correlations = np.where(styles[:, None] == styles, 0, rows @ rows.T)
    return np.sort(correlations, axis=1)[:, -_NEIGHBOURS:].sum(axis=1) / _NEIGHBOURS


@dataclass(frozen=True)
class Likeness:
    """Cosine similarity to each template's style, after whitening by the within-style covariance."""

    centre: np.ndarray
    """(features,) the library's mean."""
    projection: np.ndarray
    """(features, features) the whitening matrix."""
    styles: np.ndarray
    """(templates, features) for each template, the mean of its style's whitened unit vectors."""

    @classmethod
    def of(cls, vectors: np.ndarray, styles: np.ndarray, shrinkage: float, *, rescale: bool) -> "Likeness":
        """Fit on (templates, features) vectors and their `style_numbers`.

        `rescale` first standardises each feature, for features in different units.
        """
        centre = vectors.mean(axis=0)
        scales = vectors.std(axis=0) + 1e-3 if rescale else np.ones_like(centre)
        differences = (vectors - style_means(vectors, styles)) / scales
        projection = whitening(differences.T @ differences, shrinkage) / scales[:, None]
        return cls(centre, projection, style_means(_unit_vectors((vectors - centre) @ projection), styles))

    def __call__(self, vector: np.ndarray) -> np.ndarray:
        """(templates,) the similarities to a song's (features,) vector."""
        return self.styles @ _unit_vectors((vector - self.centre) @ self.projection)


def _unit_vectors(vectors: np.ndarray) -> np.ndarray:
    return vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9)
