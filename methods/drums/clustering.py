"""The paper's patterns: k-means over each bar's onset salience (section 3.1)."""

from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.drums.flux import percussive_flux
from bench.methods.drums.separation import HOP, RATE
from bench.tasks.drums.bars import Bars
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.types import Patterns


@dataclass(frozen=True)
class Clusters:
    patterns: Patterns
    typical: np.ndarray
    """(patterns,) the bar nearest to each centroid."""


@cached
def cluster_bars(recording: Recording, bars: Bars, count: int, power: int, reach: int, seed: int) -> Clusters:
    from sklearn.cluster import KMeans

    features = salience(percussive_flux(recording)[power - 1], bars, reach)
    require_distinct(features, count)
    labels = by_appearance(KMeans(count, n_init=10, random_state=seed).fit_predict(features))
    return Clusters(Patterns(labels, None, bars.intervals), typical_bars(features, labels))


def salience(flux: np.ndarray, bars: Bars, reach: int) -> np.ndarray:
    """(bars, steps) the flux summed over `reach` frames on each side of every sixteenth (eq. 7)."""
    totals = np.r_[0, np.cumsum(flux, dtype=float)]
    frames = np.round(np.nan_to_num(bars.grid, nan=-1e3) * RATE / HOP).astype(int)
    starts = np.clip(frames - reach, 0, len(flux))
    ends = np.clip(frames + reach + 1, 0, len(flux))
    return totals[ends] - totals[starts]


def typical_bars(features: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """(patterns,) the member of each cluster that is nearest to its centroid."""
    typical = []
    for label in range(labels.max() + 1):
        members = np.flatnonzero(labels == label)
        centroid = features[members].mean(axis=0)
        distances = np.square(features[members] - centroid).sum(axis=1)
        typical.append(members[distances.argmin()])
    return np.array(typical)


def require_distinct(features: np.ndarray, count: int) -> None:
    if not features.any():
        raise InputError("it has no drums: nothing is struck in any of its bars.")
    distinct = len(np.unique(features, axis=0))
    if distinct < count:
        raise InputError(
            f"it has {distinct} different bars, too few for {count} patterns. Lower method.patterns."
        )
