"""What the training sections teach about traits: their usual spread, and which go with which genre."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bench.errors import InputError
from bench.methods.boundaries.edges import SHORTEST
from bench.methods.boundaries.traits import Music, Traits, describe
from bench.tasks.boundaries.sections import Sections

_WINDOW_BLOCKS = 30
_RIDGE = 1.0
_SAME_MUSIC_QUANTILE = 0.25


@dataclass(frozen=True)
class GenreSpace:
    mean: np.ndarray
    """(dimensions,) of the traits."""
    spread: np.ndarray
    """(dimensions,)"""
    genres: tuple[str, ...]
    """Empty unless the training sections name two or more."""
    weights: np.ndarray
    """(dimensions, genres) from standard traits to how much likelier than usual each genre is."""
    shares: np.ndarray
    """(genres,) how likely each is for average traits."""

    def standard(self, traits: Traits) -> np.ndarray:
        return (np.concatenate(list(traits.values())) - self.mean) / self.spread


def fit_spaces(
    pieces: Sequence[Music], references: Sequence[Sections]
) -> tuple[GenreSpace, list[GenreSpace]]:
    """The space of all pieces, and for each piece one that is fitted without its music.

    A song can be in many training pieces, and nothing says which. So a window counts as a piece's own music
    if it is as like one of its windows as neighbours within a section usually are.
    """
    windows = [
        (number, genre, np.concatenate(list(describe(music, start, end)[0].values())))
        for number, (music, reference) in enumerate(zip(pieces, references, strict=True))
        for genre, start, end in _windows(music, reference)
    ]
    if not windows:
        raise InputError("No training section holds 5 s of sound. Fit on longer pieces, as with train=demo.")
    numbers, labels, rows = map(np.array, zip(*windows, strict=True))
    mean, spread = rows.mean(axis=0), rows.std(axis=0) + 1e-6
    rows, genres = (rows - mean) / spread, tuple(sorted(set(labels.tolist()) - {""}))
    if len(genres) < 2:
        space = GenreSpace(mean, spread, (), np.zeros((len(mean), 0)), np.zeros(0))
        return space, [space] * len(pieces)
    targets, is_named = (labels[:, None] == np.array(genres)).astype(float), labels != ""
    space = GenreSpace(mean, spread, genres, *_ridge(rows[is_named], targets[is_named]))
    unit = rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-9)
    neighbours = (unit[1:] * unit[:-1]).sum(axis=1)[
        (numbers[1:] == numbers[:-1]) & (labels[1:] == labels[:-1])
    ]
    same_music = np.quantile(neighbours, _SAME_MUSIC_QUANTILE) if len(neighbours) else 0.99
    unheard = []
    for number in range(len(pieces)):
        likeness = (unit[numbers == number] @ unit.T).max(axis=0, initial=-1)
        kept = is_named & (numbers != number) & (likeness < same_music)
        weights = _ridge(rows[kept], targets[kept])[0] if kept.any() else 0 * space.weights
        unheard.append(replace(space, weights=weights))
    return space, unheard


def _windows(music: Music, reference: Sections) -> list[tuple[str, int, int]]:
    """(genre, first block, end) of windows of about 15 s that fill each section."""
    edges = [0, *np.searchsorted(music.sound.starts, reference.boundaries).tolist(), len(music.sound)]
    windows = []
    for genre, (start, end) in zip(
        reference.genres or itertools.repeat(""), itertools.pairwise(edges), strict=False
    ):
        if end - start >= SHORTEST:
            cuts = np.linspace(start, end, max(round((end - start) / _WINDOW_BLOCKS), 1) + 1).astype(int)
            windows += [(genre, *window) for window in itertools.pairwise(cuts.tolist())]
    return windows


def _ridge(rows: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    from sklearn.linear_model import Ridge

    model = Ridge(alpha=_RIDGE * len(rows)).fit(rows, targets)
    return model.coef_.T, model.intercept_
