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
_SKINS = [VOICES.index("snare"), _TOM]
_METALS = [VOICES.index("hihat"), VOICES.index("cymbal")]
# The terms of a bar's log odds of holding a fill.
_OFFSET = -3.2
_NEIGHBOUR_WEIGHT = 1.5  # Of strokes added to the bars around it.
_CUE_WEIGHTS = np.array([1.0, 0.3, 0.8])  # Strokes added to usual bars, toms, and late ones under no cymbal.
_METAL_WEIGHT = 0.75
_FILL_EMPHASIS = 1.3  # Ward favours large groups, and a song has few fills.
_LEAST_SPLIT_HEIGHTS = (6.0, 3.0)  # Of grooves, and of fills.
_MOST_PATTERNS = 10


@cached
def cluster_strokes(recording: Recording, bars: Bars, count: int | None, weights: Path = WEIGHTS) -> Clusters:
    grid = stroke_grid(find_strokes(recording, weights), bars)
    labels, fills = group_bars(grid, count)
    mean_odds = np.bincount(labels, fill_odds(grid)) / np.bincount(labels)
    patterns = DescribedPatterns(labels, fills, bars.intervals, facts={HEARD: mean_odds})
    return Clusters(patterns, typical_bars(_bar_features(grid), labels))


def stroke_grid(strokes: Strokes, bars: Bars) -> np.ndarray:
    """(bars, voices, steps) the probability of a stroke, once the drummer's lag is removed."""
    beats = bars.grid[:, ::4]
    is_likely = strokes.probabilities.max(axis=1) > LIKELY
    lag = lag_behind(beats[~np.isnan(beats)], strokes.times[is_likely])
    return on_grid(bars, strokes.times - lag, strokes.probabilities)


def fill_odds(grid: np.ndarray) -> np.ndarray:
    """(bars,) log odds of a fill: a bar that adds snare and tom strokes, and leaves the cymbals for them.

    What the song's median bar has is its groove, or the transcriber's noise, and does not count.
    """
    bar_count, _, step_count = grid.shape
    struck = _sharpened(grid)
    skins = struck[:, _SKINS].reshape(bar_count, -1)
    # added[i, j] is how many snare and tom strokes bar i has that bar j lacks.
    added = np.array([np.maximum(bar - skins, 0).sum(axis=1) for bar in skins])
    bars_apart = np.abs(np.arange(bar_count)[:, None] - np.arange(bar_count))
    is_neighbour = (bars_apart == 1) | (bars_apart == 2)
    added_to_neighbours = np.where(is_neighbour, added, added.max()).min(axis=1)

    added_to_usual_bars = np.quantile(added, 0.15, axis=1)
    toms = struck[:, _TOM].sum(axis=1)
    without_cymbal = struck[:, _SKINS].max(axis=1) * (1 - struck[:, _METALS].max(axis=1))
    late_without_cymbal = without_cymbal[:, step_count // 2 :].sum(axis=1)
    cues = np.sqrt(np.column_stack([added_to_usual_bars, toms, late_without_cymbal]))
    cues_above_median = cues - np.median(cues, axis=0)
    return _OFFSET + _NEIGHBOUR_WEIGHT * np.sqrt(added_to_neighbours) + cues_above_median @ _CUE_WEIGHTS


def group_bars(grid: np.ndarray, count: int | None) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) labels and (patterns,) fill flags, by Ward's clustering of grooves and of fills.

    The splits of both trees compete for the `count` patterns. With no count, all large splits are made.
    """
    require_distinct(grid.reshape(len(grid), -1), count or 1)
    features = _bar_features(grid)
    is_fill = (fill_odds(grid) > 0) & (count != 1)
    # The grooves and then the fills, or only one of them if the song lacks the other.
    bars_by_role = [np.flatnonzero(is_fill == role) for role in np.unique(is_fill)]
    trees = [_ward_tree(features[bars]) for bars in bars_by_role]
    split_counts = _split_counts(trees, count)

    groups = np.where(is_fill, len(grid), 0)  # Numbers fills apart from grooves.
    for bars, tree, split_count in zip(bars_by_role, trees, split_counts, strict=True):
        if split_count > 0:
            groups[bars] += scipy.cluster.hierarchy.cut_tree(tree, split_count + 1)[:, 0]
    labels = by_appearance(groups)
    return labels, np.bincount(labels, is_fill) > 0


def _ward_tree(features: np.ndarray) -> np.ndarray:
    """(bars - 1, 4) scipy's linkage matrix."""
    if len(features) < 2:
        return np.empty((0, 4))
    return scipy.cluster.hierarchy.ward(features)


def _split_counts(trees: list[np.ndarray], count: int | None) -> list[int]:
    """How often to split each tree, from its top."""
    splits = []
    for role, tree in enumerate(trees):
        heights = tree[::-1, 2]
        for number, height in enumerate(heights, 1):
            if count or height > _LEAST_SPLIT_HEIGHTS[role]:
                # Each further split of a tree counts for less, since about half of the patterns are fills.
                merit = height * _FILL_EMPHASIS**role / number**2
                splits.append((-merit, role))
    most_splits = (count or _MOST_PATTERNS) - len(trees)
    split_counts = [0] * len(trees)
    for _, role in sorted(splits)[:most_splits]:
        split_counts[role] += 1
    return split_counts


def _sharpened(grid: np.ndarray) -> np.ndarray:
    """The probabilities, with the unlikely made 0 and the likely 1."""
    return np.clip((grid - 0.3) / 0.5, 0, 1)


def _bar_features(grid: np.ndarray) -> np.ndarray:
    """(bars, features). A little of the raw probabilities is added, so that similar bars still differ."""
    features = _sharpened(grid) + 0.01 * grid
    features[:, _METALS] *= _METAL_WEIGHT
    return features.reshape(len(grid), -1)
