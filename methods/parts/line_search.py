"""The best labelling of a whole piece: Viterbi search over the last note of every part, within a beam."""

import numpy as np
from numba import njit

TOGETHER_SECONDS = 0.05
"""Times closer than this count as equal, so nothing hangs on how exactly notes were annotated."""
GAP_EDGES = np.array([-0.3, -0.12, -TOGETHER_SECONDS, TOGETHER_SECONDS, 0.15, 0.4, 1.0, 3.0])
CHORD, RESTING = 0, len(GAP_EDGES) + 1
GAP_CLASSES = RESTING + 1
WIDEST_LEAP = 24
DOUBLING_COST = 30.0
"""Even a player of chords does not play one pitch twice at once."""


@njit(cache=True)
def gap_class(notes: np.ndarray, last: int, index: int) -> int:
    """How a note follows a part's last: in a chord, overlapping, legato, or after a gap or a rest."""
    if last < 0:
        return RESTING
    gap = notes[index, 0] - notes[last, 1]
    apart = notes[index, 0] - notes[last, 0]
    if apart < TOGETHER_SECONDS and gap < -apart:
        return CHORD
    return 1 + int(np.searchsorted(GAP_EDGES, gap))


@njit(cache=True)
def leap_class(notes: np.ndarray, last: int, index: int) -> int:
    return WIDEST_LEAP + int(min(max(notes[index, 2] - notes[last, 2], -WIDEST_LEAP), WIDEST_LEAP))


@njit(cache=True)
def search(
    notes: np.ndarray,
    evidence: np.ndarray,
    gaps: np.ndarray,
    leaps: np.ndarray,
    above: np.ndarray,
    width: int,
) -> tuple[np.ndarray, float]:
    """(n,) labels and their score, the sum of these log weights.

    `evidence` (n, parts): that a part plays a note. `gaps` (parts, GAP_CLASSES) and `leaps` (parts, 49): of
    the step from the part's last note. `above` (parts, parts): that one part sounds above another.
    """
    count, parts = evidence.shape
    salts = np.arange(1, parts + 1) ** 7 * 2_654_435_761 % 1_000_000_000_039
    last, scores = np.full((1, parts), -1), np.zeros(1)
    choices = np.empty((count, width), np.int32)
    for index in range(count):
        totals, states = np.empty(len(last) * parts), np.empty(len(last) * parts, np.int64)
        for row in range(len(last)):
            state = 0
            for part in range(parts):
                if gap_class(notes, last[row, part], index) == RESTING:
                    last[row, part] = -1  # Forgetting it lets hypotheses that differ only there merge.
                state += salts[part] * last[row, part]
            for part in range(parts):
                own = last[row, part]
                kind = gap_class(notes, own, index)
                total = scores[row] + evidence[index, part] + gaps[part, kind]
                if own >= 0:
                    total += leaps[part, leap_class(notes, own, index)]
                    if kind == CHORD and notes[own, 2] == notes[index, 2]:
                        total -= DOUBLING_COST
                for other in range(parts):
                    rival = last[row, other]
                    if other != part and rival >= 0 and notes[rival, 1] > notes[index, 0] + TOGETHER_SECONDS:
                        if notes[index, 2] > notes[rival, 2]:
                            total += above[part, other]
                        elif notes[index, 2] < notes[rival, 2]:
                            total += above[other, part]
                totals[row * parts + part] = total
                states[row * parts + part] = state + salts[part] * (index - own)
        kept = _best_distinct(totals, states, width)
        following = np.empty((len(kept), parts), np.int64)
        scores = np.empty(len(kept))
        for row, choice in enumerate(kept):
            for part in range(parts):
                following[row, part] = index if part == choice % parts else last[choice // parts, part]
            scores[row], choices[index, row] = totals[choice], choice
        last = following
    labels, row = np.empty(count, np.int64), 0
    for index in range(count - 1, -1, -1):
        row, labels[index] = divmod(int(choices[index, row]), parts)
    return labels, scores[0]


@njit(cache=True)
def _best_distinct(totals: np.ndarray, states: np.ndarray, width: int) -> np.ndarray:
    """The best candidate of each state, best first, `width` at most."""
    kept, size = np.empty(width, np.int64), 0
    for candidate in np.argsort(-totals):
        for place in range(size):
            if states[kept[place]] == states[candidate]:
                break
        else:
            kept[size] = candidate
            size += 1
            if size == width:
                break
    return kept[:size]


@njit(cache=True)
def tally(notes: np.ndarray, labels: np.ndarray, parts: int) -> tuple[np.ndarray, ...]:
    """What `search` weighs, counted: gaps taken, gaps on offer, leaps, and one part above another."""
    taken, offered = np.zeros((parts, GAP_CLASSES)), np.zeros((parts, GAP_CLASSES))
    leaps, above = np.zeros((parts, 2 * WIDEST_LEAP + 1)), np.zeros((parts, parts))
    last = np.full(parts, -1)
    for index, part in enumerate(labels):
        for other in range(parts):
            rival = last[other]
            kind = gap_class(notes, rival, index)
            offered[other, kind] += 1
            if other == part:
                taken[part, kind] += 1
                if kind != RESTING:
                    leaps[part, leap_class(notes, rival, index)] += 1
            elif rival >= 0 and notes[rival, 1] > notes[index, 0] + TOGETHER_SECONDS:
                above[part, other] += notes[index, 2] > notes[rival, 2]
                above[other, part] += notes[index, 2] < notes[rival, 2]
        last[part] = index
    return taken, offered, leaps, above
