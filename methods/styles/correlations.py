"""Mean correlations between one block and many templates, each as one pass over the library."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ACROSS_BASES, ACROSS_TIME = -1, -2
_CONSTANT_WITHIN = 1e-4  # Of a row's size. Rounding alone moves it by 1e-7.


def standardise(values: np.ndarray, axis: int) -> np.ndarray:
    """Rows of mean 0 and length 1, whose dot product is eq. 27. A constant row becomes 0."""
    return (values - values.mean(axis=axis, keepdims=True)) * _inverse_spread(values, axis)


@dataclass(frozen=True)
class MeanCorrelation:
    """Simt (eq. 28) if `axis` is `ACROSS_BASES`, Simr (eq. 29) if it is `ACROSS_TIME`."""

    files: Sequence[Path]
    """Each holds (templates, steps, K) activations."""
    axis: int
    scales: np.ndarray
    """(templates, rows) what standardises each row, over the number of rows."""
    mean: float
    """Over all pairs of templates, as eqs. 31-32 need."""

    @classmethod
    def over(cls, files: Sequence[Path], axis: int) -> "MeanCorrelation":
        scales = np.concatenate([_inverse_spread(h, axis).squeeze(axis) for h in _mapped(files)])
        # The mean of all pairs' dot products is the dot product of the mean with itself.
        centre = sum(standardise(h, axis).sum(axis=0, dtype=float) for h in _mapped(files)) / len(scales)
        return cls(files, axis, scales / scales.shape[1], float(np.sum(centre**2)) / scales.shape[1])

    def __call__(self, blocks: np.ndarray) -> np.ndarray:
        """(templates,) the mean over (blocks, steps, K) activations (eq. 36).

        The similarity is linear in a standardised block, so the blocks are averaged first. And as the
        block's rows have a mean of 0, the templates' need no centring.
        """
        song = standardise(blocks, self.axis).mean(axis=0)
        contraction = "dtk,tk->dt" if self.axis == ACROSS_BASES else "dtk,tk->dk"
        products = np.concatenate([np.einsum(contraction, h, song) for h in _mapped(self.files)])
        return np.sum(products * self.scales, axis=1, dtype=float)

    def between_templates(self) -> np.ndarray:
        """(templates, templates)"""
        rows = np.concatenate([standardise(h, self.axis).reshape(len(h), -1) for h in _mapped(self.files)])
        return rows @ rows.T / self.scales.shape[1]


def _inverse_spread(values: np.ndarray, axis: int) -> np.ndarray:
    centre = values.mean(axis=axis, keepdims=True)
    deviation = values.std(axis=axis, keepdims=True)
    varies = deviation > _CONSTANT_WITHIN * np.abs(centre)
    return varies / (np.where(varies, deviation, 1) * values.shape[axis] ** 0.5)


def _mapped(files: Sequence[Path]) -> Iterator[np.ndarray]:
    return (np.asarray(np.load(path, mmap_mode="r")) for path in files)
