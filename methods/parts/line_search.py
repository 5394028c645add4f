"""`part_tracker`'s search for the best part labels: Viterbi with a beam. A state is each part's last note."""

import numpy as np
from numba import njit

TOGETHER_SECONDS = 0.05
"""Times closer than this count as equal, so nothing hangs on how exactly notes were annotated."""
GAP_EDGES = np.array([-0.3, -0.12, -TOGETHER_SECONDS, TOGETHER_SECONDS, 0.15, 0.4, 1.0, 3.0])
CHORD, RESTING = 0, len(GAP_EDGES) + 1
GAP_CLASSES = RESTING + 1
WIDEST_LEAP = 24
DOUBLING_COST = 30.0
"""The cost of one part playing the same pitch twice at once, which even a player of chords does not do."""


@njit(cache=True)
def gap_class(notes: np.ndarray, last: int, index: int) -> int:
    """The class of the gap from note `last` to note `index`: `CHORD`, a bin of `GAP_EDGES`, or `RESTING`."""
    if last < 0:
        return RESTING
    gap = notes[index, 0] - notes[last, 1]
    apart = notes[index, 0] - notes[last, 0]
    if apart < TOGETHER_SECONDS and gap < -apart:
        return CHORD
    return 1 + int(np.searchsorted(GAP_EDGES, gap))


@njit(cache=True)
def leap_class(notes: np.ndarray, last: int, index: int) -> int:
    """The interval from note `last` to note `index`, clipped to two octaves, as an index from 0 to 48."""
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
    """The (n,) labels of the highest score, and that score. It is a sum of these log weights:

    - `evidence` (n, parts): for a part playing a note.
    - `gaps` (parts, GAP_CLASSES) and `leaps` (parts, 49): for the gap and the interval from its last note.
    - `above` (parts, parts): for one part sounding above another.

    `width` is the number of hypotheses in the beam.
    """
    count, parts = evidence.shape
    hash_factors = np.arange(1, parts + 1) ** 7 * 2_654_435_761 % 1_000_000_000_039
    last = np.full((1, parts), -1)  # Each hypothesis's last note in each part, or -1.
    scores = np.zeros(1)
    choices = np.empty((count, width), np.int32)
    for index in range(count):
        # Each hypothesis has one candidate for each part. Its state is kept as a hash.
        totals = np.empty(len(last) * parts)
        states = np.empty(len(last) * parts, np.int64)
        for row in range(len(last)):
            state = 0
            for part in range(parts):
                if gap_class(notes, last[row, part], index) == RESTING:
                    last[row, part] = -1  # Forgetting it lets hypotheses that differ only there merge.
                state += hash_factors[part] * last[row, part]
            for part in range(parts):
                own = last[row, part]
                kind = gap_class(notes, own, index)
                total = scores[row] + evidence[index, part] + gaps[part, kind]
                if own >= 0:
                    total += leaps[part, leap_class(notes, own, index)]
                    if kind == CHORD and notes[own, 2] == notes[index, 2]:
                        total -= DOUBLING_COST
                for other in range(parts):
                    other_last = last[row, other]
                    if other == part or other_last < 0:
                        continue
                    if notes[other_last, 1] > notes[index, 0] + TOGETHER_SECONDS:
                        if notes[index, 2] > notes[other_last, 2]:
                            total += above[part, other]
                        elif notes[index, 2] < notes[other_last, 2]:
                            total += above[other, part]
                totals[row * parts + part] = total
                states[row * parts + part] = state + hash_factors[part] * (index - own)
        kept = _best_distinct(totals, states, width)
        following = np.empty((len(kept), parts), np.int64)
        scores = np.empty(len(kept))
        for row, choice in enumerate(kept):
            for part in range(parts):
                following[row, part] = index if part == choice % parts else last[choice // parts, part]
            scores[row] = totals[choice]
            choices[index, row] = choice
        last = following
    labels = np.empty(count, np.int64)
    row = 0
    for index in range(count - 1, -1, -1):
        row, labels[index] = divmod(int(choices[index, row]), parts)
    return labels, scores[0]


@njit(cache=True)
def _best_distinct(totals: np.ndarray, states: np.ndarray, width: int) -> np.ndarray:
    """The best candidate of each state, best first, `width` at most."""
    kept = np.empty(width, np.int64)
    size = 0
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
def count_transitions(notes: np.ndarray, labels: np.ndarray, parts: int) -> tuple[np.ndarray, ...]:
    """Count the events that `search` scores, in labelled notes. Returns four arrays:

    - `taken` (parts, GAP_CLASSES): a part's own notes, by their gap from its last note.
    - `offered` (parts, GAP_CLASSES): the same for all notes, whichever part played them.
    - `leaps` (parts, 49): the intervals within each part.
    - `above` (parts, parts): how often one part sounded above another.
    """
    taken, offered = np.zeros((parts, GAP_CLASSES)), np.zeros((parts, GAP_CLASSES))
    leaps, above = np.zeros((parts, 2 * WIDEST_LEAP + 1)), np.zeros((parts, parts))
    last = np.full(parts, -1)
    for index, part in enumerate(labels):
        for other in range(parts):
            other_last = last[other]
            kind = gap_class(notes, other_last, index)
            offered[other, kind] += 1
            if other == part:
                taken[part, kind] += 1
                if kind != RESTING:
                    leaps[part, leap_class(notes, other_last, index)] += 1
            elif other_last >= 0 and notes[other_last, 1] > notes[index, 0] + TOGETHER_SECONDS:
                above[part, other] += notes[index, 2] > notes[other_last, 2]
                above[other, part] += notes[index, 2] < notes[other_last, 2]
        last[part] = index
    return taken, offered, leaps, above
