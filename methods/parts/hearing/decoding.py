"""From the network's activations to notes, by a Viterbi search for each pitch."""

from collections.abc import Iterator

import numpy as np
import scipy
from numba import njit

from bench.methods.parts.hearing.bands import FRAME_SECONDS
from bench.methods.parts.hearing.network import LOWEST_PITCH, SOUNDS, STARTS

_SOUNDS_AT, _STARTS_AT = 0.55, 0.45
"""The probabilities at which a frame speaks neither for nor against."""
_START_WEIGHT, _MOST_START_COST = 3.0, 8.0
_SHORTEST_FRAMES = 3


def decode(activations: np.ndarray) -> np.ndarray:
    """(n, 4) onset, offset, pitch and confidence, from the result of `network.predict_activations`."""
    active_rows = np.flatnonzero(activations[SOUNDS].max(axis=0) > _SOUNDS_AT / 4)
    frame_scores = _log_odds(activations[SOUNDS][:, active_rows], _SOUNDS_AT)
    starts = activations[STARTS][:, active_rows]
    is_peak = starts == scipy.ndimage.maximum_filter1d(starts, 5, axis=0)
    onset_scores = np.maximum(_START_WEIGHT * _log_odds(starts * is_peak, _STARTS_AT), -_MOST_START_COST)
    may_end, is_new = _search(np.ascontiguousarray(frame_scores.T), np.ascontiguousarray(onset_scores.T))
    notes = []
    for index, row in enumerate(active_rows.tolist()):
        for first, end in _trace_back(is_new[index], may_end[index]):
            if end - first >= _SHORTEST_FRAMES:
                notes.append(_note(activations, first, end, row))
    return np.array(notes, float).reshape(-1, 4)


def _log_odds(probabilities: np.ndarray, threshold: float) -> np.ndarray:
    """Shifted to be 0 at `threshold`."""
    clipped = probabilities.clip(1e-3, 1 - 1e-2)
    return scipy.special.logit(clipped) - scipy.special.logit(np.float32(threshold))


@njit(cache=True)
def _search(frame_scores: np.ndarray, onset_scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Whether a note may end before each of (pitches, frames + 1), and whether one is new in each frame."""
    pitches, frames = frame_scores.shape
    may_end = np.zeros((pitches, frames + 1), np.bool_)
    is_new = np.zeros((pitches, frames), np.bool_)
    for row in range(pitches):
        held = -np.inf
        for frame in range(frames):
            is_new[row, frame] = onset_scores[row, frame] > held
            # By how much the best path that ends sounding beats the best that ends silent.
            lead = max(onset_scores[row, frame], held) + frame_scores[row, frame]
            may_end[row, frame + 1] = lead > 0
            held = min(lead, 0.0)
    return may_end, is_new


def _trace_back(is_new: np.ndarray, may_end: np.ndarray) -> Iterator[tuple[int, int]]:
    """The first and the end frame of each note of one pitch, from the last note back."""
    firsts = np.flatnonzero(is_new)
    ends = np.flatnonzero(may_end)
    first = len(is_new)
    while True:
        earlier_ends = np.searchsorted(ends, first, "right")
        if earlier_ends == 0:
            return
        end = int(ends[earlier_ends - 1])
        first = int(firsts[np.searchsorted(firsts, end) - 1])
        yield first, end


def _note(activations: np.ndarray, first: int, end: int, row: int) -> tuple[float, float, float, float]:
    """One row of `decode`. The onset is the centroid of the onset activation, so it lies between frames."""
    near = np.arange(max(first - 2, 0), min(first + 3, activations.shape[1]))
    weights = activations[STARTS, near, row] ** 2 + 1e-4 * (near == first)
    onset = min(float(near @ weights / weights.sum()), end - 1.0)
    confidence = float(activations[SOUNDS, first:end, row].mean())
    return onset * FRAME_SECONDS, (end - 0.5) * FRAME_SECONDS, LOWEST_PITCH + row, confidence
