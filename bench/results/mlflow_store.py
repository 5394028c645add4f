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
_LONGEST_PARAM = 6000
_LONGEST_TAG = 5000
_LONGEST_KEY = 250
_EXPERIMENT = "mir-bench"


class DeletedRunError(InputError):
    """The user deleted this run in MLflow, so it is not logged again."""


def log_folder(folder: Path) -> str:
    """Log a result folder, unless the store has it already. Returns MLflow's id for the run.

    Raises `StoreError` if no other run would get through either.
    """
    result = read_result(folder)
    client = open_client()
    try:
        return _log(client, result, folder)
    except Exception as error:
        if is_unreachable(error):
            raise StoreError(f"{shown(tracking_uri())} does not answer: {describe(error)}") from None
        raise


def delete_runs(run_ids: Sequence[str]) -> dict[str, list[str]]:
    """Delete these runs in any experiment. Returns MLflow's ids for each of ours."""
    deleted: dict[str, list[str]] = {run_id: [] for run_id in run_ids}
    database = database_file(tracking_uri())
    if database and not database.exists():
        return deleted
    client = open_client()
    experiments = [experiment.experiment_id for experiment in pages(client.search_experiments)]
    if not experiments:
        return deleted
    with store_lock(tracking_uri()):
        for run_id in run_ids:
            for run in client.search_runs(experiments, _tag_query(RUN_ID_TAG, run_id)):
                _delete_run(client, run)
                deleted[run_id].append(run.info.run_id)
    return deleted


def is_unreachable(error: BaseException) -> bool:
    """Whether a connection failed. MLflow has one exception class for everything, so its text is read."""
    if re.match(r"API request to \S+ failed with (timeout )?exception", str(error)):
        return True
    return any(cls.__name__ in ("ConnectionError", "Timeout") for cls in type(error).__mro__)


def pages(search: Any, *arguments: Any) -> Iterator[Any]:
    """Everything that one of the client's `search_` methods finds, on all of its pages."""
    token = None
    while True:
        page = search(*arguments, page_token=token)
        yield from page
        token = page.token
        if not token:
            return


def _log(client: Any, result: Result, folder: Path) -> str:
    duration_ms = int(1000 * result.timings["wall_seconds"])
    end_ms = int(1000 * datetime.fromisoformat(result.created).timestamp())
    with store_lock(tracking_uri()):
        experiment = _experiment_id(client)
        run = _logged_run(client, experiment, result.run_id)
        if run is None:
            run = _create_run(client, experiment, result, start_ms=end_ms - duration_ms)
        elif run.info.status == "FINISHED":
            return run.info.run_id
        mlflow_id = run.info.run_id
        with _marking_failure(client, mlflow_id):
            _log_metrics_and_params(client, mlflow_id, result)
    with _marking_failure(client, mlflow_id):
        client.log_artifacts(mlflow_id, str(folder))
    client.set_terminated(mlflow_id, end_time=end_ms)
    return mlflow_id


def _logged_run(client: Any, experiment: str, run_id: str) -> Any:
    """MLflow's run for one of ours, or None if it was never logged. Raises `DeletedRunError`."""
    from mlflow.entities import ViewType

    runs = client.search_runs([experiment], _tag_query(RUN_ID_TAG, run_id), ViewType.ALL)
    if not runs:
        return None
    for run in runs:
        if run.info.lifecycle_stage == "active":
            return run
    raise DeletedRunError(
        f"it was deleted there. To have it back: mlflow runs restore --run-id {runs[0].info.run_id}"
    )


def _create_run(client: Any, experiment: str, result: Result, start_ms: int) -> Any:
    tags = _tags(result)
    if result.sweep_id:
        tags[_PARENT_TAG] = _sweep_parent_id(client, experiment, result.sweep_id, start_ms)
    return client.create_run(experiment, start_ms, tags, _run_name(result))


def _delete_run(client: Any, run: Any) -> None:
    """A sweep's parent run is deleted with its last child."""
    client.delete_run(run.info.run_id)
    parent_id = run.data.tags.get(_PARENT_TAG)
    if not parent_id:
        return
    sibling = _find_run(client, run.info.experiment_id, _PARENT_TAG, parent_id)
    if sibling is None:
        client.delete_run(parent_id)


@contextlib.contextmanager
def _marking_failure(client: Any, mlflow_id: str) -> Iterator[None]:
    """On an error, mark the run `FAILED` so that it is not left `RUNNING`. `bench log` completes it later."""
    try:
        yield
    except BaseException as error:
        if not is_unreachable(error):
            with contextlib.suppress(Exception):
                client.set_terminated(mlflow_id, "FAILED")
        raise


def _run_name(result: Result) -> str:
    if result.name and not result.is_from_files:
        return result.name
    return f"{result.method} on {result.dataset}"


