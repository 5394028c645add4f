"""The signs that the genre changes at an edge. Each is higher where the two sides differ more."""

import functools

import numpy as np

from bench.methods.boundaries.change_points import likelihood_gain
from bench.methods.boundaries.contrast import combined, distances
from bench.methods.boundaries.edges import SHORTEST, find_candidates
from bench.methods.boundaries.genre_space import GenreSpace
from bench.methods.boundaries.traits import Music, describe


class Cues:
    """Those of one piece. Merging asks for the same stretches again and again, so they are remembered."""

    def __init__(self, music: Music, space: GenreSpace) -> None:
        self.sound, self._space = music.sound, space
        self.gain = likelihood_gain(self.sound.mfcc) if len(self.sound) >= 2 * SHORTEST else np.zeros(0)
        self.edges = [0, *find_candidates(self.gain), len(self.sound)]
        self._describe = functools.cache(functools.partial(describe, music))
        self._distances = functools.cache(
            lambda start, cut, end: distances(music.sound, slice(start, cut), slice(cut, end))
        )
        self._known: dict[tuple[int, int, int], np.ndarray] = {}

    def at(self, start: int, cut: int, end: int) -> np.ndarray:
        """(cues,) between the blocks from `start` to `cut` and those from `cut` to `end`."""
        if (start, cut, end) not in self._known:
            self._known[start, cut, end] = self._measure(start, cut, end)
        return self._known[start, cut, end]

    def contrast(self, start: int, cut: int, end: int) -> float:
        """How much the music changes, on the scale of `genre_segmenter`."""
        return combined(self._distances(start, cut, end), cut - start, end - cut)

    def _measure(self, start: int, cut: int, end: int) -> np.ndarray:
        (traits, pattern), (other_traits, other_pattern) = (
            self._describe(start, cut),
            self._describe(cut, end),
        )
        one, other = self._space.standard(traits), self._space.standard(other_traits)
        by_trait = np.split((one - other) ** 2, np.cumsum([len(values) for values in traits.values()])[:-1])
        genre, other_genre = one @ self._space.weights, other @ self._space.weights
        return np.array(
            [
                *(np.log(squares.mean() + 1e-3) for squares in by_trait),
                np.log(1.02 - _cosine(one, other)),
                1 - _cosine(genre, other_genre),
                np.log(np.sum((genre - other_genre) ** 2) + 1e-4),
                np.log(np.mean((pattern - other_pattern) ** 2) + 1e-5),
                np.log(1.01 - np.mean(list(map(_cosine, pattern.T, other_pattern.T)))),
                *self._distances(start, cut, end).values(),
                np.log(max(self.gain[cut], 1e-2)),
                # Short stretches differ by chance.
                -np.log(1 / (cut - start) + 1 / (end - cut)),
            ]
        )


def _cosine(one: np.ndarray, other: np.ndarray) -> float:
    return float(one @ other / (np.linalg.norm(one) * np.linalg.norm(other) + 1e-9))
