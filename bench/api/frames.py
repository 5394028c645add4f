"""Results as pandas tables."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from bench import results
from bench.errors import InputError
from bench.results import Result

if TYPE_CHECKING:
    from pandas import DataFrame


def measured(finished: Sequence[Result]) -> "DataFrame":
    for reason in filter(None, (result.why_unmeasured for result in finished)):
        raise InputError(reason)
    return runs_table(finished)


def runs_table(finished: Sequence[Result]) -> "DataFrame":
    import pandas

    rows = [_row(result) for result in finished]
    return pandas.DataFrame(rows, pandas.Index([result.run_id for result in finished], name="run_id"))


def _row(result: Result) -> Mapping[str, Any]:
    row: dict[str, Any] = {"task": result.task, "method": result.method, "dataset": result.dataset}
    row |= {"n_items": len(result.items), "n_failed": len(result.failed), **result.metrics}
    row |= {"floor": result.floor, "ceiling": result.ceiling}
    for name in result.metrics:
        low, high = result.intervals.get(name, (math.nan, math.nan))
        row |= {f"{name}_low": low, f"{name}_high": high}
    row |= {
        "name": result.name,
        "tags": result.tags,
        "n_seen_in_training": sum(result.seen_in_training.values()),
    }
    if tuning := result.tuning:
        row |= {"choices": [fold["choice"] for fold in tuning["folds"]], "gap": tuning["gap"]}
        row |= {
            "sweep_best": tuning["sweep_best"]["choice"],
            "sweep_best_score": tuning["sweep_best"]["score"],
        }
    flat = {key.removesuffix(".name"): value for key, value in results.flatten(result.config).items()}
    return row | {key: value for key, value in flat.items() if key not in row}
