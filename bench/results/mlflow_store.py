"""Opens MLflow stores, and writes results to them."""

import contextlib
import logging
import os
import time
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from bench.paths import atomic, home
from bench.results.result import FORMAT, Result, flatten, read_result

RUN_ID_TAG = "bench.run_id"
_SWEEP_TAG = "bench.sweep"
_PARENT_TAG = "mlflow.parentRunId"
_BATCH_SIZE = 100
_LONGEST_PARAM = 6000


def tracking_uri() -> str:
    return os.environ.get("MLFLOW_TRACKING_URI") or _sqlite_uri(home() / "mlflow.db")


def import_mlflow() -> None:
    """Pay for the slow import ahead of the first result."""
    _configure_mlflow()
    import mlflow

    # A store is never created here: a run that ends early kills this process, perhaps midway.
    if tracking_uri().startswith("sqlite:"):
        import mlflow.store.tracking.sqlalchemy_store  # noqa: F401


def _configure_mlflow() -> None:
    os.environ.setdefault("MLFLOW_DISABLE_TELEMETRY", "true")
    # MLflow's own defaults wait minutes for a server that is down.
    os.environ.setdefault("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "1")
    os.environ.setdefault("MLFLOW_HTTP_REQUEST_TIMEOUT", "30")
    os.environ.setdefault("MLFLOW_LOGGING_LEVEL", "WARNING")
    logging.getLogger("alembic").setLevel(logging.WARNING)


@contextlib.contextmanager
def _store_lock(uri: str) -> Iterator[None]:
    """Two processes that create one store, experiment or parent run at once would collide."""
    from filelock import FileLock

    # Beside the database, so that runs with different homes and one store take turns too.
    lock = (_database(uri) or home() / "mlflow").with_suffix(".lock")
    if not os.access(lock.parent, os.W_OK) and lock.parent.exists():
        lock = home() / "mlflow.lock"  # Someone else's store, which can still be read.
    lock.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(lock):
        yield


def _database(uri: str) -> Path | None:
    """The file of a SQLite store."""
    if not uri.startswith("sqlite:///"):
        return None
    from sqlalchemy import make_url

    url = make_url(uri)
    return (
        Path(url.database).absolute()
        if url.database and url.database != ":memory:" and not url.query
        else None
    )


def _sqlite_uri(path: Path) -> str:
    """Escaped only where SQLAlchemy would misread it, which depends on its version."""
    uri = f"sqlite:///{path}"
    if set(uri) & set("%?") and _database(uri) != path:
        return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")
    return uri


def open_client(uri: str | None = None) -> Any:
    """An `MlflowClient` on the given store, or on the user's."""
    _configure_mlflow()
    from mlflow import MlflowClient

    uri = uri or tracking_uri()
    with _store_lock(uri):
        if (database := _database(uri)) and not database.exists():
            # A store that is killed while its tables are made would never open again.
            with atomic(database) as scratch:
                MlflowClient(_sqlite_uri(scratch))
        return MlflowClient(uri)


def log_folder(folder: Path) -> str:
    """Log a result folder, unless the store has it already. Returns MLflow's id for the run."""
    result, client = read_result(folder), open_client()
    started = int(
        1000 * (datetime.fromisoformat(result.created).timestamp() - result.timings["wall_seconds"])
    )
    with _store_lock(tracking_uri()):
        experiment = _experiment(client)
        run = _find_run(client, experiment, RUN_ID_TAG, result.run_id)
        if run is not None and run.info.status == "FINISHED":
            return run.info.run_id
        if run is None:
            tags = _tags(result)
            if result.sweep_id:
                tags[_PARENT_TAG] = _sweep_parent(client, experiment, result.sweep_id, started)
            run = client.create_run(experiment, started, tags, _run_name(result))
        _log_values(client, run.info.run_id, result)
    client.log_artifacts(run.info.run_id, str(folder))
    client.set_terminated(run.info.run_id, end_time=started + int(1000 * result.timings["wall_seconds"]))
    return run.info.run_id


def delete_runs(run_ids: Sequence[str]) -> dict[str, list[str]]:
    """Delete these runs in any experiment, and a sweep's parent with its last child. Gives MLflow's ids."""
    deleted: dict[str, list[str]] = {run_id: [] for run_id in run_ids}
    if (database := _database(tracking_uri())) and not database.exists():
        return deleted
    client = open_client()
    experiments = [experiment.experiment_id for experiment in pages(client.search_experiments)]
    with _store_lock(tracking_uri()):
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
    return result.name if result.name and result.protocol else f"{result.method} on {result.dataset}"


def _experiment(client: Any) -> str:
    name = os.environ.get("MLFLOW_EXPERIMENT_NAME", "mir-bench")
    if existing := client.get_experiment_by_name(name):
        return existing.experiment_id
    # Left alone, a database store would put artifacts in the working folder.
    is_server = client.tracking_uri.startswith(("http", "databricks"))
    return client.create_experiment(name, None if is_server else (home() / "mlartifacts").as_uri())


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
    return {RUN_ID_TAG: result.run_id} | tags | {f"version.{k}": v for k, v in result.versions.items()}


def _log_values(client: Any, mlflow_id: str, result: Result) -> None:
    from mlflow.entities import Metric, Param

    values = result.metrics | result.timings | {"n_items": len(result.items), "n_failed": len(result.failed)}
    for name, (low, high) in result.intervals.items():
        values |= {f"{name}_low": low, f"{name}_high": high}
    now = int(1000 * time.time())
    metrics = [Metric(name, float(value), now, 0) for name, value in values.items()]
    config = {key.removesuffix(".name"): value for key, value in flatten(result.config).items()}
    params = [Param(key, str(value)[:_LONGEST_PARAM]) for key, value in config.items()]
    for start in range(0, max(len(metrics), len(params)), _BATCH_SIZE):
        batch = slice(start, start + _BATCH_SIZE)
        client.log_batch(mlflow_id, metrics=metrics[batch], params=params[batch])
