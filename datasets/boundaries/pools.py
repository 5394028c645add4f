"""What the datasets of joined pieces share: pools as folds, and joins that may be no boundary."""

import itertools
import statistics
from collections.abc import Iterator, Sequence

import numpy as np

from bench.data import Dataset, Fold, Item
from bench.tasks.boundaries.sections import Sections

MOST_JOINS = 4


class PooledDataset(Dataset):
    """Each piece draws on one pool of material, which is its group."""

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """Always the pools: pieces of one pool share material, so no finer split is clean."""
        items = self.items()
        return [
            Fold(
                [item for item in items if item.group != pool], [item for item in items if item.group == pool]
            )
            for pool in sorted({item.group for item in items})
        ]


def join_patterns(rng: np.random.Generator) -> Iterator[tuple[bool, ...]]:
    """For piece after piece, whether each of its 1 to 4 joins changes the genre.

    Every pattern of one length comes equally often, so a join's kind is independent of its place, of the
    number of joins and of its neighbours. They are dealt, not drawn, so that the floor does not vary by seed.
    """
    decks = [_dealt(list(itertools.product((False, True), repeat=n + 1)), rng) for n in range(MOST_JOINS)]
    while True:
        yield from (next(decks[index]) for index in rng.permutation(MOST_JOINS))


def _dealt(patterns: Sequence[tuple[bool, ...]], rng: np.random.Generator) -> Iterator[tuple[bool, ...]]:
    while True:
        yield from (patterns[index] for index in rng.permutation(len(patterns)))


def run_lengths(pattern: Sequence[bool]) -> list[int]:
    """The number of parts in each stretch of one genre."""
    return np.diff([0, *np.flatnonzero(pattern) + 1, len(pattern) + 1]).tolist()


def genre_sections(
    joins: Sequence[float], duration: float, genres: Sequence[str], tempos: Sequence[float]
) -> Sections:
    """The reference for parts that meet at `joins`. Neighbours of one genre are one section.

    Its bar is the mean of its parts' bars.
    """
    runs = [list(run) for _, run in itertools.groupby(range(len(genres)), key=genres.__getitem__)]
    return Sections(
        tuple(joins[run[0] - 1] for run in runs[1:]),
        duration,
        tuple(genres[run[0]] for run in runs),
        tuple(statistics.harmonic_mean([tempos[part] for part in run]) for run in runs),
    )
