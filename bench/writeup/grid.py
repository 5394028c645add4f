"""Sorts runs into methods by datasets, averages over seeds, and finds each column's best and its ties."""

import json
import statistics
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from bench.errors import InputError, unknown
from bench.results import ItemResult, Result, stats
from bench.results.comparison import varying_keys, why_incomparable, with_current_intervals
from bench.spec.values import value_text

_UNRANKED_ROLES = ("oracle", "control")


@dataclass
class Cell:
    """One method on one dataset, with a run for each seed."""

    runs: list[Result]
    metric: str
    is_best: bool = False
    is_tied: bool = False
    """A paired test cannot tell it from the best."""
    has_other_items: bool = False
    """It was tested on other items than most of its column, so it is set against none."""
    interval: tuple[float, float] | None = None
    items: list[ItemResult] = field(default_factory=list)

    @property
    def mean(self) -> float:
        return statistics.fmean(run.metrics[self.metric] for run in self.runs)

    @property
    def deviation(self) -> float | None:
        """The standard deviation over seeds."""
        return statistics.stdev(r.metrics[self.metric] for r in self.runs) if len(self.runs) > 1 else None

    @property
    def is_ranked(self) -> bool:
        """Not if a failure has spared it an item that the others were scored on."""
        is_spared = any(self.metric not in item.metrics for run in self.runs for item in run.failed)
        role = self.runs[0].method_about.role
        return role not in _UNRANKED_ROLES and not is_spared and not self.has_other_items

    @property
    def is_trained_on_test(self) -> bool:
        return any(run.is_trained_on_test for run in self.runs)

    @property
    def failed(self) -> int:
        return sum(len(run.failed) for run in self.runs)


@dataclass
class Column:
    dataset: str
    metric: str
    higher_is_better: bool | None
    cells: dict[str, Cell]
    """By the row's label."""


@dataclass
class Grid:
    task: str
    rows: list[str]
    columns: list[Column]

    def records(self) -> list[dict[str, Any]]:
        """One for each cell, as JSON values."""
        return [
            {
                "task": self.task,
                "method": row,
                "dataset": column.dataset,
                "metric": column.metric,
                "score": cell.mean,
                "low": cell.interval and cell.interval[0],
                "high": cell.interval and cell.interval[1],
                "n_seeds": len(cell.runs),
                "seed_sd": cell.deviation,
                "best": cell.is_best,
                "tied": cell.is_tied,
                "ranked": cell.is_ranked,
                "trained_on_test": cell.is_trained_on_test,
                "other_items": cell.has_other_items,
                "n_failed": cell.failed,
                "run_ids": [run.run_id for run in cell.runs],
            }
            for row in self.rows
            for column in self.columns
            if (cell := column.cells.get(row))
        ]


def grids(runs: Sequence[Result], metrics: Sequence[str] = ()) -> list[Grid]:
    """One for each task. Of two runs with one config, the newer counts."""
    known = {name for run in runs for name in run.metrics}
    for name in (name for name in metrics if name not in known):
        raise unknown("metric", name, known)
    tasks = dict.fromkeys(run.task for run in runs)
    found = [_grid([run for run in runs if run.task == task], metrics) for task in tasks]
    if not any(grid.columns for grid in found):
        raise InputError("None of these runs has a score.")
    return [grid for grid in found if grid.columns]


def _grid(runs: Sequence[Result], metrics: Sequence[str]) -> Grid:
    rows = _labels([(run.method, _method_settings(run)) for run in runs])
    datasets = _labels([(run.dataset, _test_settings(run)) for run in runs])
    rows = _with_names(rows, runs)
    seeds: dict[tuple[str, str], dict[str, dict[str, Result]]] = {}
    for run, row, dataset in zip(runs, rows, datasets, strict=True):
        for metric in (name for name in metrics or [run.headline] if name in run.metrics):
            cell = seeds.setdefault((dataset, metric), {}).setdefault(row, {})
            seed = json.dumps({key: value for key, value in run.settings.items() if _is_seed(key)})
            cell[seed] = max(run, cell.get(seed, run), key=lambda one: one.created)
    columns = [
        _column(dataset, metric, {row: list(by_seed.values()) for row, by_seed in cells.items()})
        for (dataset, metric), cells in seeds.items()
    ]
    return Grid(runs[0].task, [r for r in dict.fromkeys(rows) if any(r in c.cells for c in columns)], columns)


def _is_seed(key: str) -> bool:
    return key.rpartition(".")[2] == "seed"


def _method_settings(run: Result) -> dict[str, Any]:
    """What makes a row: whatever is not the test or a seed."""
    if run.is_from_files:
        return {}
    own = {k: v for k, v in run.settings.items() if k.partition(".")[0] not in ("dataset", "limit")}
    tuned = run.spec.search.space if run.spec.search else {}
    own = {key: value for key, value in own.items() if not _is_seed(key)}
    return (
        {"train": None, "model": None, "timeout": None}
        | own
        | {key: f"tuned({text})" for key, text in tuned.items()}
    )


