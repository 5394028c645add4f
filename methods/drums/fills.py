"""Patterns from a transcription: fills are set apart first, so that they do not vanish into their grooves."""

from pathlib import Path

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.drums.clustering import Clusters, require_distinct, typical_bars
from bench.methods.drums.transcriber import VOICES, WEIGHTS, Strokes, find_strokes
from bench.tasks.drums.bars import Bars, lag_behind, on_grid
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.types import Patterns

_FILL_VOICES = [VOICES.index("snare"), VOICES.index("tom")]
_FILL_STROKES = 0.8
_FILL_EMPHASIS = 2.0  # Ward favours large groups, and a song has few fills.
_LEAST_SPLIT = 6.0
_MOST_PATTERNS = 10


@cached
def cluster_strokes(recording: Recording, bars: Bars, count: int | None, weights: Path = WEIGHTS) -> Clusters:
    grid = stroke_grid(find_strokes(recording, weights), bars)
    labels, fills = group_bars(grid, count)
    return Clusters(
        Patterns(labels, fills, bars.intervals), typical_bars(grid.reshape(len(grid), -1), labels)
    )


def stroke_grid(strokes: Strokes, bars: Bars) -> np.ndarray:
    """(bars, voices, steps) the probability of a stroke, once the drummer's lag is removed."""
    beats = bars.grid[:, ::4]
    lag = lag_behind(beats[~np.isnan(beats)], strokes.times[strokes.probabilities.max(axis=1) > 0.5])
    return on_grid(bars, strokes.times - lag, strokes.probabilities)


def find_fills(grid: np.ndarray) -> np.ndarray:
    """(bars,) whether a bar adds snare and tom strokes to its neighbours and to the song's usual bars.

    What the median bar adds is the transcriber's noise, and does not count.
    """
    lines = grid[:, _FILL_VOICES].reshape(len(grid), -1)
    added = np.array([np.maximum(line - lines, 0).sum(axis=1) for line in lines])
    apart = np.abs(np.arange(len(grid))[:, None] - np.arange(len(grid)))
    nearby = np.where((apart == 1) | (apart == 2), added, np.inf).min(axis=1)
    excess = (nearby + np.quantile(added, 0.15, axis=1)) / 2
    return excess - np.median(excess) > _FILL_STROKES


def group_bars(grid: np.ndarray, count: int | None) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags, by Ward's clustering of grooves and of fills.

    The splits of both trees compete for the `count` patterns. With no count, all large splits are made.
    """
    features = grid.reshape(len(grid), -1)
    require_distinct(features, count or 1)
    is_fill = find_fills(grid) & (count != 1)
    kinds = [np.flatnonzero(is_fill == kind) for kind in np.unique(is_fill)]
    ward = scipy.cluster.hierarchy.ward
    trees = [ward(features[bars]) if len(bars) > 1 else np.empty((0, 4)) for bars in kinds]
    splits = sorted(
        ((height * _FILL_EMPHASIS**kind, kind) for kind, tree in enumerate(trees) for height in tree[:, 2]),
        reverse=True,
    )
    made = [kind for height, kind in splits if count or height > _LEAST_SPLIT][
        : (count or _MOST_PATTERNS) - len(kinds)
    ]
    groups = is_fill * len(grid)
    for kind, (bars, tree) in enumerate(zip(kinds, trees, strict=True)):
        if kind in made:
            groups[bars] += scipy.cluster.hierarchy.cut_tree(tree, made.count(kind) + 1)[:, 0]
    labels = by_appearance(groups)
    return labels, np.bincount(labels, is_fill) > 0
