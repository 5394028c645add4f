"""Lets the repeats of a passage vote on its chords (after Cho and Bello, 2011)."""

import numpy as np
import scipy

_OFFSETS = np.arange(-21, 22, 3)  # A passage: these frames around its centre.
_NEARBY = np.arange(-15, 16)  # Frames this close to each other are one occurrence.
_MOMENT_FRAMES = 7
_REPEATS = 10
_LEAST_SIMILARITY = 0.3
_RETURN_SIMILARITIES = (0.5, 0.75)
_WEIGHT = 2.0
_BLOCK_FRAMES = 1000
_REACH_FRAMES = 3000  # Bounds the work on recordings that last for hours.


def share_between_repeats(posteriors: np.ndarray, chroma: np.ndarray) -> np.ndarray:
    """(frames, n) posteriors, each averaged with those where the (frames, ...) chroma is most alike."""
    compressed = np.sqrt(chroma.clip(0)).reshape(len(chroma), -1)
    frames = _unit_rows(compressed - compressed.mean(axis=0))
    moments = _unit_rows(scipy.ndimage.uniform_filter1d(frames, _MOMENT_FRAMES, axis=0))
    padded = np.pad(frames, ((_OFFSETS[-1], _OFFSETS[-1]), (0, 0)))
    shifted = [padded[shift : shift + len(frames)] for shift in _OFFSETS - _OFFSETS[0]]
    passages = _unit_rows(np.hstack(shifted))
    votes = posteriors.copy()
    weights = np.ones((len(frames), 1), np.float32)
    for start in range(0, len(frames), _BLOCK_FRAMES):
        block = slice(start, start + _BLOCK_FRAMES)
        first = max(start - _REACH_FRAMES, 0)
        similarity = passages[block] @ passages[first : block.stop + _REACH_FRAMES].T
        rows = np.arange(len(similarity))[:, None]
        found = rows + start - first  # Each frame's best match is itself, which is ruled out first.
        for rank in range(_REPEATS):
            similarity[rows, (found + _NEARBY).clip(0, similarity.shape[1] - 1)] = -1
            found = similarity.argmax(axis=1, keepdims=True)
            if rank == 0:  # A passage that never returns is not averaged with those that only resemble it.
                trust = np.interp(similarity[rows, found], _RETURN_SIMILARITIES, (0, _WEIGHT))
            alike = np.interp(similarity[rows, found], (_LEAST_SIMILARITY, 1), (0, 1))
            # A passage may return with one chord changed, so the moment itself must also be alike.
            alike *= (moments[block] * moments[first + found[:, 0]]).sum(axis=1, keepdims=True).clip(0)
            votes[block] += trust * alike * posteriors[first + found[:, 0]]
            weights[block] += trust * alike
    return votes / weights


def _unit_rows(rows: np.ndarray) -> np.ndarray:
    return rows / (np.linalg.norm(rows, axis=1, keepdims=True) + np.float32(1e-6))
