"""Writes results to the user's MLflow store."""

import contextlib
import hashlib
import os
import posixpath
import re
import shlex
import time
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from bench.errors import InputError, describe
from bench.paths import home
from bench.results.mlflow_client import ARTIFACTS, open_client, store_lock, tracking_uri
from bench.results.mlflow_schema import StoreError, database_file, is_database, shown
from bench.results.reading import read_result
from bench.results.result import FORMAT, Result

RUN_ID_TAG = "bench.run_id"
_SWEEP_TAG = "bench.sweep"
_PARENT_TAG = "mlflow.parentRunId"
_BATCH_SIZE = 100
_LONGEST_PARAM, _LONGEST_TAG, _LONGEST_KEY = 6000, 5000, 250
_EXPERIMENT = "mir-bench"


class DeletedRunError(InputError):
    """The user deleted this run in MLflow, so it is not logged again."""


def log_folder(folder: Path) -> str:
    """Log a result folder, unless the store has it already. Returns MLflow's id for the run.

    Raises `StoreError` if no other run would get through either.
    """
    result, client = read_result(folder), open_client()
    try:
        return _log(client, result, folder)
    except Exception as error:
        if is_unreachable(error):
            raise StoreError(f"{shown(tracking_uri())} does not answer: {describe(error)}") from None
        raise


def is_unreachable(error: BaseException) -> bool:
    """MLflow wraps every failure of a connection in its one exception class."""
    return bool(re.match(r"API request to \S+ failed with (timeout )?exception", str(error))) or any(
        kind.__name__ in ("ConnectionError", "Timeout") for kind in type(error).__mro__
    )


def _log(client: Any, result: Result, folder: Path) -> str:
    from mlflow.entities import ViewType

    milliseconds = int(1000 * result.timings["wall_seconds"])
    started = int(1000 * datetime.fromisoformat(result.created).timestamp()) - milliseconds
    with store_lock(tracking_uri()):
        experiment = _experiment(client)
        query = f"tags.`{RUN_ID_TAG}` = '{result.run_id}'"
        runs = client.search_runs([experiment], query, ViewType.ALL)
        run = next((run for run in runs if run.info.lifecycle_stage == "active"), None)
        if runs and run is None:
            raise DeletedRunError(
                f"it was deleted there. To have it back: mlflow runs restore --run-id {runs[0].info.run_id}"
            )
        if run is not None and run.info.status == "FINISHED":
            return run.info.run_id
        if run is None:
            tags = _tags(result)
            if result.sweep_id:
                tags[_PARENT_TAG] = _sweep_parent(client, experiment, result.sweep_id, started)
            run = client.create_run(experiment, started, tags, _run_name(result))
        with _failing_visibly(client, run.info.run_id):
            _log_values(client, run.info.run_id, result)
    with _failing_visibly(client, run.info.run_id):
        client.log_artifacts(run.info.run_id, str(folder))
    client.set_terminated(run.info.run_id, end_time=started + milliseconds)
    return run.info.run_id


@contextlib.contextmanager
def _failing_visibly(client: Any, mlflow_id: str) -> Iterator[None]:
    """So that no run is left `RUNNING`. `bench log` completes one that failed."""
    try:
        yield
    except BaseException as error:
        if not is_unreachable(error):
            with contextlib.suppress(Exception):
                client.set_terminated(mlflow_id, "FAILED")
        raise


def delete_runs(run_ids: Sequence[str]) -> dict[str, list[str]]:
    """Delete these runs in any experiment, and a sweep's parent with its last child. Gives MLflow's ids."""
    deleted: dict[str, list[str]] = {run_id: [] for run_id in run_ids}
    if (database := database_file(tracking_uri())) and not database.exists():
        return deleted
    client = open_client()
    experiments = [experiment.experiment_id for experiment in pages(client.search_experiments)]
    with store_lock(tracking_uri()):
        for run_id in run_ids if experiments else ():
            for run in client.search_runs(experiments, f"tags.`{RUN_ID_TAG}` = '{run_id}'"):
                client.delete_run(run.info.run_id)
                deleted[run_id].append(run.info.run_id)
                parent = run.data.tags.get(_PARENT_TAG)
                if parent and not _find_run(client, run.info.experiment_id, _PARENT_TAG, parent):
                    client.delete_run(parent)
    return deleted


