"""What the datasets of joined pieces share: pools as folds, and joins that may be no boundary."""

import itertools
import statistics
from collections.abc import Iterator, Sequence

import numpy as np

from bench.data import Dataset, Fold, Item
from bench.tasks.boundaries.sections import Sections

MOST_JOINS = 4


class PooledDataset(Dataset):
    """The source clips are split into pools. A piece is made from one pool, which is its group."""

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """One fold for each pool, whatever `count` is: a finer split would train on test clips."""
        items = self.items()
        folds = []
        for pool in sorted({item.group for item in items}):
            train = []
            test = []
            for item in items:
                if item.group == pool:
                    test.append(item)
                else:
                    train.append(item)
            folds.append(Fold(train, test))
        return folds


def join_patterns(rng: np.random.Generator) -> Iterator[tuple[bool, ...]]:
    """For piece after piece, whether each of its 1 to 4 joins changes the genre.

    Every pattern of one length comes equally often, so a join's kind is independent of its place, of the
    number of joins and of its neighbours. Patterns are drawn without replacement, so that the score of
    guessing does not vary with the seed.
    """
    by_length = [_shuffled_patterns(joins, rng) for joins in range(1, MOST_JOINS + 1)]
    while True:
        for index in rng.permutation(MOST_JOINS):
            yield next(by_length[index])


def _shuffled_patterns(joins: int, rng: np.random.Generator) -> Iterator[tuple[bool, ...]]:
    """All patterns of this many joins in random order, again and again."""
    patterns = list(itertools.product((False, True), repeat=joins))
    while True:
        for index in rng.permutation(len(patterns)):
            yield patterns[index]


def run_lengths(pattern: Sequence[bool]) -> list[int]:
    """The number of parts in each stretch of one genre."""
    lengths = [1]
    for changes_genre in pattern:
        if changes_genre:
            lengths.append(1)
        else:
            lengths[-1] += 1
    return lengths


def genre_sections(
    joins: Sequence[float], duration: float, genres: Sequence[str], tempos: Sequence[float]
) -> Sections:
    """The reference for parts that meet at `joins`. Neighbours of one genre are one section.

    A section's bar lasts the mean of its parts' bars, so its tempo is their harmonic mean.
    """
    boundaries = []
    section_genres = [genres[0]]
    part_tempos = [[tempos[0]]]
    for part in range(1, len(genres)):
        if genres[part] != genres[part - 1]:
            boundaries.append(joins[part - 1])
            section_genres.append(genres[part])
            part_tempos.append([])
        part_tempos[-1].append(tempos[part])
    section_tempos = tuple(statistics.harmonic_mean(own) for own in part_tempos)
    return Sections(tuple(boundaries), duration, tuple(section_genres), section_tempos)
