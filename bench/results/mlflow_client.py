"""Opens the MLflow store that runs are logged to. Only our own default store is ever migrated."""

import contextlib
import logging
import os
import shutil
import sqlite3
import time
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from bench.display.console import say
from bench.errors import describe
from bench.paths import atomic, home
from bench.results.mlflow_internals import import_database_store, relocate_artifacts, upgrade_schema
from bench.results.mlflow_schema import (
    StoreError,
    database_file,
    is_database,
    reading,
    schema_age,
    shown,
    sqlite_uri,
)

ARTIFACTS = "mlartifacts"
"""The folder beside our own store that holds its runs' files."""


def tracking_uri() -> str:
    return os.environ.get("MLFLOW_TRACKING_URI") or sqlite_uri(home() / "mlflow.db")


def import_mlflow() -> None:
    """Import MLflow ahead of the first result, since that is slow."""
    configure_mlflow()
    import mlflow  # noqa: F401

    # A store is never created here: a run that ends early kills this process, perhaps midway.
    if tracking_uri().startswith("sqlite:"):
        import_database_store()


def configure_mlflow() -> None:
    os.environ.setdefault("MLFLOW_DISABLE_TELEMETRY", "true")
    # MLflow's own defaults wait minutes for a server that is down.
    os.environ.setdefault("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "1")
    os.environ.setdefault("MLFLOW_HTTP_REQUEST_TIMEOUT", "30")
    os.environ.setdefault("MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT", "true")  # It would spoil --json.
    os.environ.setdefault("MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR", "false")
    os.environ.setdefault("MLFLOW_LOGGING_LEVEL", "WARNING")
    logging.getLogger("alembic").setLevel(logging.WARNING)


@contextlib.contextmanager
def store_lock(uri: str) -> Iterator[None]:
    """Keep two processes from creating the same store, experiment or parent run at once."""
    from filelock import FileLock

    lock = home() / "mlflow.lock"
    database = database_file(uri)
    if database and not _is_read_only(database.parent):
        # Beside the database, so that runs with different homes and one store share the lock.
        lock = database.with_suffix(".lock")
    lock.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(lock):
        yield


def _is_read_only(folder: Path) -> bool:
    return not os.access(folder, os.W_OK) and folder.exists()


def open_client(uri: str | None = None) -> Any:
    """An `MlflowClient` on the given store, or on the user's, to write with."""
    configure_mlflow()
    from mlflow import MlflowClient

    uri = uri or tracking_uri()
    with store_lock(uri):
        prepare_store(uri)
        try:
            return MlflowClient(uri)
        except Exception as error:
            if is_folder_store(uri):
                raise StoreError(
                    f"{uri} is a store of plain files, which this MLflow refuses. Unset MLFLOW_TRACKING_URI, "
                    "set it to sqlite:///FILE, or set MLFLOW_ALLOW_FILE_STORE=true."
                ) from None
            raise StoreError(f"Cannot open {shown(uri)}: {describe(error)}") from None


def prepare_store(uri: str) -> None:
    """Create a missing SQLite store. Refuse a database that MLflow would migrate, unless it is ours."""
    database = database_file(uri)
    if database and not database.exists():
        from mlflow import MlflowClient

        # A store that is killed while its tables are made would never open again.
        with atomic(database) as scratch:
            MlflowClient(sqlite_uri(scratch))
    if not is_database(uri):
        return
    with reading(uri) as connection:
        age = schema_age(connection, uri)
    is_ours = database is not None and database.resolve() == (home() / "mlflow.db").resolve()
    installed = f"this MLflow ({version('mlflow-skinny')})"
    if age == "newer":
        raise StoreError(f"{shown(uri)} has a newer schema than {installed} knows. Upgrade mlflow-skinny.")
    if age == "older" and not is_ours:
        raise StoreError(
            f"{shown(uri)} has an older schema than {installed} needs, and was left as it is. Install its "
            "owner's version of MLflow, or have them back it up and run `mlflow db upgrade`."
        )
    if database and is_ours and age != "empty":
        if age == "older":
            _migrate(database)
        relocate_artifacts(database, home() / ARTIFACTS)  # BENCH_HOME may have been moved or copied.


def is_folder_store(uri: str) -> bool:
    return uri.startswith("file:") or ("://" not in uri and not uri.startswith("databricks"))


def _migrate(database: Path) -> None:
    """Back the store up, and migrate a copy of it: a migration that is cut short cannot be undone."""
    backup = database.with_name(f"{database.name}.backup-{time.strftime('%Y%m%d-%H%M%S')}")
    with (
        atomic(backup) as scratch,
        contextlib.closing(sqlite3.connect(database)) as source,
        contextlib.closing(sqlite3.connect(scratch)) as copy,
    ):
        source.backup(copy)
    try:
        with atomic(database) as scratch:
            shutil.copyfile(backup, scratch)
            upgrade_schema(sqlite_uri(scratch))
    except Exception as error:
        backup.unlink()
        raise StoreError(f"Cannot migrate {database}, which is unchanged: {describe(error)}") from None
    say(f"Migrated {database} to this version of MLflow. The old store is kept as {backup.name}.")
