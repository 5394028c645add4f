"""What the paper learns from scores: key-normalised pitch trigrams, and how parts keep their order."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.journal import note
from bench.tasks.parts.notes import Parts

PITCHES = 141
"""The number of normalised pitches: MIDI's 128, transposed by up to 6 either way, and `START`."""
START = PITCHES - 1
"""Stands for the two pitches before a part's first note."""
PUBLISHED_ORDER_KEPT = 0.88
_GRID_SECONDS = 0.05
_CHORD_SECONDS = 0.03
# Krumhansl and Kessler's ratings of each degree, in major and in minor.
_KEY_PROFILES = np.array(
    [
        [6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88],
        [6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17],
    ]
)


@dataclass(frozen=True)
class PitchStatistics:
    """What `FourCues` learns from the training pieces."""

    trigrams: np.ndarray
    """(m, 5) rows of: is minor, three normalised pitches, count."""
    order_kept: float
    """The mean fraction of time for which two parts keep their usual order in pitch. The paper's is 0.88."""


class Trigram:
    """PT: p(pitch | the two before), with Witten-Bell smoothing to a bigram, and from there to intervals.

    Unless `smoothed`, it is the relative frequency, and 0 after two pitches that never occurred in training.
    """

    def __init__(self, statistics: PitchStatistics, is_minor: bool, *, smoothed: bool = True) -> None:
        rows = statistics.trigrams
        first, second, third, counts = rows[rows[:, 0] == is_minor, 1:].T
        contexts, row_of = np.unique(first * PITCHES + second, return_inverse=True)
        seen = np.zeros((len(contexts), START))
        pairs = np.zeros((PITCHES, START))
        np.add.at(seen, (row_of, third), counts)
        np.add.at(pairs, (second, third), counts)
        # The table has a row for each last pitch, for unseen contexts, and then one for each seen context.
        self._rows = np.tile(np.arange(PITCHES), PITCHES)
        self._rows[contexts] = PITCHES + np.arange(len(contexts))
        if smoothed:
            bigram = _witten_bell(pairs, _interval_model(rows))
            self._table = np.vstack([bigram, _witten_bell(seen, bigram[contexts % PITCHES])])
        else:
            self._table = np.vstack([np.zeros_like(pairs), seen / seen.sum(axis=1, keepdims=True)])

    def probability(self, first: np.ndarray, second: np.ndarray, third: np.ndarray) -> np.ndarray:
        """p(`third` | `first`, `second`), for arrays of normalised pitches that broadcast together."""
        return self._table[self._rows[first * PITCHES + second], third]


def find_key(notes: np.ndarray) -> tuple[int, bool]:
    """The tonic's pitch class and whether the key is minor, by Krumhansl and Schmuckler's correlation."""
    seconds = np.bincount(notes[:, 2].astype(int) % 12, notes[:, 1] - notes[:, 0], 12)
    profiles = (_KEY_PROFILES - _KEY_PROFILES.mean(axis=1)[:, None]) / _KEY_PROFILES.std(axis=1)[:, None]
    from_each_tonic = seconds[(np.arange(12)[:, None] + np.arange(12)) % 12]
    is_minor, tonic = divmod(int((profiles @ from_each_tonic).argmax()), 12)
    return tonic, bool(is_minor)


def normalise(pitches: np.ndarray, tonic: int) -> np.ndarray:
    """Pitches transposed by the shortest way to C, plus 6, so that none is negative."""
    return pitches.astype(int) - ((tonic + 6) % 12 - 6) + 6


def note_training(pieces: Sequence[Parts], what: str) -> None:
    """Add a note to the run's result that says what was fitted, and on which corpus."""
    count = sum(len(piece.notes) for piece in pieces)
    corpora = " and ".join(sorted({piece.corpus or "the training items" for piece in pieces}))
    note(f"{what} fitted on {corpora}: {len(pieces)} pieces, {count} notes")


@cached
def fit_pitch_statistics(pieces: Sequence[Parts]) -> PitchStatistics:
    """Count the trigrams in the top line of every part, and average `order_kept` over the pieces."""
    counts: Counter[tuple[int, ...]] = Counter()
    fractions = []
    for piece in pieces:
        tonic, is_minor = find_key(piece.notes)
        for notes in piece.each():
            line = [START, START, *normalise(_top_line(notes), tonic).tolist()]
            for first, second, third in zip(line, line[1:], line[2:], strict=False):
                counts[is_minor, first, second, third] += 1
        fraction = order_kept(piece)
        if fraction is not None:
            fractions.append(fraction)
    rows = [(*trigram, count) for trigram, count in sorted(counts.items())]
    trigrams = np.array(rows, np.int32).reshape(-1, 5)
    if not fractions:
        note(f"no parts sound together in training, so the paper's {PUBLISHED_ORDER_KEPT} stands in")
        return PitchStatistics(trigrams, PUBLISHED_ORDER_KEPT)
    return PitchStatistics(trigrams, float(np.mean(fractions)))


def order_kept(piece: Parts) -> float | None:
    """The paper's PR: the fraction of time that two parts keep their usual order, averaged over pairs.

    None if no two parts sound together. A unison counts as keeping the order, as it does in the search.
    """
    tops = np.full((len(piece.names), round(piece.notes[:, 1].max(initial=0) / _GRID_SECONDS) + 1), np.nan)
    spans = np.rint(piece.notes[:, :2] / _GRID_SECONDS).astype(int)
    for index in np.argsort(piece.notes[:, 2], kind="stable").tolist():
        tops[piece.labels[index], spans[index, 0] : spans[index, 1]] = piece.notes[index, 2]
    higher = np.array([(top > tops).sum(axis=1) for top in tops])
    sounding = np.isfinite(tops).astype(float)
    together = np.triu(sounding @ sounding.T, 1)
    pairs = together > 0
    if not pairs.any():
        return None
    crossed = np.minimum(higher, higher.T)
    return 1 - float((crossed[pairs] / together[pairs]).mean())


def _top_line(notes: np.ndarray) -> np.ndarray:
    """The highest pitch of each chord."""
    starts = np.flatnonzero(np.diff(notes[:, 0], prepend=-np.inf) > _CHORD_SECONDS)
    return np.maximum.reduceat(notes[:, 2], starts)


def _interval_model(trigrams: np.ndarray) -> np.ndarray:
    """(PITCHES, START) p(pitch | the one before) from the size of the interval alone, in either mode."""
    _, _, second, third, counts = trigrams[trigrams[:, 2] != START].T
    sizes = np.bincount(abs(third - second), counts, START) + 1.0
    sizes[0] *= 2  # Every other size is met both upwards and downwards.
    table = np.vstack([sizes[abs(np.arange(START)[:, None] - np.arange(START))], np.ones(START)])
    return table / table.sum(axis=1, keepdims=True)


def _witten_bell(counts: np.ndarray, fallback: np.ndarray) -> np.ndarray:
    kinds = np.maximum((counts > 0).sum(axis=1, keepdims=True), 1)
    return (counts + kinds * fallback) / (counts.sum(axis=1, keepdims=True) + kinds)
