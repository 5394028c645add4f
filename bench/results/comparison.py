"""Paired comparison of runs on the same items."""

import dataclasses
import itertools
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.errors import InputError, unknown
from bench.results import ItemResult, Result, stats
from bench.results.finding import find_runs
from bench.spec.values import canonical_json, value_text

FINGERPRINT_DIGITS = 8
"""As many as an exported result keeps for each item."""
_MOVED_ITEMS = 5


@dataclass(frozen=True)
class Move:
    """One item's score in each run."""

    id: str
    baseline: float
    score: float


@dataclass(frozen=True)
class Difference:
    """`run` minus `baseline`, which are run ids, in one metric."""

    run: str
    baseline: str
    metric: str
    difference: float
    interval: tuple[float, float] | None
    p_value: float
    p_corrected: float
    """By Holm's method, over all the differences of the comparison."""
    verdict: str
    """`better` or `worse` (`higher` or `lower` for a metric with no good side), or `undecided`."""
    n_units: int
    """Independent groups, or units where the items have no groups."""
    moved: list[Move]
    """The items that moved most."""
    no_interval: str | None = None
    """Why there is no interval, and so no test."""
    too_few_units: bool = False
    """Whether no scores at all could have given a verdict."""


@dataclass(frozen=True)
class Comparison:
    runs: list[Result]
    metrics: list[str]
    labels: dict[str, str]
    """A short name for each run id."""
    config_differences: dict[str, list[Any]]
    """For each key that differs, its value in each run."""
    differences: list[Difference]

    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        runs = [
            {
                "run_id": run.run_id,
                "label": self.labels[run.run_id],
                "method": run.method,
                "n_failed": len(run.failed),
                "metrics": {name: run.metrics[name] for name in self.metrics},
                "intervals": {name: run.intervals.get(name) for name in self.metrics},
                "no_interval": {name: why for name, why in run.no_interval.items() if name in self.metrics},
            }
            for run in self.runs
        ]
        return {
            "task": self.runs[0].task,
            "dataset": self.runs[0].dataset,
            "n_items": len(self.runs[0].items),
            "runs": runs,
            "config_differences": self.config_differences,
            "differences": [dataclasses.asdict(difference) for difference in self.differences],
        }


def compare(
    runs: Sequence[Result | str | Path], *, metrics: Sequence[str] = (), all_pairs: bool = False
) -> Comparison:
    """Set each run against the first, or against every other, in the headline metric or in `metrics`.

    A run is a `Result`, an id or a path; a sweep's id stands for its runs. Raises `InputError`, with the
    reason, unless all were tested on the same data under the same protocol.
    """
    found = [r for run in runs for r in ([run] if isinstance(run, Result) else find_runs(run))]
    if len(found) < 2:
        raise InputError("A comparison needs two runs at least, or a sweep.")
    for run in found[1:]:
        if reason := why_incomparable(found[0], run):
            raise InputError(f"Cannot compare {found[0].run_id} with {run.run_id}: {reason}.")
    names = list(dict.fromkeys(metrics or (run.headline for run in found)))
    found = [with_current_intervals(run, found, names) for run in found]
    pairs = list(itertools.combinations(found, 2)) if all_pairs else [(found[0], run) for run in found[1:]]
    tests = [(baseline, run, name) for name in names for baseline, run in pairs]
    changes = [_change(*test) for test in tests]
    p_values = [stats.p_value(change) for change in changes]
    differences = [
        _difference(*test, change, p_value, corrected)
        for test, change, p_value, corrected in zip(
            tests, changes, p_values, stats.holm(p_values), strict=True
        )
    ]
    return Comparison(found, names, labels(found), config_differences(found), differences)


def why_incomparable(a: Result, b: Result) -> str | None:
    """None if both runs were tested on the same items under the same protocol."""
    if a.task != b.task:
        return f"the tasks differ ({a.task} and {b.task})"
    if a.is_from_files != b.is_from_files:
        return (
            "one was run on a dataset and one scored from files, so nothing shows that the data is the same. "
            "Score the run's predictions/ folder against the same references"
        )
    data = _data_difference(a, b)
    if data and a.dataset != b.dataset:
        return f"the datasets differ ({a.dataset} and {b.dataset})"
    # A key that only one run has was added to the dataset in between. If it matters, the data differs.
    keys = [key for key, value in a.protocol.items() if b.protocol.get(key, value) != value]
    if keys:
        both = (f"{key} is {value_text(a.protocol[key])} and {value_text(b.protocol[key])}" for key in keys)
        return f"the protocols differ ({'; '.join(both)})"
    return data and f"the data differs ({data})"


def comparable_groups(runs: Sequence[Result]) -> list[list[Result]]:
    """Runs sorted into groups within which any two may be compared."""
    # Only runs that agree on the keys that all have are tried against each other, and equal data once.
    shared = sorted(set.intersection(*(set(run.protocol) for run in runs))) if runs else []
    groups: list[list[Result]] = []
    rivals: dict[str, list[tuple[list[Result], list[Result]]]] = {}
    by_data: dict[str, list[Result]] = {}
    for run in runs:
        if (data := data_key(run)) not in by_data:
            near = rivals.setdefault(canonical_json([run.protocol[key] for key in shared]), [])
            fitting = (pair for pair in near if not any(why_incomparable(other, run) for other in pair[1]))
            if (found := next(fitting, None)) is None:
                near.append(found := ([], []))
                groups.append(found[0])
            by_data[data], kinds = found
            kinds.append(run)
        by_data[data].append(run)
    return groups


