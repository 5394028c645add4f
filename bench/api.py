"""The Python API: the commands' results as pandas tables."""

import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench import results
from bench.cache import code_digests
from bench.config import registry, run_config
from bench.errors import InputError
from bench.results import Result, comparison
from bench.running.runner import run_all
from bench.running.scoring import score_files
from bench.running.tracker import Tracker

if TYPE_CHECKING:
    from pandas import DataFrame


def run(*overrides: str, **settings: object) -> "DataFrame":
    """Fit, predict, score and log, as `bench run -m` does.

    Parameters
    ----------
    *overrides : str
        Words as typed, such as `"method.hpss=none,median"`.
    **settings
        Top-level config keys, such as `method="hpss_tuning"`. A list sweeps.

    Returns
    -------
    pandas.DataFrame
        One row a run, indexed by run id: `task`, `method`, `dataset`, `n_items`, `n_failed`, each metric with
        `_low` and `_high`, and the config by dotted key.

    Raises
    ------
    InputError
        For an unknown name, an invalid value or missing data. A failed item raises nothing.
    """
    for key in (key for key, value in settings.items() if isinstance(value, list | tuple) and not value):
        raise InputError(f"{key}=[] has no values, so there is nothing to run.")
    _reload_plugins()
    configs = run_config.expand(
        [*overrides, *(f"{key}={_as_typed(value)}" for key, value in settings.items())]
    )
    return _measured(list(run_all(configs, sweep_id=results.new_id() if len(configs) > 1 else None)))


def score(
    task: str,
    reference: str | Path,
    estimate: str | Path,
    *,
    name: str | None = None,
    dataset: str | None = None,
) -> "DataFrame":
    """Score another system's output, as `bench score` does.

    Parameters
    ----------
    task : str
    reference, estimate : str or Path
        Two files, or two folders whose files are paired by name.
    name : str, optional
        The system's name. A named result is logged to MLflow and shown on the leaderboard.
    dataset : str, optional
        What to call the references. Default: their folder's name.

    Returns
    -------
    pandas.DataFrame
        One row, as from `run`.
    """
    paths = Path(reference).expanduser(), Path(estimate).expanduser()
    _reload_plugins()
    result = score_files(task, *paths, name=name, dataset=dataset)
    if name is not None:
        with Tracker() as tracker:
            tracker.log(result)
    return _measured([result])


def runs() -> "DataFrame":
    """List the stored runs.

    Returns
    -------
    pandas.DataFrame
        One row a run, oldest first, as from `run`.
    """
    return _runs_table([results.read_result(folder) for folder in results.stored_folders()])


def items(run: str | Path) -> "DataFrame":
    """List the items of a run.

    Parameters
    ----------
    run : str or Path
        A run's id, the start or end of one, or its folder.

    Returns
    -------
    pandas.DataFrame
        One row an item, indexed by id: each metric, `tag.NAME`, `cpu_seconds`, `audio_seconds`, `error`.
    """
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
    """Test the differences between runs on the same items, as `bench compare` does.

    Parameters
    ----------
    *runs : str or Path
        Ids or folders of runs, or the id of a sweep. The first is the baseline.
    metrics : sequence of str
        Default: the headline metric.
    all_pairs : bool
        Compare every run with every other, and not only with the first.

    Returns
    -------
    pandas.DataFrame
        One row for each pair and metric. `difference` is the run minus the baseline, and `low` and `high` are
        its 95% interval, or NaN where it has none.

    Raises
    ------
    InputError
        If the runs differ in task, protocol or data.
    """
    import pandas

    found = comparison.compare(runs, metrics=metrics, all_pairs=all_pairs)
    return pandas.DataFrame(
        {
            "run": found.labels[row.run],
            "baseline": found.labels[row.baseline],
            "metric": row.metric,
            "difference": row.difference,
            "low": row.interval[0] if row.interval else math.nan,
            "high": row.interval[1] if row.interval else math.nan,
            "p_value": row.p_value,
            "p_corrected": row.p_corrected,
            "verdict": row.verdict,
            "run_id": row.run,
            "baseline_id": row.baseline,
        }
        for row in found.differences
    )


def _measured(finished: Sequence[Result]) -> "DataFrame":
    for reason in filter(None, (result.why_unmeasured for result in finished)):
        raise InputError(reason)
    return _runs_table(finished)


def _runs_table(finished: Sequence[Result]) -> "DataFrame":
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
    flat = {key.removesuffix(".name"): value for key, value in results.flatten(result.config).items()}
    return row | {key: value for key, value in flat.items() if key not in row}


def _as_typed(value: object) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(_as_typed, value))
    return "null" if value is None else os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _reload_plugins() -> None:
    for entry in (
        entry for kind in ("task", "metric", "method", "dataset") for entry in registry.entries(kind)
    ):
        if entry.is_plugin and not entry.fault:
            code_digests.forget(entry.config["_target_"].rpartition(".")[0])
