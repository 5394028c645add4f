"""Simulates runs whose true mean is known, and prints the table of docs/statistics.md.

python -m scripts.interval_coverage [--against OTHER_STATS.py] [--trials N] [WORDS OF A DESIGN'S NAME ...]
"""

import argparse
import functools
import inspect
import itertools
import runpy
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.special import ndtri

from bench.results import ItemResult, stats

# The ranks among 564 templates that `rhythm_template` gave 141 songs, in its most skewed run.
_RANKS = [1] * 103 + [2] * 13 + [3] * 5 + [4] * 2 + [5] * 4
_RANKS += [6, 7, 8, 10, 11, 12, 13, 13, 15, 15, 21, 29, 39, 562]
RANK_PERCENTILES = np.array(_RANKS) * 100 / 564
SPREAD = 0.06  # Small beside the bounds, so that leaning on them shows as lost width.
_TRIALS_PER_POWER_TRIAL = 3
Units = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Layout:
    """What two runs on one dataset have in common."""

    units: Units
    weights: np.ndarray | None = None
    groups: Sequence[int] | None = None

    def items(self, values: np.ndarray) -> list[ItemResult]:
        """One for each value, in the metric `m`."""
        return [
            ItemResult(name, units, "", {"m": value}, weights, group=group)
            for value, (name, units, weights, group) in zip(values.tolist(), self._fields, strict=True)
        ]

    def mean_effects(self, effects: np.ndarray) -> np.ndarray:
        """(units,) to (items,)."""
        rows, columns = self.memberships
        return np.bincount(rows, effects[columns]) / np.bincount(rows)

    @functools.cached_property
    def memberships(self) -> np.ndarray:
        """(2, n) indices of an item and one of its units."""
        return np.array([(row, unit) for row, units in enumerate(self.units) for unit in units]).T

    @functools.cached_property
    def _fields(self) -> list[tuple[str, list[str], dict[str, float], str]]:
        return [
            (
                str(index),
                [f"{unit:04}" for unit in units],
                {} if self.weights is None else {"m": float(self.weights[index])},
                "" if self.groups is None else f"group{self.groups[index]}",
            )
            for index, units in enumerate(self.units)
        ]


@dataclass(frozen=True)
class Scores:
    """`draw(rng, layout, gain)` gives (items,) scores whose true mean is `mean + gain`."""

    draw: Callable[[Generator, Layout, float], np.ndarray]
    mean: float
    highest: float = 1.0


@dataclass(frozen=True)
class Design:
    layout: Callable[[Generator], Layout]
    scores: Scores
    gain: float
    """The true difference at which power is measured."""
    rival: Scores | None = None
    """What the scores are compared with, if not another draw of themselves."""


@dataclass(frozen=True)
class Figures:
    """Shares of the trials. Coverage and width are of the intervals that were given."""

    given: float
    coverage: float
    width: float
    false_alarms: float
    power: float


def songs(count: int, weights: Callable[[Generator], Any] = lambda _: None) -> Callable[[Generator], Layout]:
    return lambda rng: Layout([[index] for index in range(count)], weights(rng))


def albums(sizes: Sequence[int]) -> Callable[[Generator], Layout]:
    groups = np.repeat(np.arange(len(sizes)), sizes).tolist()
    layout = Layout([[index] for index in range(len(groups))], groups=groups)
    return lambda _: layout


def pairs(count: int) -> Callable[[Generator], Layout]:
    units = list(itertools.permutations(range(count), 2))
    layout = Layout(units, groups=[0] * len(units))
    return lambda _: layout


def joins(count: int, clips: int, pools: int = 1) -> Callable[[Generator], Layout]:
    def layout(rng: Generator) -> Layout:
        groups, size = [index % pools for index in range(count)], clips // pools
        units = [(pool * size + rng.permutation(size)[: rng.integers(1, 5)]).tolist() for pool in groups]
        return Layout(units, groups=groups)

    return layout


