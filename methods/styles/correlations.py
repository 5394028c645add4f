"""The paper's similarities between a song's NMF activations and those of every template (eqs. 27-29)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ACROSS_BASES, ACROSS_TIME = -1, -2
_CONSTANT_WITHIN = 1e-4  # A row's deviation over its mean. Rounding alone gives 1e-7.


def standardise(values: np.ndarray, axis: int) -> np.ndarray:
    """Scale along `axis` to mean 0 and norm 1, so that a dot product is eq. 27. A constant row becomes 0."""
    return (values - values.mean(axis=axis, keepdims=True)) * _inverse_spread(values, axis)


@dataclass(frozen=True)
class MeanCorrelation:
    """The correlation along `axis` of two (steps, K) activations, averaged over the other axis.

    It is the timbre similarity Simt (eq. 28) for `ACROSS_BASES`, and the rhythm similarity Simr (eq. 29) for
    `ACROSS_TIME`.
    """

    files: Sequence[Path]
    """Each holds (templates, steps, K) activations."""
    axis: int
    scales: np.ndarray
    """(templates, rows) the factor that standardises each row, divided by the number of rows."""
    mean: float
    """The mean similarity over all pairs of templates, for eqs. 31-32."""

    @classmethod
    def over(cls, files: Sequence[Path], axis: int) -> "MeanCorrelation":
        """Precompute the scales and the mean similarity of a library's activations."""
        scales_by_file = []
        sums = []
        for activations in _memory_mapped(files):
            scales_by_file.append(_inverse_spread(activations, axis).squeeze(axis))
            sums.append(standardise(activations, axis).sum(axis=0, dtype=float))
        scales = np.concatenate(scales_by_file)
        templates, rows = scales.shape
        # The mean of all pairs' dot products is the dot product of the mean with itself.
        centre = sum(sums) / templates
        return cls(files, axis, scales / rows, float(np.sum(centre**2)) / rows)

    def __call__(self, blocks: np.ndarray) -> np.ndarray:
        """(templates,) the mean similarity to a song's (blocks, steps, K) activations (eq. 36).

        The similarity is linear in a standardised block, so the blocks are averaged first. And as the
        block's rows have a mean of 0, the templates' need no centring.
        """
        song = standardise(blocks, self.axis).mean(axis=0)
        contraction = "dtk,tk->dt" if self.axis == ACROSS_BASES else "dtk,tk->dk"
        products = []
        for activations in _memory_mapped(self.files):
            products.append(np.einsum(contraction, activations, song))
        return np.sum(np.concatenate(products) * self.scales, axis=1, dtype=float)

    def between_templates(self) -> np.ndarray:
        """(templates, templates) the similarity of each pair."""
        rows_by_file = []
        for activations in _memory_mapped(self.files):
            rows_by_file.append(standardise(activations, self.axis).reshape(len(activations), -1))
        rows = np.concatenate(rows_by_file)
        return rows @ rows.T / self.scales.shape[1]


def _inverse_spread(values: np.ndarray, axis: int) -> np.ndarray:
    centre = values.mean(axis=axis, keepdims=True)
    deviation = values.std(axis=axis, keepdims=True)
    varies = deviation > _CONSTANT_WITHIN * np.abs(centre)
    return varies / (np.where(varies, deviation, 1) * values.shape[axis] ** 0.5)


def _memory_mapped(files: Sequence[Path]) -> Iterator[np.ndarray]:
    for path in files:
        yield np.asarray(np.load(path, mmap_mode="r"))
