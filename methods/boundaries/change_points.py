"""Change points in timbre: a sliding likelihood ratio test on MFCCs, and the refinement of one boundary."""

import numpy as np

from bench.methods.boundaries.contrast import discriminant

_DIMENSIONS = 20
_WINDOW_BLOCKS = 14
_RIDGE = 0.02
_GUARD_BLOCKS = 6
_MAX_LOG_RATIO = 8.0  # In nats a frame. The clipping keeps one odd note from moving a boundary.


def likelihood_gain(mfcc: np.ndarray) -> np.ndarray:
    """(blocks,) a novelty curve from (blocks, frames, dimensions) MFCCs: the generalised likelihood ratio.

    At each block, it is the log likelihood gained by fitting one Gaussian to the 7 s before it and another to
    the 7 s after it, rather than one to both, in nats a frame. Running sums make the cost linear in the
    length.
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
    start = np.maximum(cut - _WINDOW_BLOCKS, 0)
    end = np.minimum(cut + _WINDOW_BLOCKS, len(frames))
    return (cost(start, end) - cost(start, cut) - cost(cut, end)) / (end - start)


def best_cut(mfcc: np.ndarray, start: int, cut: int, end: int, earliest: int, latest: int) -> float:
    """Move the boundary at `cut` to the position from `earliest` to `latest` that best separates the MFCCs.

    A linear discriminant is fitted to the segments `start` to `cut` and `cut` to `end`, without the blocks
    next to the cut, which may belong to either. The result is in blocks, with the resolution of one frame.
    """
    guard = min(_GUARD_BLOCKS, (cut - start) // 2, (end - cut) // 2)
    middle, direction, _ = discriminant(mfcc[start : cut - guard], mfcc[cut + guard : end])
    log_ratios = (mfcc[earliest:latest].reshape(-1, mfcc.shape[-1]) - middle) @ direction
    totals = _running_sum(np.clip(log_ratios, -_MAX_LOG_RATIO, _MAX_LOG_RATIO))
    return earliest + int(totals.argmax()) / mfcc.shape[1]


def _running_sum(values: np.ndarray) -> np.ndarray:
    """Row i is the sum of the first i rows."""
    return np.concatenate([np.zeros((1, *values.shape[1:])), values.cumsum(axis=0)])