def normal(unit_spread: float = 0.0, noise: float = 1.0) -> Scores:
    """Noise, plus the mean effect of the item's units."""

    def draw(rng: Generator, layout: Layout, gain: float) -> np.ndarray:
        shared = layout.mean_effects(rng.normal(0, unit_spread, layout.memberships[1].max() + 1))
        return 0.5 + gain + SPREAD * rng.normal(shared, noise)

    return Scores(draw, 0.5)


def alike(correlation: float, hit_rate: float | None = None) -> Scores:
    """Correlated within a group: normal scores, or hits where such a score is low."""

    def draw(rng: Generator, layout: Layout, gain: float) -> np.ndarray:
        groups = np.array(layout.groups)
        effects = rng.normal(0, correlation**0.5, groups.max() + 1)
        values = rng.normal(effects[groups], (1 - correlation) ** 0.5)
        return 0.5 + gain + SPREAD * values if hit_rate is None else 1.0 * (values < ndtri(hit_rate + gain))

    return Scores(draw, hit_rate or 0.5)


def hits(rate: float) -> Scores:
    return Scores(lambda rng, layout, gain: 1.0 * (rng.random(len(layout.units)) < rate + gain), rate)


def skewed(values: Callable[[Generator, int], np.ndarray], mean: float, highest: float = 1.0) -> Scores:
    return Scores(
        lambda rng, layout, gain: np.minimum(values(rng, len(layout.units)) + gain, highest), mean, highest
    )


def _rare_failures(rng: Generator, count: int) -> np.ndarray:
    return rng.normal(0.8, 0.03, count) * (rng.random(count) > 0.03)