def pages(search: Any, *arguments: Any) -> Iterator[Any]:
    token = None
    while True:
        page = search(*arguments, page_token=token)
        yield from page
        if not (token := page.token):
            return


def _run_name(result: Result) -> str:
    return result.name if result.name and not result.is_from_files else f"{result.method} on {result.dataset}"


def _experiment(client: Any) -> str:
    from mlflow.exceptions import MlflowException

    name, number = (os.environ.get(f"MLFLOW_EXPERIMENT_{key}") for key in ("NAME", "ID"))
    try:
        found = (
            client.get_experiment(number) if number else client.get_experiment_by_name(name or _EXPERIMENT)
        )
    except MlflowException as error:
        if is_unreachable(error):
            raise
        remedy = " Correct or unset MLFLOW_EXPERIMENT_ID." if number else ""
        raise StoreError(f"{describe(error).rstrip('.')}.{remedy}") from None
    if found is None:
        # Left alone, a database store would put artifacts in the working folder.
        place = (home() / ARTIFACTS).as_uri() if is_database(client.tracking_uri) else None
        return client.create_experiment(name or _EXPERIMENT, place)
    if name and found.name != name:
        raise StoreError(
            f"MLFLOW_EXPERIMENT_ID is of '{found.name}', not of MLFLOW_EXPERIMENT_NAME. Unset one."
        )
    if found.lifecycle_stage != "active":
        raise StoreError(
            f"The experiment '{found.name}' was deleted. Name another in MLFLOW_EXPERIMENT_NAME, or run: "
            f"MLFLOW_TRACKING_URI={shlex.quote(shown(tracking_uri()))} "
            f"mlflow experiments restore -x {found.experiment_id}"
        )
    return found.experiment_id


def _find_run(client: Any, experiment: str, tag: str, value: str) -> Any:
    return next(iter(client.search_runs([experiment], f"tags.`{tag}` = '{value}'", max_results=1)), None)


def _sweep_parent(client: Any, experiment: str, sweep_id: str, started: int) -> str:
    parent = _find_run(client, experiment, _SWEEP_TAG, sweep_id)
    if parent is None:
        parent = client.create_run(experiment, started, {_SWEEP_TAG: sweep_id}, f"sweep {sweep_id}")
    client.set_terminated(parent.info.run_id)
    return parent.info.run_id


def _tags(result: Result) -> dict[str, str]:
    facts = {
        "format": FORMAT,
        "task": result.task,
        "method": result.method,
        "dataset": result.dataset,
        "command": result.command,
        "data_fingerprint": result.data_fingerprint,
    }
    facts |= {key: text for key, text in (("name", result.name), ("tags", ",".join(result.tags))) if text}
    tags = {f"bench.{key}": str(value) for key, value in facts.items()}
    tags |= {f"version.{name}": version for name, version in result.versions.items()}
    return {RUN_ID_TAG: result.run_id} | {_key(key): text[:_LONGEST_TAG] for key, text in tags.items()}


def _key(name: str) -> str:
    """A name that MLflow takes on any system: `C#:maj` becomes `C_x23__x3a_maj`."""
    is_plain_path = posixpath.normpath(name) == name and not name.startswith((".", "/"))
    key = re.sub(r"[^\w./ -]" if is_plain_path else r"[^\w -]", lambda bad: f"_x{ord(bad[0]):x}_", name)
    if len(key) > _LONGEST_KEY:
        return key[: _LONGEST_KEY - 9] + "_" + hashlib.sha256(key.encode()).hexdigest()[:8]
    return key


def _log_values(client: Any, mlflow_id: str, result: Result) -> None:
    from mlflow.entities import Metric, Param

    values = result.metrics | result.timings | {"n_items": len(result.items), "n_failed": len(result.failed)}
    for name, (low, high) in result.intervals.items():
        values |= {f"{name}_low": low, f"{name}_high": high}
    now = int(1000 * time.time())
    metrics = [Metric(_key(name), float(value), now, 0) for name, value in values.items()]
    params = [Param(_key(key), str(value)[:_LONGEST_PARAM]) for key, value in result.flat_config.items()]
    for start in range(0, max(len(metrics), len(params)), _BATCH_SIZE):
        batch = slice(start, start + _BATCH_SIZE)
        client.log_batch(mlflow_id, metrics=metrics[batch], params=params[batch])
