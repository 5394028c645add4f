"""From the network's answers to notes, by a Viterbi search."""

import numpy as np
import scipy

from bench.methods.parts.hearing.bands import FRAME_SECONDS
from bench.methods.parts.hearing.network import LOWEST_PITCH, PITCHES, SOUNDS, STARTS

_SOUNDS_AT, _STARTS_AT = 0.4, 0.3
"""The chances at which a frame speaks neither for nor against."""
_START_WEIGHT, _MOST_START_COST = 3.0, 8.0
_SHORTEST_FRAMES = 2


def decode(answers: np.ndarray, *, is_line: bool = False) -> np.ndarray:
    """(n, 4) onset, offset, pitch and confidence, from `hear`. A line has one note at a time."""
    starts = answers[STARTS]
    gains = _odds(answers[SOUNDS], _SOUNDS_AT)
    is_peak = starts == scipy.ndimage.maximum_filter1d(starts, 5, axis=0)
    openings = np.maximum(_START_WEIGHT * _odds(starts * is_peak, _STARTS_AT), -_MOST_START_COST)
    # Each lane holds one note at most. Its last column is silence.
    lanes = (1, PITCHES) if is_line else (PITCHES, 1)
    scores = np.column_stack([np.full(lanes, -np.inf), np.zeros(lanes[0])])
    is_new, sources = np.empty((len(starts), *lanes), bool), np.empty((len(starts), lanes[0]), np.int8)
    for frame, (gain, opening) in enumerate(
        zip(gains.reshape(-1, *lanes), openings.reshape(-1, *lanes), strict=True)
    ):
        sources[frame], best = scores.argmax(axis=1), scores.max(axis=1, keepdims=True)
        is_new[frame] = best + opening > scores[:, :-1]
        scores = np.hstack([np.maximum(best + opening, scores[:, :-1]) + gain, best])
    rows = [
        _note(answers, first, end, lane + state)
        for lane, last in enumerate(scores.argmax(axis=1).tolist())
        for first, end, state in _trace_back(is_new[:, lane], sources[:, lane], last)
        if end - first >= _SHORTEST_FRAMES
    ]
    return np.array(sorted(rows), float).reshape(-1, 4)


def _odds(chances: np.ndarray, even_at: float) -> np.ndarray:
    return scipy.special.logit(chances.clip(1e-3, 1 - 1e-2)) - scipy.special.logit(np.float32(even_at))


def _trace_back(is_new: np.ndarray, sources: np.ndarray, state: int) -> list[tuple[int, int, int]]:
    """The first frame, the end and the state of each note of a lane."""
    silence, end, notes = is_new.shape[1], len(is_new), []
    leaving = np.flatnonzero(sources != silence)
    openings = [np.flatnonzero(column) for column in is_new.T]
    while True:
        changes = leaving if state == silence else openings[state]
        if not (count := np.searchsorted(changes, end)):
            return notes
        first = int(changes[count - 1])
        if state != silence:
            notes.append((first, end, state))
        end, state = first, int(sources[first])


def _note(answers: np.ndarray, first: int, end: int, row: int) -> tuple[float, float, float, float]:
    """Its onset lies between frames, at the centre of the network's peak."""
    near = np.arange(max(first - 2, 0), min(first + 3, answers.shape[1]))
    weights = answers[STARTS, near, row] ** 2 + 1e-4 * (near == first)
    onset = min(float(near @ weights / weights.sum()), end - 1.0)
    confidence = float(answers[SOUNDS, first:end, row].mean())
    return onset * FRAME_SECONDS, (end - 0.5) * FRAME_SECONDS, LOWEST_PITCH + row, confidence
