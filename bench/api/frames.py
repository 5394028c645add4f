"""Results as pandas tables."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from bench.errors import InputError
from bench.results import Result

if TYPE_CHECKING:
    from pandas import DataFrame


def measured(finished: Sequence[Result]) -> "DataFrame":
    """As `runs_table`. Raises `InputError` if a run measured nothing."""
    for result in finished:
        if result.why_unmeasured:
            raise InputError(result.why_unmeasured)
    return runs_table(finished)


def runs_table(finished: Sequence[Result]) -> "DataFrame":
    import pandas

    rows = [_row(result) for result in finished]
    return pandas.DataFrame(rows, pandas.Index([result.run_id for result in finished], name="run_id"))


def _row(result: Result) -> dict[str, Any]:
    row: dict[str, Any] = {
        "task": result.task,
        "method": result.method,
        "dataset": result.dataset,
        "n_items": len(result.items),
        "n_failed": len(result.failed),
        **result.metrics,
        "floor": result.floor,
        "ceiling": result.ceiling,
    }
    for name in result.metrics:
        row[f"{name}_low"], row[f"{name}_high"] = result.intervals.get(name, (math.nan, math.nan))
    row["name"] = result.name
    row["tags"] = result.tags
    row["n_seen_in_training"] = sum(result.seen_in_training.values())
    if result.tuning:
        row["choices"] = [fold["choice"] for fold in result.tuning["folds"]]
        row["gap"] = result.tuning["gap"]
        row["sweep_best"] = result.tuning["sweep_best"]["choice"]
        row["sweep_best_score"] = result.tuning["sweep_best"]["score"]
    for key, value in result.flat_config.items():
        row.setdefault(key, value)
    return row