def _test_settings(run: Result) -> dict[str, Any]:
    own = {key: value for key, value in run.protocol.items() if not _is_seed(key)}
    return own | {"scored": "from files" if run.is_from_files else None}


def _labels(named: Sequence[tuple[str, Mapping[str, Any]]]) -> list[str]:
    """Each name, with the settings that tell its bearers apart."""
    keys = {name: varying_keys([own for other, own in named if other == name]) for name, _ in named}

    def words(name: str, settings: Mapping[str, Any]) -> list[str]:
        shown = (key for key in keys[name] if settings.get(key) is not None)
        return [
            f"{k.removeprefix('method.').removeprefix('dataset.')}={value_text(settings[k])}" for k in shown
        ]

    return [" ".join([name, *words(name, settings)]) for name, settings in named]


def _with_names(rows: Sequence[str], runs: Sequence[Result]) -> list[str]:
    """A row takes the `name=` that all its runs have, and no other row's."""
    pairs = {(row, run.name) for row, run in zip(rows, runs, strict=True)}
    by_row, by_name = Counter(row for row, _ in pairs), Counter(name for _, name in pairs)
    names = {
        row: name for row, name in pairs if name and by_row[row] == by_name[name] == 1 and name not in rows
    }
    return [names.get(row, row) for row in rows]


def _column(dataset: str, metric: str, by_row: Mapping[str, list[Result]]) -> Column:
    every = [run for runs in by_row.values() for run in runs]
    direction = every[0].higher_is_better.get(metric)
    bounds = next((run.bounds[metric] for run in every if metric in run.bounds), None)
    cells = {}
    for row, runs in by_row.items():
        runs = [
            with_current_intervals(r, [o for o in every if not why_incomparable(r, o)], [metric])
            for r in runs
        ]
        cell = cells[row] = Cell(runs, metric, items=_averaged_items(runs, metric))
        sample = stats.sample(cell.items, metric, direction, bounds)
        cell.interval = stats.interval(sample) if sample else None
    usual = max(cells.values(), key=lambda a: sum(_share_items(a, b) for b in cells.values()))
    for cell in cells.values():
        cell.has_other_items = not _share_items(cell, usual)
    ranked = [cell for cell in cells.values() if cell.is_ranked]
    if ranked and direction is not None:
        _mark_best(ranked, direction, bounds)
    return Column(dataset, metric, direction, cells)


def _share_items(a: Cell, b: Cell) -> bool:
    """Whether each run of one has a run of the other on the same data. A seed may also make the data."""

    def covers(first: Cell, second: Cell) -> bool:
        return all(any(not why_incomparable(run, other) for other in second.runs) for run in first.runs)

    return covers(a, b) and covers(b, a)


def _averaged_items(runs: Sequence[Result], metric: str) -> list[ItemResult]:
    """Each item once, weighted so that their mean is the mean of the seeds' scores."""
    sums: dict[str, list[float]] = {}
    for run in runs:
        scored = [item for item in run.items if metric in item.metrics]
        total = sum(item.weights.get(metric, 1.0) for item in scored) or 1.0
        for item in scored:
            share, running = item.weights.get(metric, 1.0) / total, sums.setdefault(item.id, [0.0, 0.0])
            running[:] = running[0] + share * item.metrics[metric], running[1] + share
    # Where a seed makes other items under the same ids, they count as one: that can only widen an interval.
    items: dict[str, ItemResult] = {}
    for item in (item for run in runs for item in run.items):
        units = items[item.id].units if item.id in items else []
        items[item.id] = replace(
            item, units=list(dict.fromkeys([*units, *item.units])), metrics={}, weights={}
        )
    for name, (weighted, share) in sums.items():
        if share:
            items[name].metrics, items[name].weights = {metric: weighted / share}, {metric: share}
    return sorted(items.values(), key=lambda item: item.id)


def _mark_best(cells: Sequence[Cell], higher_is_better: bool, bounds: stats.Bounds | None) -> None:
    """Holm's correction is over all pairs, since the best was picked in hindsight."""
    best = (max if higher_is_better else min)(cells, key=lambda cell: cell.mean)
    pairs = [(a, b) for index, a in enumerate(cells) for b in cells[index + 1 :]]
    changes = (stats.difference(a.items, b.items, best.metric, bounds=bounds) for a, b in pairs)
    corrected = stats.holm([stats.p_value(change) if change else 1.0 for change in changes])
    for cell in cells:
        cell.is_best = abs(cell.mean - best.mean) < stats.ROUNDING
    for (a, b), p_value in zip(pairs, corrected, strict=True):
        for one, other in ((a, b), (b, a)):
            one.is_tied |= other is best and not one.is_best and p_value > stats.ALPHA
