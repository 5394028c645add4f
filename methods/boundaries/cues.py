"""The cues from which `genre_tracker` classifies a candidate boundary: distances between its two sides."""

import functools

import numpy as np

from bench.methods.boundaries.change_points import likelihood_gain
from bench.methods.boundaries.contrast import combined, distances
from bench.methods.boundaries.edges import SHORTEST, find_candidates
from bench.methods.boundaries.genre_space import GenreSpace
from bench.methods.boundaries.segment_features import FrameFeatures, segment_features


class Cues:
    """One piece's candidate boundaries, and the cues of any two adjacent segments in it.

    The segments are the blocks from `start` to `cut` and from `cut` to `end`. Merging asks for the same
    segments many times, so results are cached.
    """

    def __init__(self, frames: FrameFeatures, space: GenreSpace) -> None:
        self.sound = frames.sound
        self.gain = np.zeros(0)
        if len(self.sound) >= 2 * SHORTEST:
            self.gain = likelihood_gain(self.sound.mfcc)
        self.edges = [0, *find_candidates(self.gain), len(self.sound)]
        self._space = space
        self._segment_features = functools.cache(functools.partial(segment_features, frames))
        self._cached_distances: dict[tuple[int, int, int], dict[str, float]] = {}
        self._cached_cues: dict[tuple[int, int, int], np.ndarray] = {}

    def at(self, start: int, cut: int, end: int) -> np.ndarray:
        """(cues,) the classifier's input. Each cue is higher where a boundary is more likely."""
        if (start, cut, end) not in self._cached_cues:
            self._cached_cues[start, cut, end] = self._measure(start, cut, end)
        return self._cached_cues[start, cut, end]

    def contrast(self, start: int, cut: int, end: int) -> float:
        """The contrast that `genre_segmenter` would give the two segments."""
        return combined(self._distances(start, cut, end), cut - start, end - cut)

    def _distances(self, start: int, cut: int, end: int) -> dict[str, float]:
        if (start, cut, end) not in self._cached_distances:
            self._cached_distances[start, cut, end] = distances(
                self.sound, slice(start, cut), slice(cut, end)
            )
        return self._cached_distances[start, cut, end]

    def _measure(self, start: int, cut: int, end: int) -> np.ndarray:
        features_before, pattern_before = self._segment_features(start, cut)
        features_after, pattern_after = self._segment_features(cut, end)
        before = self._space.standardise(features_before)
        after = self._space.standardise(features_after)

        # The distance within each group of features, and then over all of them.
        cues = []
        group_sizes = [len(values) for values in features_before.values()]
        for squares in np.split((before - after) ** 2, np.cumsum(group_sizes)[:-1]):
            cues.append(np.log(squares.mean() + 1e-3))
        cues.append(np.log(1.02 - _cosine(before, after)))

        # The distance between the genre classifier's scores.
        genres_before = before @ self._space.weights
        genres_after = after @ self._space.weights
        cues.append(1 - _cosine(genres_before, genres_after))
        cues.append(np.log(np.sum((genres_before - genres_after) ** 2) + 1e-4))

        # The distance between the onset autocorrelations.
        cosines = []
        for band_before, band_after in zip(pattern_before.T, pattern_after.T, strict=True):
            cosines.append(_cosine(band_before, band_after))
        cues.append(np.log(np.mean((pattern_before - pattern_after) ** 2) + 1e-5))
        cues.append(np.log(1.01 - np.mean(cosines)))

        # What `genre_segmenter` uses. The last cue is the length, since short segments differ by chance.
        cues.extend(self._distances(start, cut, end).values())
        cues.append(np.log(max(self.gain[cut], 1e-2)))
        cues.append(-np.log(1 / (cut - start) + 1 / (end - cut)))
        return np.array(cues)


def _cosine(one: np.ndarray, other: np.ndarray) -> float:
    return float(one @ other / (np.linalg.norm(one) * np.linalg.norm(other) + 1e-9))
