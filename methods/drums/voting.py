"""Lets the repeats of a drum figure vote on its doubtful strokes. A band's noises repeat less."""

import numpy as np
import scipy

_CONTEXT = np.arange(-60, 61, 2)  # Frames around an attack that make its figure.
_BLUR_FRAMES, _APART_FRAMES = 2, 20
_REPEATS, _LEAST_LIKENESS, _WEIGHT = 8, 0.5, 1.5
_BLOCK, _REACH = 512, 2048  # Attacks. They bound the work on recordings that last for hours.


def vote(chances: np.ndarray, frames: np.ndarray, probabilities: np.ndarray) -> np.ndarray:
    """(n, outputs) `probabilities` of the attacks at (n,) `frames`, each moved towards those of its likes.

    Attacks are alike if the (frames, outputs) `chances` around them are. A sure stroke stays, as in a fill.
    """
    if len(frames) <= _REPEATS:
        return probabilities
    margin = _CONTEXT[-1] + 1
    curves = np.pad(
        scipy.ndimage.gaussian_filter1d(chances, _BLUR_FRAMES, axis=0), ((margin, margin), (0, 0))
    )
    figures = curves[np.round(frames).astype(int)[:, None] + margin + _CONTEXT].reshape(len(frames), -1)
    figures -= figures.mean(axis=0)
    figures /= np.linalg.norm(figures, axis=1, keepdims=True) + np.float32(1e-6)
    voted = np.empty_like(probabilities)
    for start in range(0, len(frames), _BLOCK):
        own, near = slice(start, start + _BLOCK), slice(max(start - _REACH, 0), start + _BLOCK + _REACH)
        likeness = figures[own] @ figures[near].T
        likeness[np.abs(frames[own, None] - frames[near]) < _APART_FRAMES] = -1
        likes = np.argpartition(-likeness, _REPEATS - 1, axis=1)[:, :_REPEATS]
        trust = np.interp(np.take_along_axis(likeness, likes, axis=1), (_LEAST_LIKENESS, 1), (0, _WEIGHT))
        doubt = 4 * probabilities[own] * (1 - probabilities[own])
        votes = np.einsum("al,alv->av", trust, probabilities[near][likes])
        voted[own] = (probabilities[own] + doubt * votes) / (1 + doubt * trust.sum(axis=1, keepdims=True))
    return voted
