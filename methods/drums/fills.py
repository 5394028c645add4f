"""Patterns from a transcription: fills are set apart first, so that they do not vanish into their grooves."""

from pathlib import Path

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.drums.clustering import Clusters, require_distinct, typical_bars
from bench.methods.drums.roles import HEARD
from bench.methods.drums.transcriber import LIKELY, VOICES, WEIGHTS, Strokes, find_strokes
from bench.tasks.drums.bars import Bars, lag_behind, on_grid
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.types import DescribedPatterns

_TOM = VOICES.index("tom")
_SKINS, _METALS = [VOICES.index("snare"), _TOM], [VOICES.index("hihat"), VOICES.index("cymbal")]
# Log odds. The cues are strokes added to the song's usual bars, toms, and late strokes under no cymbal.
_OFFSET, _BESIDE_NEIGHBOURS, _CUE_WEIGHTS = -3.2, 1.5, np.array([1.0, 0.3, 0.8])
_METAL_WEIGHT = 0.75
_FILL_EMPHASIS = 1.3  # Ward favours large groups, and a song has few fills.
_LEAST_SPLITS = 6.0, 3.0  # Of grooves, and of fills.
_MOST_PATTERNS = 10


@cached
def cluster_strokes(recording: Recording, bars: Bars, count: int | None, weights: Path = WEIGHTS) -> Clusters:
    grid = stroke_grid(find_strokes(recording, weights), bars)
    labels, fills = group_bars(grid, count)
    odds = np.bincount(labels, fill_odds(grid)) / np.bincount(labels)
    patterns = DescribedPatterns(labels, fills, bars.intervals, facts={HEARD: odds})
    return Clusters(patterns, typical_bars(_described(grid), labels))


def stroke_grid(strokes: Strokes, bars: Bars) -> np.ndarray:
    """(bars, voices, steps) the probability of a stroke, once the drummer's lag is removed."""
    beats = bars.grid[:, ::4]
    lag = lag_behind(beats[~np.isnan(beats)], strokes.times[strokes.probabilities.max(axis=1) > LIKELY])
    return on_grid(bars, strokes.times - lag, strokes.probabilities)


def fill_odds(grid: np.ndarray) -> np.ndarray:
    """(bars,) log odds of a fill: a bar that adds snare and tom strokes, and leaves the cymbals for them.

    What the song's median bar has is its groove, or the transcriber's noise, and does not count.
    """
    struck = _decided(grid)
    lines = struck[:, _SKINS].reshape(len(grid), -1)
    added = np.array([np.maximum(line - lines, 0).sum(axis=1) for line in lines])
    apart = np.abs(np.arange(len(grid))[:, None] - np.arange(len(grid)))
    nearby = np.where((apart == 1) | (apart == 2), added, added.max()).min(axis=1)
    bare = struck[:, _SKINS].max(axis=1) * (1 - struck[:, _METALS].max(axis=1))
    counts = (
        np.quantile(added, 0.15, axis=1),
        struck[:, _TOM].sum(axis=1),
        bare[:, grid.shape[2] // 2 :].sum(axis=1),
    )
    cues = np.sqrt(np.column_stack(counts))
    return _OFFSET + _BESIDE_NEIGHBOURS * np.sqrt(nearby) + (cues - np.median(cues, axis=0)) @ _CUE_WEIGHTS


def group_bars(grid: np.ndarray, count: int | None) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags, by Ward's clustering of grooves and of fills.

    The splits of both trees compete for the `count` patterns. With no count, all large splits are made.
    """
    require_distinct(grid.reshape(len(grid), -1), count or 1)
    features = _described(grid)
    is_fill = (fill_odds(grid) > 0) & (count != 1)
    kinds = [np.flatnonzero(is_fill == kind) for kind in np.unique(is_fill)]
    ward = scipy.cluster.hierarchy.ward
    trees = [ward(features[bars]) if len(bars) > 1 else np.empty((0, 4)) for bars in kinds]
    # Each further split of one kind counts for less, since about half of a song's patterns are fills.
    splits = sorted(
        (-height * _FILL_EMPHASIS**kind / number**2, kind)
        for kind, tree in enumerate(trees)
        for number, height in enumerate(tree[::-1, 2], 1)
        if count or height > _LEAST_SPLITS[kind]
    )
    made = [kind for _, kind in splits[: (count or _MOST_PATTERNS) - len(kinds)]]
    groups = is_fill * len(grid)
    for kind, (bars, tree) in enumerate(zip(kinds, trees, strict=True)):
        if kind in made:
            groups[bars] += scipy.cluster.hierarchy.cut_tree(tree, made.count(kind) + 1)[:, 0]
    labels = by_appearance(groups)
    return labels, np.bincount(labels, is_fill) > 0


def _decided(grid: np.ndarray) -> np.ndarray:
    """The probabilities, with the unlikely made 0 and the likely 1."""
    return np.clip((grid - 0.3) / 0.5, 0, 1)


def _described(grid: np.ndarray) -> np.ndarray:
    """(bars, features). A little of the probabilities is kept, to part bars that would else be equal."""
    features = _decided(grid) + 0.01 * grid
    features[:, _METALS] *= _METAL_WEIGHT
    return features.reshape(len(grid), -1)
