"""Cuts an ablation down to what its row shows, so that many thousands of runs fit in memory."""

import dataclasses
from collections.abc import Collection, Mapping
from typing import Any

from bench.leaderboard.standings import cost_per_minute, is_entry
from bench.results import Result
from bench.spec.run_spec import Component


def may_be_thinned(result: Result) -> bool:
    """Not if a paired test needs its items, or if it is so old that its intervals are computed again."""
    if not result.bounds or is_entry(result):
        return False
    return result.method_about.role != "control"


def thinned(result: Result) -> Result:
    """Of its items, it keeps only those that failed."""
    shown = {*result.shown, result.headline, f"{result.headline}_chance"}
    timings = {}
    cost = cost_per_minute(result)
    if cost is not None:
        timings["cpu_seconds_per_minute"] = cost
    spec_without_params = dataclasses.replace(
        result.spec, method=Component(result.spec.method.name), dataset=Component(result.spec.dataset.name)
    )
    return dataclasses.replace(
        result,
        items=result.failed,
        metrics=_only(shown, result.metrics),
        intervals=_only(shown, result.intervals),
        bounds=_only(shown, result.bounds),
        higher_is_better=_only(shown, result.higher_is_better),
        timings=timings,
        config={},
        spec=spec_without_params,
        versions={},
        notes=[],
        no_interval={},
    )


def _only(metrics: Collection[str], by_metric: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in by_metric.items() if name in metrics}
