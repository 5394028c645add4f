"""Finds the runs that mir-bench logged to any MLflow store, and writes nothing to it."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import yaml

from bench.display.console import say
from bench.errors import InputError, describe
from bench.results.mlflow_client import ARTIFACTS, configure_mlflow, is_folder_store
from bench.results.mlflow_internals import finished_runs
from bench.results.mlflow_schema import database_file, is_database, reading, schema_age, shown
from bench.results.mlflow_store import RUN_ID_TAG, is_unreachable, pages
from bench.results.reading import read_result
from bench.results.result import Result

_FINISHED_IN_FILES = 3  # The status of a finished run in a `meta.yaml`.


def logged_results(uri: str, scratch: Path) -> Iterator[tuple[Result, Path]]:
    """Each finished run, in any experiment, with the folder of its pictures. Remote files go to `scratch`."""
    for number, (mlflow_id, artifact_uri) in enumerate(_find_runs(uri)):
        try:
            folder = _local_path(artifact_uri)
            if folder is None:
                folder = scratch / str(number)
                _download(uri, artifact_uri, folder)
            result = read_result(folder / "result.json")
        except Exception as error:
            if is_unreachable(error):
                raise InputError(f"Cannot read the MLflow store: {describe(error)}") from None
            say(f"Left out MLflow run {mlflow_id}: {describe(error)}")
        else:
            yield result, folder


def _find_runs(uri: str) -> list[tuple[str, str]]:
    """MLflow's id and the artifact URI of each finished run of ours."""
    if is_database(uri):
        return _runs_in_database(uri)
    if is_folder_store(uri):
        return _runs_in_folder(uri)
    return _runs_on_server(uri)


def _runs_in_database(uri: str) -> list[tuple[str, str]]:
    database = database_file(uri)
    if database and not database.is_file():
        raise InputError(f"There is no MLflow store at {uri}.")
    with reading(uri) as connection:
        age = schema_age(connection, uri)
        if age == "empty":
            return []
        if age == "newer":
            say(f"{shown(uri)} has a newer schema than this MLflow knows. Its runs are still read.")
        stored_runs = finished_runs(connection, RUN_ID_TAG)

    runs = []
    for mlflow_id, artifact_uri in stored_runs:
        if database:
            # A store that was moved or copied has its files beside it, wherever it says that they are.
            beside = database.parent / ARTIFACTS / mlflow_id / "artifacts"
            if beside.is_dir():
                artifact_uri = beside.as_uri()
        runs.append((mlflow_id, artifact_uri))
    return runs


def _runs_in_folder(uri: str) -> list[tuple[str, str]]:
    """Read a store of plain files by its layout, since MLflow's client may refuse it or write to it.

    tests/bench/results/test_other_stores.py reads one that the installed MLflow wrote.
    """
    root = _local_path(uri)
    if root is None or not root.is_dir():
        message = f"There is no MLflow store at {uri}."
        if root and root.is_file():
            message += f" For a SQLite file, write sqlite:///{root}."
        raise InputError(message)
    runs = []
    for tag in sorted(root.glob(f"[!.]*/*/tags/{RUN_ID_TAG}")):
        folder = tag.parent.parent
        try:
            meta = dict(yaml.safe_load((folder / "meta.yaml").read_bytes()))
        except (OSError, TypeError, ValueError, yaml.YAMLError):
            say(f"Left out MLflow run {folder.name}: its meta.yaml cannot be read")
            continue
        if meta.get("status") != _FINISHED_IN_FILES or meta.get("lifecycle_stage") != "active":
            continue
        artifacts = meta.get("artifact_uri")
        if (folder / "artifacts/result.json").exists():
            artifacts = folder / "artifacts"
        runs.append((folder.name, str(artifacts)))
    return runs


def _runs_on_server(uri: str) -> list[tuple[str, str]]:
    configure_mlflow()
    from mlflow import MlflowClient

    try:
        client = MlflowClient(uri)
        experiments = [experiment.experiment_id for experiment in pages(client.search_experiments)]
        if not experiments:
            return []
        query = f"tags.`{RUN_ID_TAG}` != '' and attributes.status = 'FINISHED'"
        runs = pages(client.search_runs, experiments, query)
        return [(run.info.run_id, run.info.artifact_uri) for run in runs]
    except Exception as error:
        raise InputError(f"Cannot read the MLflow store: {describe(error)}") from None


def _local_path(uri: str) -> Path | None:
    """The path that a URI names on this machine. None for a remote one."""
    url = urlparse(uri)
    if url.scheme == "file":
        return Path(url2pathname(url.path))
    if len(url.scheme) < 2:  # One letter is a drive.
        return Path(uri).expanduser()
    return None


def _download(uri: str, artifact_uri: str, folder: Path) -> None:
    """Fetch a run's result and any pictures from the store at `uri` into the new `folder`."""
    configure_mlflow()
    import mlflow
    from mlflow.artifacts import download_artifacts

    folder.mkdir()
    root = artifact_uri.rstrip("/")
    previous_uri = mlflow.get_tracking_uri() if mlflow.is_tracking_uri_set() else None
    mlflow.set_tracking_uri(uri)  # A server's own files are named relative to it.
    try:
        download_artifacts(f"{root}/result.json", dst_path=str(folder))
        if any(item.plot for item in read_result(folder).items):
            download_artifacts(f"{root}/plots", dst_path=str(folder))
    finally:
        mlflow.set_tracking_uri(previous_uri)  # type: ignore[arg-type]
