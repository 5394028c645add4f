"""`genre_tracker`'s genre classifier: ridge regression on standardised segment features."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bench.errors import InputError
from bench.methods.boundaries.edges import SHORTEST
from bench.methods.boundaries.segment_features import FeatureGroups, FrameFeatures, segment_features
from bench.tasks.boundaries.sections import Sections

_WINDOW_BLOCKS = 30
_RIDGE = 1.0
_SAME_SONG_QUANTILE = 0.25


@dataclass(frozen=True)
class GenreSpace:
    """A scaler and a linear classifier. Genre scores are `standardise(features) @ weights + shares`."""

    mean: np.ndarray
    """(dimensions,) the mean of each feature over the training windows."""
    spread: np.ndarray
    """(dimensions,) its standard deviation."""
    genres: tuple[str, ...]
    """Empty unless the training sections name two or more."""
    weights: np.ndarray
    """(dimensions, genres) the regression's coefficients."""
    shares: np.ndarray
    """(genres,) its intercepts, which are about each genre's share of the training windows."""

    def standardise(self, features: FeatureGroups) -> np.ndarray:
        """(dimensions,) the z-scores of one segment's features."""
        return (_as_vector(features) - self.mean) / self.spread


def fit_spaces(
    pieces: Sequence[FrameFeatures], references: Sequence[Sections]
) -> tuple[GenreSpace, list[GenreSpace]]:
    """Fit the classifier on windows of about 15 s from the sections of the training pieces.

    Returns the classifier of all pieces, and for each piece one that is fitted without that piece's songs.
    A song can be in many pieces, and no label says which. So a window of another piece is held out too if its
    cosine similarity to one of this piece's windows is as high as that of adjacent windows of one section.
    """
    piece_numbers, labels, rows = _training_windows(pieces, references)
    mean = rows.mean(axis=0)
    spread = rows.std(axis=0) + 1e-6
    rows = (rows - mean) / spread
    genres = tuple(sorted(set(labels.tolist()) - {""}))
    if len(genres) < 2:
        space = GenreSpace(mean, spread, (), np.zeros((len(mean), 0)), np.zeros(0))
        return space, [space] * len(pieces)

    targets = (labels[:, None] == np.array(genres)).astype(float)
    is_labelled = labels != ""
    weights, intercepts = _ridge(rows[is_labelled], targets[is_labelled])
    space = GenreSpace(mean, spread, genres, weights, intercepts)

    unit = rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-9)
    same_song = _same_song_similarity(unit, piece_numbers, labels)
    held_out_spaces = []
    for number in range(len(pieces)):
        similarity = (unit[piece_numbers == number] @ unit.T).max(axis=0, initial=-1)
        kept = is_labelled & (piece_numbers != number) & (similarity < same_song)
        if kept.any():
            weights, _ = _ridge(rows[kept], targets[kept])
        else:
            weights = 0 * space.weights
        held_out_spaces.append(replace(space, weights=weights))
    return space, held_out_spaces


def _training_windows(
    pieces: Sequence[FrameFeatures], references: Sequence[Sections]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each window's piece number and genre ("" if it has none), and their (windows, dimensions) features."""
    piece_numbers = []
    labels = []
    rows = []
    for number, (frames, reference) in enumerate(zip(pieces, references, strict=True)):
        for genre, start, end in _windows(frames, reference):
            features, _ = segment_features(frames, start, end)
            piece_numbers.append(number)
            labels.append(genre)
            rows.append(_as_vector(features))
    if not rows:
        raise InputError("No training section holds 5 s of sound. Fit on longer pieces, as with train=demo.")
    return np.array(piece_numbers), np.array(labels), np.array(rows)


def _windows(frames: FrameFeatures, reference: Sections) -> list[tuple[str, int, int]]:
    """Divide each section of 5 s or more into windows of about 15 s: (genre, start block, end block)."""
    boundaries = np.searchsorted(frames.sound.starts, reference.boundaries).tolist()
    edges = [0, *boundaries, len(frames.sound)]
    genres = reference.genres or itertools.repeat("")
    windows = []
    for genre, (start, end) in zip(genres, itertools.pairwise(edges), strict=False):
        if end - start < SHORTEST:
            continue
        count = max(round((end - start) / _WINDOW_BLOCKS), 1)
        cuts = np.linspace(start, end, count + 1).astype(int)
        for first, last in itertools.pairwise(cuts.tolist()):
            windows.append((genre, first, last))
    return windows


def _same_song_similarity(unit: np.ndarray, piece_numbers: np.ndarray, labels: np.ndarray) -> float:
    """The lower quartile of the cosine similarity between adjacent windows of one piece and genre."""
    is_same_section = (piece_numbers[1:] == piece_numbers[:-1]) & (labels[1:] == labels[:-1])
    if not is_same_section.any():
        return 0.99
    similarities = (unit[1:] * unit[:-1]).sum(axis=1)
    return np.quantile(similarities[is_same_section], _SAME_SONG_QUANTILE)


def _as_vector(features: FeatureGroups) -> np.ndarray:
    return np.concatenate(list(features.values()))


def _ridge(rows: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(dimensions, genres) coefficients and (genres,) intercepts, for one-hot targets."""
    from sklearn.linear_model import Ridge

    model = Ridge(alpha=_RIDGE * len(rows)).fit(rows, targets)
    return model.coef_.T, model.intercept_
