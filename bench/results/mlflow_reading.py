"""Finds the runs that mir-bench logged to any MLflow store, and writes nothing to it."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import yaml

from bench.display.console import say
from bench.errors import InputError, describe
from bench.results.mlflow_client import ARTIFACTS, configure_mlflow, is_folder_store
from bench.results.mlflow_schema import database_file, is_database, reading, schema_age, shown
from bench.results.mlflow_store import RUN_ID_TAG, is_unreachable, pages
from bench.results.result import Result, read_result

_FINISHED_IN_FILES = 3
_RUNS = """
    SELECT runs.run_uuid, runs.artifact_uri FROM runs
    JOIN experiments ON experiments.experiment_id = runs.experiment_id
    JOIN tags ON tags.run_uuid = runs.run_uuid
    WHERE tags.{key} = :tag AND runs.status = 'FINISHED'
      AND runs.lifecycle_stage = 'active' AND experiments.lifecycle_stage = 'active'
"""


def logged_results(uri: str, scratch: Path) -> Iterator[tuple[Result, Path]]:
    """Each finished run, in any experiment, with the folder of its pictures. Remote files go to `scratch`."""
    find = _in_database if is_database(uri) else _in_folder if is_folder_store(uri) else _on_server
    for number, (mlflow_id, place) in enumerate(find(uri)):
        try:
            folder = _local(place) or _downloaded(uri, place, scratch / str(number))
            result = read_result(folder / "result.json")
        except Exception as error:
            if is_unreachable(error):
                raise InputError(f"Cannot read the MLflow store: {describe(error)}") from None
            say(f"Left out MLflow run {mlflow_id}: {describe(error)}")
        else:
            yield result, folder


def _in_database(uri: str) -> list[tuple[str, str]]:
    """By SQL, since MLflow migrates a database that it opens. Every version has these columns."""
    import sqlalchemy

    database = database_file(uri)
    if database and not database.is_file():
        raise InputError(f"There is no MLflow store at {uri}.")
    with reading(uri) as connection:
        age = schema_age(connection, uri)
        if age == "newer":
            say(f"{shown(uri)} has a newer schema than this MLflow knows. Its runs are still read.")
        query = sqlalchemy.text(
            _RUNS.format(key=connection.dialect.identifier_preparer.quote_identifier("key"))
        )
        runs = [] if age == "empty" else connection.execute(query, {"tag": RUN_ID_TAG}).all()
    # A store that was moved or copied has its files beside it, wherever it says that they are.
    beside = {run: database.parent / ARTIFACTS / run / "artifacts" for run, _ in runs} if database else {}
    return [(run, beside[run].as_uri() if beside and beside[run].is_dir() else place) for run, place in runs]


def _in_folder(uri: str) -> list[tuple[str, str]]:
    root = _local(uri)
    if root is None or not root.is_dir():
        remedy = f" For a SQLite file, write sqlite:///{root}." if root and root.is_file() else ""
        raise InputError(f"There is no MLflow store at {uri}.{remedy}")
    runs = []
    for tag in sorted(root.glob(f"[!.]*/*/tags/{RUN_ID_TAG}")):
        folder = tag.parent.parent
        try:
            facts = dict(yaml.safe_load((folder / "meta.yaml").read_bytes()))
        except (OSError, TypeError, ValueError, yaml.YAMLError):
            say(f"Left out MLflow run {folder.name}: its meta.yaml cannot be read")
            continue
        if (facts.get("status"), facts.get("lifecycle_stage")) == (_FINISHED_IN_FILES, "active"):
            is_inside = (folder / "artifacts/result.json").exists()
            runs.append((folder.name, str(folder / "artifacts" if is_inside else facts.get("artifact_uri"))))
    return runs


def _on_server(uri: str) -> list[tuple[str, str]]:
    configure_mlflow()
    from mlflow import MlflowClient

    try:
        client = MlflowClient(uri)
        experiments = [experiment.experiment_id for experiment in pages(client.search_experiments)]
        query = f"tags.`{RUN_ID_TAG}` != '' and attributes.status = 'FINISHED'"
        runs = pages(client.search_runs, experiments, query) if experiments else ()
        return [(run.info.run_id, run.info.artifact_uri) for run in runs]
    except Exception as error:
        raise InputError(f"Cannot read the MLflow store: {describe(error)}") from None


def _local(place: str) -> Path | None:
    url = urlparse(place)
    if url.scheme == "file":
        return Path(url2pathname(url.path))
    return Path(place).expanduser() if len(url.scheme) < 2 else None  # One letter is a drive.


def _downloaded(uri: str, place: str, folder: Path) -> Path:
    configure_mlflow()
    import mlflow
    from mlflow.store.artifact.artifact_repository_registry import get_artifact_repository

    folder.mkdir()
    before = mlflow.get_tracking_uri() if mlflow.is_tracking_uri_set() else None
    mlflow.set_tracking_uri(uri)  # A server's own files are named relative to it.
    try:
        files = get_artifact_repository(place)
    finally:
        mlflow.set_tracking_uri(before)  # type: ignore[arg-type]
    files.download_artifacts("result.json", str(folder))
    if any(item.plot for item in read_result(folder).items):
        files.download_artifacts("plots", str(folder))
    return folder