def data_key(run: Result) -> str:
    """Equal for runs of one task and protocol on the very same items."""
    return canonical_json([run.task, run.is_from_files, run.protocol, run.data_fingerprint])


def aligned(items: Sequence[ItemResult], like: Result) -> list[ItemResult]:
    """Items in the order of another run's."""
    by_id = {item.id: item for item in items}
    return [by_id[item.id] for item in like.items]


def config_differences(runs: Sequence[Result]) -> dict[str, list[Any]]:
    """Each key that has two values among the runs that have it, with every run's value."""
    configs = [run.settings for run in runs]
    for config in configs:
        config.setdefault("train", None)
        config.setdefault("timeout", None)
    return {key: [config.get(key) for config in configs] for key in varying_keys(configs)}


def varying_keys(configs: Sequence[Mapping[str, Any]]) -> list[str]:
    keys = dict.fromkeys(key for config in configs for key in config)
    return [key for key in keys if len({value_text(c[key]) for c in configs if key in c}) > 1]


def labels(runs: Sequence[Result]) -> dict[str, str]:
    """By run id: a run's own name, or else the method with the settings that tell its runs apart."""
    settings: dict[str, list[dict[str, Any]]] = {}
    for run in runs:
        settings.setdefault(run.method, []).append({"timeout": None} | run.settings)
    keys = {method: varying_keys(own) for method, own in settings.items()}
    given = Counter(run.name for run in runs)
    names = {}
    for run in runs:
        own = run.settings
        words = [f"{key.removeprefix('method.')}={value_text(own.get(key))}" for key in keys[run.method]]
        names[run.run_id] = run.method if run.is_from_files else " ".join([run.method, *words])
        if run.name and given[run.name] == 1:
            names[run.run_id] = run.name
    taken = Counter(names.values())
    return {run_id: name if taken[name] == 1 else f"{name} {run_id}" for run_id, name in names.items()}


def _data_difference(a: Result, b: Result) -> str | None:
    prints_a, prints_b = (
        {item.id: item.fingerprint[:FINGERPRINT_DIGITS] for item in run.items} for run in (a, b)
    )
    if alone := sorted(prints_a.keys() ^ prints_b.keys()):
        return f"{len(alone)} items are in only one run, such as {alone[0]}"
    if a.data_fingerprint == b.data_fingerprint:
        return None
    # An item that could not be loaded has no fingerprint. It counts as a miss in that run.
    known = [name for name in prints_a if prints_a[name] and prints_b[name]]
    if changed := [name for name in known if prints_a[name] != prints_b[name]]:
        return f"the input or reference of {len(changed)} items is not the same, such as {changed[0]}"
    return None if known else "their fingerprints are not the same"


def with_current_intervals(run: Result, runs: Sequence[Result], metrics: Sequence[str]) -> Result:
    """A run stored without groups and bounds borrows the others', and gets its intervals anew."""
    if run.bounds:
        return run
    groups = stats.coarsest_groups(*(aligned(other.items, run) for other in runs))
    updated = dataclasses.replace(
        run,
        items=[dataclasses.replace(item, group=group) for item, group in zip(run.items, groups, strict=True)],
        bounds={name: ends for other in runs for name, ends in other.bounds.items()},
        intervals={name: ends for name, ends in run.intervals.items() if name not in metrics},
        no_interval=dict(run.no_interval),
    )
    stats.set_intervals(updated, metrics)
    return updated


def _change(baseline: Result, run: Result, metric: str) -> stats.Sample:
    bounds = run.bounds.get(metric) or baseline.bounds.get(metric)
    if change := stats.difference(aligned(run.items, baseline), baseline.items, metric, bounds=bounds):
        return change
    lacking = run if stats.sample(baseline.items, metric) else baseline
    if metric in (*lacking.metrics, lacking.headline):
        raise InputError(f"{lacking.run_id} holds no {metric} for single items, which a paired test needs.")
    raise unknown("metric", metric, lacking.metrics)


def _difference(
    baseline: Result, run: Result, metric: str, change: stats.Sample, p_value: float, corrected: float
) -> Difference:
    direction = run.higher_is_better.get(metric)
    if corrected > stats.ALPHA:
        verdict = "undecided"
    elif direction is None:
        verdict = "higher" if change.mean > 0 else "lower"
    else:
        verdict = "better" if (change.mean > 0) == direction else "worse"
    moves = [
        Move(before.id, before.metrics[metric], after.metrics[metric])
        for before, after in zip(baseline.items, aligned(run.items, baseline), strict=True)
        if metric in before.metrics and after.metrics.get(metric) not in (None, before.metrics[metric])
    ]
    moves.sort(key=lambda move: -abs(move.score - move.baseline))
    return Difference(
        run=run.run_id,
        baseline=baseline.run_id,
        metric=metric,
        difference=change.mean,
        interval=stats.interval(change),
        p_value=p_value,
        p_corrected=corrected,
        verdict=verdict,
        n_units=change.units,
        moved=moves[:_MOVED_ITEMS],
        no_interval=stats.why_no_interval(change),
        too_few_units=change.is_too_small_to_decide,
    )
