"""The Python API: the commands' results as pandas tables."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench import comparison, config, registry, results, sources
from bench.results import Result
from bench.runner import run_all
from bench.scoring import score_files
from bench.tracking import Tracker

if TYPE_CHECKING:
    from pandas import DataFrame


def run(*overrides: str, **settings: object) -> "DataFrame":
    """`bench run -m`: one row a run, indexed by run id.

    Overrides are words as typed (`"method.hpss=none,median"`) or keywords (`method="hpss_tuning"`).
    """
    _reload_plugins()
    configs = config.expand([*overrides, *(f"{key}={_as_typed(value)}" for key, value in settings.items())])
    return _runs_table(list(run_all(configs, sweep_id=results.new_id() if len(configs) > 1 else None)))


def score(
    task: str,
    reference: str | Path,
    estimate: str | Path,
    *,
    name: str | None = None,
    dataset: str | None = None,
) -> "DataFrame":
    """`bench score`: one row, as from `run`."""
    paths = Path(reference).expanduser(), Path(estimate).expanduser()
    result = score_files(task, *paths, name=name, dataset=dataset)
    if name is not None:
        with Tracker() as tracker:
            tracker.log(result)
    return _runs_table([result])


def runs() -> "DataFrame":
    """Every stored run, oldest first, as from `run`."""
    return _runs_table([results.read_result(folder) for folder in results.stored_folders()])


def items(run: str | Path) -> "DataFrame":
    """One row for each item of a run (an id or a folder): its metrics, tags and any error."""
    import pandas

    result = results.read_result(results.locate(run))
    rows = [
        {
            **item.metrics,
            **{f"tag.{name}": value for name, value in item.tags.items()},
            "cpu_seconds": item.cpu_seconds,
            "audio_seconds": item.audio_seconds,
            "error": item.error,
        }
        for item in result.items
    ]
    return pandas.DataFrame(rows, pandas.Index([item.id for item in result.items], name="id"))


def compare(*runs: str | Path, metrics: Sequence[str] = (), all_pairs: bool = False) -> "DataFrame":
    """`bench compare`: one row for each run and metric, set against the first run or against every other."""
    import pandas

    found = comparison.compare(runs, metrics=metrics, all_pairs=all_pairs)
    return pandas.DataFrame(
        {
            "run": found.labels[row.run],
            "baseline": found.labels[row.baseline],
            "metric": row.metric,
            "difference": row.difference,
            "low": row.interval and row.interval[0],
            "high": row.interval and row.interval[1],
            "p_value": row.p_value,
            "p_corrected": row.p_corrected,
            "verdict": row.verdict,
            "run_id": row.run,
            "baseline_id": row.baseline,
        }
        for row in found.differences
    )


def _runs_table(finished: Sequence[Result]) -> "DataFrame":
    import pandas

    rows = [_row(result) for result in finished]
    return pandas.DataFrame(rows, pandas.Index([result.run_id for result in finished], name="run_id"))


def _row(result: Result) -> Mapping[str, Any]:
    row: dict[str, Any] = {"task": result.task, "method": result.method, "dataset": result.dataset}
    row |= {"n_items": len(result.items), "n_failed": len(result.failed), **result.metrics}
    for name, (low, high) in result.intervals.items():
        row |= {f"{name}_low": low, f"{name}_high": high}
    flat = {key.removesuffix(".name"): value for key, value in results.flatten(result.config).items()}
    return row | {key: value for key, value in flat.items() if key not in row}


def _as_typed(value: object) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(_as_typed, value))
    return "null" if value is None else os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _reload_plugins() -> None:
    for entry in (*registry.entries("method"), *registry.entries("dataset")):
        if entry.is_plugin and not entry.fault:
            sources.forget(entry.config["_target_"].rpartition(".")[0])
