"""From each frame's probabilities to chords: first the triad, then what is added to it, then the bass."""

import numpy as np

from bench.methods.chords.net.qualities import NO_CHORD, TONES, TRIAD_OF, TRIADS, chord_label
from bench.tasks.chords.vocabulary import CLASS_LABELS

_FORBIDDEN = -1e6
_FLOOR = 1e-6
_IS_TONE = np.array([np.isin(np.arange(12), tones) for tones in TONES])


def major_minor_labels(chords: np.ndarray, costs: np.ndarray) -> list[str]:
    """One of 24 triads or N for each frame of (frames, classes) probabilities."""
    triads = _triad_probabilities(chords)
    major_minor_or_none = triads[:, [*range(24), -1]]
    path = best_path(np.log(major_minor_or_none + _FLOOR), costs)
    return [CLASS_LABELS[state] for state in path]


def large_labels(chords: np.ndarray, bass: np.ndarray | None, costs: np.ndarray) -> list[str]:
    """A label of any quality for each frame, inverted if (frames, 12) `bass` probabilities are given.

    Deciding the triad first keeps C, C7 and Cmaj7 from splitting their vote and losing to A minor.
    """
    triad_path = best_path(np.log(_triad_probabilities(chords) + _FLOOR), costs)
    triad, root = np.divmod(triad_path, 12)
    frames = np.arange(len(chords))[:, None]
    on_root = chords[frames, np.arange(0, NO_CHORD, 12) + root[:, None]]
    quality = _refine(on_root, triad[:, None] == TRIAD_OF, 12 * triad + root, costs)
    above_root = np.zeros_like(root)
    if bass is not None:
        from_root = bass[frames, (root[:, None] + np.arange(12)) % 12]
        above_root = _refine(from_root, _IS_TONE[quality], 12 * quality + root, costs)
    labels = []
    for frame in range(len(chords)):
        if triad[frame] == TRIADS:
            labels.append("N")
        else:
            labels.append(chord_label(int(quality[frame]), int(root[frame]), int(above_root[frame])))
    return labels


def best_path(scores: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """(frames,) states with the highest sum of (frames, states) scores, less `costs[t]` for a change at t.

    Not `viterbi`, whose transitions cannot change from frame to frame.
    """
    total = scores[0].astype(np.float64)
    best_before = np.zeros(len(scores), int)
    changed = np.zeros(scores.shape, bool)
    for frame in range(1, len(scores)):
        best_before[frame] = total.argmax()
        by_changing = total[best_before[frame]] - costs[frame]
        changed[frame] = total < by_changing
        total = np.maximum(total, by_changing) + scores[frame]
    path = np.full(len(scores), total.argmax())
    for frame in range(len(scores) - 1, 0, -1):
        if changed[frame, path[frame]]:
            path[frame - 1] = best_before[frame]
        else:
            path[frame - 1] = path[frame]
    return path


def _triad_probabilities(chords: np.ndarray) -> np.ndarray:
    """(frames, 12 * 6 + 1): each triad with all that is built on it, then no-chord."""
    by_quality = chords[:, :NO_CHORD].reshape(len(chords), -1, 12)
    triads = [by_quality[:, triad == TRIAD_OF].sum(axis=1) for triad in range(TRIADS)]
    return np.column_stack([*triads, chords[:, NO_CHORD]])


def _refine(
    probabilities: np.ndarray, allowed: np.ndarray, decided: np.ndarray, costs: np.ndarray
) -> np.ndarray:
    """The best path through the allowed states. It may change freely where what is `decided` changes."""
    scores = np.where(allowed, np.log(probabilities + _FLOOR), _FORBIDDEN)
    return best_path(scores, np.where(np.diff(decided, prepend=-1), 0, costs))
