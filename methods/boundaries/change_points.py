"""Where the timbre changes: candidates from a sliding test, and their exact place."""

import numpy as np

from bench.methods.boundaries.contrast import discriminant

_DIMENSIONS = 20
_WINDOW_BLOCKS = 14
_RIDGE = 0.02
_GUARD_BLOCKS = 6
_MOST_EVIDENCE = 8.0  # Nats a frame, so that one odd note cannot pull a boundary.


def likelihood_gain(mfcc: np.ndarray) -> np.ndarray:
    """(blocks,) nats a frame gained by one Gaussian for the 7 s before a block and one for the 7 s from it.

    `mfcc` is (blocks, frames, dimensions). Running sums make the cost linear.
    """
    frames = mfcc[:, :, :_DIMENSIONS].astype(float)
    means = _running_sum(frames.mean(axis=1))
    products = _running_sum(frames.transpose(0, 2, 1) @ frames / frames.shape[1])

    def cost(start: np.ndarray, end: np.ndarray) -> np.ndarray:
        count = np.maximum(end - start, 1)[:, None]
        mean = (means[end] - means[start]) / count
        covariance = (products[end] - products[start]) / count[:, None] - mean[:, :, None] * mean[:, None]
        return (end - start) * np.linalg.slogdet(covariance + _RIDGE * np.eye(_DIMENSIONS))[1] / 2

    cut = np.arange(len(frames))
    start, end = np.maximum(cut - _WINDOW_BLOCKS, 0), np.minimum(cut + _WINDOW_BLOCKS, len(frames))
    return (cost(start, end) - cost(start, cut) - cost(cut, end)) / (end - start)


def best_cut(mfcc: np.ndarray, start: int, cut: int, end: int, earliest: int, latest: int) -> float:
    """The place from block `earliest` to `latest` that best parts the timbres on either side of `cut`.

    The linear discriminant is fitted between `start` and `end`, away from the cut, where the two sides
    may be mixed. The answer is in blocks, to a frame.
    """
    guard = min(_GUARD_BLOCKS, (cut - start) // 2, (end - cut) // 2)
    middle, direction, _ = discriminant(mfcc[start : cut - guard], mfcc[cut + guard : end])
    evidence = (mfcc[earliest:latest].reshape(-1, mfcc.shape[-1]) - middle) @ direction
    totals = _running_sum(np.clip(evidence, -_MOST_EVIDENCE, _MOST_EVIDENCE))
    return earliest + int(totals.argmax()) / mfcc.shape[1]


def _running_sum(values: np.ndarray) -> np.ndarray:
    """Row i is the sum of the first i rows."""
    return np.concatenate([np.zeros((1, *values.shape[1:])), values.cumsum(axis=0)])
