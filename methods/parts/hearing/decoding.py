"""From the network's answers to notes, by a Viterbi search."""

from collections.abc import Iterator

import numpy as np
import scipy
from numba import njit

from bench.methods.parts.hearing.bands import FRAME_SECONDS
from bench.methods.parts.hearing.network import LOWEST_PITCH, SOUNDS, STARTS

_SOUNDS_AT, _STARTS_AT = 0.55, 0.45
"""The chances at which a frame speaks neither for nor against."""
_START_WEIGHT, _MOST_START_COST = 3.0, 8.0
_SHORTEST_FRAMES = 3


def decode(answers: np.ndarray) -> np.ndarray:
    """(n, 4) onset, offset, pitch and confidence, from the answers of `hear`."""
    heard = np.flatnonzero(answers[SOUNDS].max(axis=0) > _SOUNDS_AT / 4)
    starts, gains = answers[STARTS][:, heard], _odds(answers[SOUNDS][:, heard], _SOUNDS_AT)
    is_peak = starts == scipy.ndimage.maximum_filter1d(starts, 5, axis=0)
    openings = np.maximum(_START_WEIGHT * _odds(starts * is_peak, _STARTS_AT), -_MOST_START_COST)
    may_end, is_new = _search(np.ascontiguousarray(gains.T), np.ascontiguousarray(openings.T))
    rows = [
        _note(answers, first, end, int(heard[row]))
        for row in range(len(heard))
        for first, end in _trace_back(is_new[row], may_end[row])
        if end - first >= _SHORTEST_FRAMES
    ]
    return np.array(rows, float).reshape(-1, 4)


def _odds(chances: np.ndarray, even_at: float) -> np.ndarray:
    return scipy.special.logit(chances.clip(1e-3, 1 - 1e-2)) - scipy.special.logit(np.float32(even_at))


@njit(cache=True)
def _search(gains: np.ndarray, openings: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Whether a note may end before each of (pitches, frames + 1), and whether one is new in each frame."""
    pitches, frames = gains.shape
    may_end, is_new = np.zeros((pitches, frames + 1), np.bool_), np.zeros((pitches, frames), np.bool_)
    for row in range(pitches):
        held = -np.inf
        for frame in range(frames):
            is_new[row, frame] = openings[row, frame] > held
            # By how much the best path that ends sounding beats the best that ends silent.
            lead = max(openings[row, frame], held) + gains[row, frame]
            may_end[row, frame + 1], held = lead > 0, min(lead, 0.0)
    return may_end, is_new


def _trace_back(is_new: np.ndarray, may_end: np.ndarray) -> Iterator[tuple[int, int]]:
    """The first and the end frame of each note of one pitch, from the last note back."""
    firsts, ends, first = np.flatnonzero(is_new), np.flatnonzero(may_end), len(is_new)
    while count := np.searchsorted(ends, first, "right"):
        end = int(ends[count - 1])
        first = int(firsts[np.searchsorted(firsts, end) - 1])
        yield first, end


def _note(answers: np.ndarray, first: int, end: int, row: int) -> tuple[float, float, float, float]:
    """Its onset lies between frames, at the centre of the network's peak."""
    near = np.arange(max(first - 2, 0), min(first + 3, answers.shape[1]))
    weights = answers[STARTS, near, row] ** 2 + 1e-4 * (near == first)
    onset = min(float(near @ weights / weights.sum()), end - 1.0)
    confidence = float(answers[SOUNDS, first:end, row].mean())
    return onset * FRAME_SECONDS, (end - 0.5) * FRAME_SECONDS, LOWEST_PITCH + row, confidence