RANKS = skewed(lambda rng, count: rng.choice(RANK_PERCENTILES, count), RANK_PERCENTILES.mean(), 100)
EXPONENTIAL = skewed(lambda rng, count: rng.exponential(SPREAD, count), SPREAD)
STEADY = skewed(lambda _, count: np.full(count, SPREAD), SPREAD)
LOG_NORMAL = skewed(lambda rng, count: rng.lognormal(-8, 1.5, count), np.exp(-8 + 1.5**2 / 2))
DESIGNS = {
    "12 albums of 15 songs, correlated 0.3": Design(albums([15] * 12), alike(0.3), 0.04),
    "141 skewed ranks": Design(songs(141), RANKS, 2.0),
    "20 items, hit rate 0.95": Design(songs(20), hits(0.95), -0.45),
    "10 items, one with 80% of the weight": Design(songs(10, lambda _: [36] + [1] * 9), normal(), 0.15),
    "5 items with log-normal weights": Design(songs(5, lambda rng: rng.lognormal(size=5)), normal(), 0.15),
    "5 songs": Design(songs(5), normal(), 0.15),
    "30 songs of unequal length": Design(songs(30, lambda rng: rng.uniform(1, 6, 30)), normal(), 0.045),
    "50 skewed scores": Design(songs(50), EXPONENTIAL, 0.03),
    "60 hits or misses": Design(songs(60), hits(0.8), -0.25),
    "4 queries on each of 15 styles": Design(
        lambda _: Layout([[index // 4] for index in range(60)]), normal(1, 0.5), 0.06
    ),
    "380 pairs of 20 songs": Design(pairs(20), normal(1, 0.5), 0.05),
    "380 pairs, songs without effect": Design(pairs(20), normal(0, 0.5), 0.007),
    "120 joins of 1-4 of 60 clips": Design(joins(120, 60), normal(1, 0.5), 0.035),
    "100 joins of 20 clips in two pools": Design(joins(100, 20, 2), normal(1, 0.5), 0.055),
    "3 albums of 20 songs, correlated 0.3": Design(albums([20] * 3), alike(0.3), 0.15),
    "8 albums of 2 to 30 songs, correlated 0.5": Design(
        albums([2, 3, 5, 8, 10, 12, 20, 30]), alike(0.5), 0.1
    ),
    "12 albums of 15 songs, hit rate 0.9": Design(albums([15] * 12), alike(0.3, 0.9), -0.2),
    "12 albums of 15 songs, uncorrelated": Design(albums([15] * 12), alike(0), 0.017),
    "10 items, one with half the weight": Design(songs(10, lambda _: [9] + [1] * 9), normal(), 0.15),
    "10 skewed scores": Design(songs(10), EXPONENTIAL, 0.07),
    "20 skewed scores against steady ones": Design(songs(20), EXPONENTIAL, 0.04, STEADY),
}
BEYOND_REACH = {
    "5 skewed scores": Design(songs(5), EXPONENTIAL, 0.15),
    "50 log-normal scores, sigma 1.5": Design(songs(50), LOG_NORMAL, 0.001),
    "30 close scores, of which 3% fail": Design(songs(30), skewed(_rare_failures, 0.8 * 0.97), 0.08),
}
"""Designs in which a sample often shows no sign of what it lacks."""


def simulate(design: Design, trials: int, module: Any = stats) -> Figures:
    """Every module gets the same draws."""
    rng, scores, ends = np.random.default_rng(1), design.scores, []
    rejections: dict[float, list[bool]] = {0: [], design.gain: []}
    takes_bounds = "bounds" in inspect.signature(module.sample).parameters
    bounds = {"bounds": (0, scores.highest)} if takes_bounds else {}
    for trial in range(trials):
        layout = design.layout(rng)
        run = layout.items(scores.draw(rng, layout, 0))
        ends.append(module.interval(module.sample(run, "m", scores.highest == 1, **bounds)))
        for gain in [0] if trial % _TRIALS_PER_POWER_TRIAL else rejections:
            rival = layout.items((design.rival or scores).draw(rng, layout, gain))
            rejections[gain].append(
                module.p_value(module.difference(rival, run, "m", **bounds)) <= stats.ALPHA
            )
    low, high = np.array([pair for pair in ends if pair] or [(np.nan, np.nan)]).T
    given = np.mean([pair is not None for pair in ends])
    coverage = np.mean((low <= scores.mean) & (scores.mean <= high)) if given else np.nan
    return Figures(*map(float, (given, coverage, np.mean(high - low), *map(np.mean, rejections.values()))))


def cells(figures: Figures) -> list[str]:
    interval = [f"{figures.coverage:.1%}", f"{figures.width:#.3g}"] if figures.given else ["none", "none"]
    if 0 < figures.given < 1:
        interval[0] += f" of the {figures.given:.0%} given"
    return [*interval, f"{figures.false_alarms:.1%}", f"{figures.power:.0%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*", help="run only the designs whose name holds one of these")
    parser.add_argument("--trials", type=int, default=600)
    parser.add_argument("--against", type=Path, help="another stats.py, whose figures go in brackets")
    arguments = parser.parse_args()
    designs = {
        name: design
        for name, design in (DESIGNS | BEYOND_REACH).items()
        if any(word in name for word in arguments.words or [""])
    }
    if not designs or arguments.trials < 1:
        parser.error("--trials must be 1 or more" if designs else "no design has those words in its name")
    if arguments.against and not arguments.against.is_file():
        parser.error(f"{arguments.against} is not a file")
    other = arguments.against and SimpleNamespace(**runpy.run_path(str(arguments.against)))
    print("| Design | Coverage | Mean width | True ties rejected | Power |\n|---|---|---|---|---|")
    for name, design in designs.items():
        row = cells(simulate(design, arguments.trials))
        if other:
            theirs = cells(simulate(design, arguments.trials, other))
            row = [f"{cell} ({their})" for cell, their in zip(row, theirs, strict=True)]
        print(f"| {' | '.join([name, *row])} |", flush=True)


if __name__ == "__main__":
    main()
