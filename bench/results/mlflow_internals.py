"""What we do to MLflow's stores that its public API does not offer. Each function says why.

test_mlflow_internals.py and test_other_stores.py, in tests/bench/results, hold them against the installed
MLflow, and fail if a new version changes what they rely on.
"""

import contextlib
import importlib.util
import re
import sqlite3
from pathlib import Path
from typing import Any

_FINISHED_RUNS = """
    SELECT runs.run_uuid, runs.artifact_uri FROM runs
    JOIN experiments ON experiments.experiment_id = runs.experiment_id
    JOIN tags ON tags.run_uuid = runs.run_uuid
    WHERE tags.{key} = :tag AND runs.status = 'FINISHED'
      AND runs.lifecycle_stage = 'active' AND experiments.lifecycle_stage = 'active'
"""


def import_database_store() -> None:
    """Import the slow module that `MlflowClient` needs for a database.

    The public way to load it is to open a store, which would create or migrate one.
    """
    import mlflow.store.tracking.sqlalchemy_store  # noqa: F401


def schema_revisions() -> tuple[set[str], set[str]]:
    """The revisions of the installed MLflow's schema, and those of them that have a successor.

    They are read from the text of MLflow's migration scripts. alembic would import each script, and with
    them all of MLflow, which takes seconds.
    """
    spec = importlib.util.find_spec("mlflow")
    assert spec is not None and spec.origin is not None  # It is a dependency.
    known = set()
    superseded = set()
    for script in Path(spec.origin).parent.glob("store/db_migrations/versions/*.py"):
        text = script.read_text("utf-8")
        known.update(re.findall(r"^revision\b.*?[\"'](\w+)", text, re.M))
        superseded.update(re.findall(r"^down_revision\b.*?[\"'](\w+)", text, re.M))
    return known, superseded


def upgrade_schema(uri: str) -> None:
    """Do what `mlflow db upgrade` does, which MLflow offers only as a command."""
    from mlflow.db import upgrade

    upgrade.callback(uri)  # type: ignore[misc]


def finished_runs(connection: Any, tag: str) -> list[tuple[str, str]]:
    """The id and the artifact URI of each finished run that has `tag`, and is not deleted.

    By SQL on a SQLAlchemy connection, since MLflow migrates or refuses a database of another version. Every
    version has these columns.
    """
    import sqlalchemy

    key_column = connection.dialect.identifier_preparer.quote_identifier("key")
    query = sqlalchemy.text(_FINISHED_RUNS.format(key=key_column))
    return connection.execute(query, {"tag": tag}).all()


def relocate_artifacts(database: Path, folder: Path) -> None:
    """Point a SQLite store at `folder`, wherever it names another local folder of the same name.

    MLflow keeps full paths, which are wrong once a store and its files are moved or copied. Its client
    cannot change them, so this updates its tables.
    """
    with contextlib.closing(sqlite3.connect(database, timeout=30)) as connection, connection:
        locations = connection.execute("SELECT DISTINCT artifact_location FROM experiments").fetchall()
        for (location,) in locations:
            if location is None or location == folder.as_uri():
                continue
            if location.startswith("file:") and location.endswith(f"/{folder.name}"):
                _replace_location(connection, location, folder)


def _replace_location(connection: sqlite3.Connection, old_uri: str, folder: Path) -> None:
    new_uri = folder.as_uri()
    prefix = f"{old_uri}/"
    runs = connection.execute(
        "SELECT run_uuid FROM runs WHERE substr(artifact_uri, 1, ?) = ?", (len(prefix), prefix)
    ).fetchall()
    for (run,) in runs:
        if (folder / run).is_dir():  # Files that were left behind stay where they are.
            connection.execute(
                "UPDATE runs SET artifact_uri = ? WHERE run_uuid = ?", (f"{new_uri}/{run}/artifacts", run)
            )
    connection.execute(
        "UPDATE experiments SET artifact_location = ? WHERE artifact_location = ?", (new_uri, old_uri)
    )