def _experiment_id(client: Any) -> str:
    """The experiment that MLflow's environment variables name, or else ours. It is made if it is missing."""
    wanted_name = os.environ.get("MLFLOW_EXPERIMENT_NAME")
    wanted_id = os.environ.get("MLFLOW_EXPERIMENT_ID")
    name = wanted_name or _EXPERIMENT
    experiment = _find_experiment(client, name, wanted_id)
    if experiment is None:
        artifact_location = None
        if is_database(client.tracking_uri):  # By default it would put artifacts in the working folder.
            artifact_location = (home() / ARTIFACTS).as_uri()
        return client.create_experiment(name, artifact_location)

    if wanted_name and experiment.name != wanted_name:
        raise StoreError(
            f"MLFLOW_EXPERIMENT_ID is of '{experiment.name}', not of MLFLOW_EXPERIMENT_NAME. Unset one."
        )
    if experiment.lifecycle_stage != "active":
        raise StoreError(
            f"The experiment '{experiment.name}' was deleted. "
            "Name another in MLFLOW_EXPERIMENT_NAME, or run: "
            f"MLFLOW_TRACKING_URI={shlex.quote(shown(tracking_uri()))} "
            f"mlflow experiments restore -x {experiment.experiment_id}"
        )
    return experiment.experiment_id


def _find_experiment(client: Any, name: str, experiment_id: str | None) -> Any:
    """By its id, if one is given, and else by its name. None if no experiment has that name."""
    from mlflow.exceptions import MlflowException

    try:
        if experiment_id:
            return client.get_experiment(experiment_id)
        return client.get_experiment_by_name(name)
    except MlflowException as error:
        if is_unreachable(error):
            raise
        message = describe(error).rstrip(".") + "."
        if experiment_id:
            message += " Correct or unset MLFLOW_EXPERIMENT_ID."
        raise StoreError(message) from None


def _tag_query(tag: str, value: str) -> str:
    return f"tags.`{tag}` = '{value}'"


def _find_run(client: Any, experiment: str, tag: str, value: str) -> Any:
    """An active run with this value of a tag, or None."""
    runs = client.search_runs([experiment], _tag_query(tag, value), max_results=1)
    if not runs:
        return None
    return runs[0]


def _sweep_parent_id(client: Any, experiment: str, sweep_id: str, start_ms: int) -> str:
    """The run under which MLflow shows those of a sweep. It is made if it is missing."""
    parent = _find_run(client, experiment, _SWEEP_TAG, sweep_id)
    if parent is None:
        parent = client.create_run(experiment, start_ms, {_SWEEP_TAG: sweep_id}, f"sweep {sweep_id}")
    client.set_terminated(parent.info.run_id)
    return parent.info.run_id


def _tags(result: Result) -> dict[str, str]:
    facts = {
        "bench.format": str(FORMAT),
        "bench.task": result.task,
        "bench.method": result.method,
        "bench.dataset": result.dataset,
        "bench.command": result.command,
        "bench.data_fingerprint": result.data_fingerprint,
    }
    if result.name:
        facts["bench.name"] = result.name
    user_tags = ",".join(result.tags)
    if user_tags:
        facts["bench.tags"] = user_tags
    for library, version in result.versions.items():
        facts[f"version.{library}"] = version

    tags = {RUN_ID_TAG: result.run_id}
    for name, text in facts.items():
        tags[_valid_key(name)] = text[:_LONGEST_TAG]
    return tags


def _valid_key(name: str) -> str:
    """A name that MLflow takes on any system: `C#:maj` becomes `C_x23__x3a_maj`."""
    is_plain_path = posixpath.normpath(name) == name and not name.startswith((".", "/"))
    if is_plain_path:
        key = re.sub(r"[^\w./ -]", _escape_character, name)
    else:
        key = re.sub(r"[^\w -]", _escape_character, name)
    if len(key) <= _LONGEST_KEY:
        return key
    suffix = "_" + hashlib.sha256(key.encode()).hexdigest()[:8]
    return key[: _LONGEST_KEY - len(suffix)] + suffix


def _escape_character(match: re.Match[str]) -> str:
    return f"_x{ord(match[0]):x}_"


def _log_metrics_and_params(client: Any, mlflow_id: str, result: Result) -> None:
    from mlflow.entities import Metric, Param

    values = result.metrics | result.timings
    values["n_items"] = len(result.items)
    values["n_failed"] = len(result.failed)
    for name, (low, high) in result.intervals.items():
        values[f"{name}_low"] = low
        values[f"{name}_high"] = high

    now_ms = int(1000 * time.time())
    metrics = []
    for name, value in values.items():
        metrics.append(Metric(_valid_key(name), float(value), timestamp=now_ms, step=0))
    params = []
    for key, setting in result.flat_config.items():
        params.append(Param(_valid_key(key), str(setting)[:_LONGEST_PARAM]))
    for start in range(0, max(len(metrics), len(params)), _BATCH_SIZE):
        batch = slice(start, start + _BATCH_SIZE)
        client.log_batch(mlflow_id, metrics=metrics[batch], params=params[batch])
