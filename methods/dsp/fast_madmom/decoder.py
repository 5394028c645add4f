"""Decodes the bar pointer model of Krebs, Böck and Widmer (2015), with madmom's settings.

The model has a state for each frame of each beat of the bar at each tempo: 26,000 in all. The tempo
changes only from one beat to the next, so a path is fixed by where its beats start. Viterbi's search over
those starts finds the same path with 420 states.
"""

import functools
import itertools

import numba
import numpy as np

from bench.methods.dsp.fast_madmom.features import FRAME_RATE

_METRES = (3, 4)
_SLOWEST_BPM, _FASTEST_BPM, _TEMPI = 55, 215, 60
_STEADINESS = 100  # A change of tempo by a ratio r has a weight of exp(-100 |r - 1|).
_BEAT_PARTS = 16  # The networks should fire in the first of this many parts of a beat.
_FAINTEST = 0.05  # Frames before the first activation of this size, and after the last, hold no beats.
_TINY = 1e-30


def decode_bars(activations: np.ndarray) -> np.ndarray:
    """Find the likeliest beats, in bars of three or of four.

    Parameters
    ----------
    activations : np.ndarray, shape (frames, 2)
        The probability of a beat that is no downbeat, and of a downbeat, 100 times a second.

    Returns
    -------
    np.ndarray, shape (beats, 2)
        Seconds, and the place in the bar from 1.
    """
    strength = activations.max(axis=1)
    active = np.flatnonzero(strength >= _FAINTEST)
    if not active.any():  # As in madmom, frame 0 alone is not enough.
        return np.empty((0, 2))
    span = slice(active[0], active[-1] + 1)
    gains = _cumulative_gains(activations[span])
    _, beats = max((_best_path(gains, metre) for metre in _METRES), key=lambda path: path[0])
    rows = [
        ((span.start + start + strength[span][start:end].argmax()) / FRAME_RATE, place + 1)
        for start, end, place in beats
    ]
    return np.array(rows, float).reshape(-1, 2)


def _cumulative_gains(activations: np.ndarray) -> np.ndarray:
    """(2, frames + 1) running sums of the log odds of a downbeat, and of another beat, against none."""
    downbeat, beat = activations.T[::-1].astype(float)
    none = (1 - downbeat - beat) / (_BEAT_PARTS - 1)
    odds = np.log(np.maximum([downbeat, beat], _TINY)) - np.log(np.maximum(none, _TINY))
    return np.pad(np.cumsum(odds, axis=1), ((0, 0), (1, 0)))


@functools.cache
def _tempo_model() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each tempo's frames a beat and frames in the beat's first part, and log P(row to column)."""
    shortest, longest = 60 * FRAME_RATE / _FASTEST_BPM, 60 * FRAME_RATE / _SLOWEST_BPM
    grids = (np.unique(np.geomspace(shortest, longest, count).round()) for count in itertools.count(_TEMPI))
    periods = next(grid for grid in grids if len(grid) >= _TEMPI).astype(np.int64)
    weights = -_STEADINESS * np.abs(periods / periods[:, None] - 1)
    weights[weights <= np.log(np.finfo(float).eps)] = -np.inf
    return periods, -(-periods // _BEAT_PARTS), weights - np.log(np.exp(weights).sum(axis=1, keepdims=True))


def _best_path(gains: np.ndarray, metre: int) -> tuple[float, list[tuple[int, int, int]]]:
    """The path's log odds, and each beat's first part as (start frame, end frame, place from 0)."""
    periods, widths, changes = _tempo_model()
    frames, longest = gains.shape[1] - 1, int(periods[-1])
    # A path may begin within a beat, so starts are counted from `longest` frames before the first.
    gains = np.pad(gains, ((0, 0), (longest, longest)), mode="edge")
    scores = np.zeros((longest + 1, metre, len(periods)))
    sources = np.zeros((longest + frames, metre, len(periods)), np.uint8)
    _search(gains, periods, widths, changes, scores, sources, np.empty((2, len(periods))))

    starts = np.arange(frames, frames + longest)
    is_unfinished = starts[:, None, None] + periods >= frames + longest
    endings = np.where(is_unfinished, scores[starts % len(scores)], -np.inf)
    last, place, tempo = (int(index) for index in np.unravel_index(endings.argmax(), endings.shape))
    start, beats = frames + last - longest, []
    while start + widths[tempo] > 0:
        beats.append((max(start, 0), start + int(widths[tempo]), place))
        if start <= 0:
            break
        tempo, place = sources[start + longest, place, tempo], (place - 1) % metre
        start -= int(periods[tempo])
    return endings.max() - np.log(metre), beats[::-1]  # Every state is as likely a beginning as any other.


@numba.njit(cache=True)
def _search(
    gains: np.ndarray,
    periods: np.ndarray,
    widths: np.ndarray,
    changes: np.ndarray,
    scores: np.ndarray,
    sources: np.ndarray,
    work: np.ndarray,
) -> None:
    """For a beat at each (start, place, tempo): its best score, in a ring, and the tempo before it."""
    ring, metre, tempi = scores.shape
    best, best_source = work[0], work[1]
    for start in range(len(sources)):
        is_first = start < ring - 1  # It began before the audio, so no beat leads to it.
        for place in range(metre):
            for tempo in range(tempi):
                best[tempo] = 0.0 if is_first else -np.inf
            for source in range(0 if is_first else tempi):
                before = scores[(start - periods[source]) % ring, place - 1, source]
                for tempo in range(tempi):
                    candidate = before + changes[source, tempo]
                    is_better = candidate > best[tempo]
                    best_source[tempo] = source if is_better else best_source[tempo]
                    best[tempo] = candidate if is_better else best[tempo]
            gain = gains[min(place, 1)]
            for tempo in range(tempi):
                scores[start % ring, place, tempo] = best[tempo] + gain[start + widths[tempo]] - gain[start]
                sources[start, place, tempo] = best_source[tempo]
