"""Decodes the bar pointer model of Krebs, Böck and Widmer (2015), with madmom's settings.

The model has a state for each frame of each beat of the bar at each tempo: 26,000 in all. The tempo
changes only from one beat to the next, so a path is fixed by where its beats start. Viterbi's search over
those starts finds the same path with 420 states.
"""

import functools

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
        Seconds, and the position in the bar from 1.
    """
    strength = activations.max(axis=1)
    active = np.flatnonzero(strength >= _FAINTEST)
    if not active.any():  # As in madmom, frame 0 alone is not enough.
        return np.empty((0, 2))
    span = slice(active[0], active[-1] + 1)
    gains = _cumulative_gains(activations[span])
    best_score, best_beats = _best_path(gains, _METRES[0])
    for metre in _METRES[1:]:
        score, beats = _best_path(gains, metre)
        if score > best_score:
            best_score, best_beats = score, beats
    rows = []
    for start, end, position in best_beats:
        frame = span.start + start + strength[span][start:end].argmax()
        rows.append((frame / FRAME_RATE, position + 1))
    return np.array(rows, float).reshape(-1, 2)


def _cumulative_gains(activations: np.ndarray) -> np.ndarray:
    """(2, frames + 1) running sums of the log odds of a downbeat, and of another beat, against none."""
    downbeat, beat = activations.T[::-1].astype(float)
    none = (1 - downbeat - beat) / (_BEAT_PARTS - 1)
    odds = np.log(np.maximum([downbeat, beat], _TINY)) - np.log(np.maximum(none, _TINY))
    return np.pad(np.cumsum(odds, axis=1), ((0, 0), (1, 0)))


@functools.cache
def _tempo_model() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each tempo's beat period and the length of a beat's first part, in frames, and the tempo transitions.

    The transitions are (tempi, tempi) log probabilities, from row to column.
    """
    periods = _beat_periods()
    widths = -(-periods // _BEAT_PARTS)  # Rounded up.
    weights = -_STEADINESS * np.abs(periods / periods[:, None] - 1)
    weights[weights <= np.log(np.finfo(float).eps)] = -np.inf
    return periods, widths, weights - np.log(np.exp(weights).sum(axis=1, keepdims=True))


def _beat_periods() -> np.ndarray:
    """At least `_TEMPI` log-spaced periods in whole frames. Rounding merges some, so more may be needed."""
    shortest = 60 * FRAME_RATE / _FASTEST_BPM
    longest = 60 * FRAME_RATE / _SLOWEST_BPM
    count = _TEMPI
    while True:
        periods = np.unique(np.geomspace(shortest, longest, count).round())
        if len(periods) >= _TEMPI:
            return periods.astype(np.int64)
        count += 1


def _best_path(gains: np.ndarray, metre: int) -> tuple[float, list[tuple[int, int, int]]]:
    """The path's log odds, and each beat's first part as (start frame, end frame, position from 0)."""
    periods, widths, changes = _tempo_model()
    frames = gains.shape[1] - 1
    longest = int(periods[-1])
    # A path may begin within a beat, so starts are counted from `longest` frames before the first.
    gains = np.pad(gains, ((0, 0), (longest, longest)), mode="edge")
    scores = np.zeros((longest + 1, metre, len(periods)))
    sources = np.zeros((longest + frames, metre, len(periods)), np.uint8)
    _search(gains, periods, widths, changes, scores, sources, np.empty((2, len(periods))))

    starts = np.arange(frames, frames + longest)
    is_unfinished = starts[:, None, None] + periods >= frames + longest
    endings = np.where(is_unfinished, scores[starts % len(scores)], -np.inf)
    best = np.unravel_index(endings.argmax(), endings.shape)
    start = frames + int(best[0]) - longest
    position = int(best[1])
    tempo = int(best[2])
    beats = []
    while start + widths[tempo] > 0:
        beats.append((max(start, 0), start + int(widths[tempo]), position))
        if start <= 0:
            break
        tempo = sources[start + longest, position, tempo]
        position = (position - 1) % metre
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
    """The forward pass of Viterbi, over beats that are indexed by (start frame, position in the bar, tempo).

    It writes each beat's best score to `scores`, a ring buffer over start frames, and the tempo of the beat
    before it to `sources`.
    """
    ring, metre, tempi = scores.shape
    best, best_source = work[0], work[1]
    for start in range(len(sources)):
        is_first = start < ring - 1  # It began before the audio, so no beat leads to it.
        for position in range(metre):
            for tempo in range(tempi):
                best[tempo] = 0.0 if is_first else -np.inf
            for source in range(0 if is_first else tempi):
                before = scores[(start - periods[source]) % ring, position - 1, source]
                for tempo in range(tempi):
                    candidate = before + changes[source, tempo]
                    # Both values are always written, so that the compiler can vectorise this loop.
                    is_better = candidate > best[tempo]
                    best_source[tempo] = source if is_better else best_source[tempo]
                    best[tempo] = candidate if is_better else best[tempo]
            gain = gains[min(position, 1)]
            for tempo in range(tempi):
                scores[start % ring, position, tempo] = (
                    best[tempo] + gain[start + widths[tempo]] - gain[start]
                )
                sources[start, position, tempo] = best_source[tempo]
