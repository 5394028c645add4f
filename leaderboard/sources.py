"""Finds the results to show, in folders and in MLflow stores."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import results
from bench.display.console import say
from bench.errors import InputError, describe
from bench.results import Result, mlflow_store

SHIPPED = Path(__file__).parent / "results"


@dataclass(frozen=True)
class Stored:
    result: Result
    folder: Path
    """Where its pictures are, if it has any."""


def from_path(path: Path) -> Iterator[Stored]:
    """A damaged result is named and left out."""
    for file in results.result_files(path):
        try:
            yield Stored(results.read_result(file), file.parent)
        except InputError as error:
            say(f"Left out: {error}")


def from_mlflow(uri: str | None, scratch: Path) -> Iterator[Stored]:
    """The finished runs that mir-bench logged to a store, in any experiment. Files go to `scratch`."""
    uri = uri or mlflow_store.tracking_uri()
    if uri.startswith("sqlite:///") and not Path(uri.removeprefix("sqlite:///")).is_file():
        raise InputError(f"There is no MLflow store at {uri}.")
    try:
        client = mlflow_store.open_client(uri)
        experiments = [
            experiment.experiment_id for experiment in mlflow_store.pages(client.search_experiments)
        ]
        query = f"tags.`{mlflow_store.RUN_ID_TAG}` != '' and attributes.status = 'FINISHED'"
        runs = list(mlflow_store.pages(client.search_runs, experiments, query))
    except Exception as error:
        raise InputError(f"Cannot read the MLflow store: {describe(error)}") from None
    for number, run in enumerate(runs):
        folder = scratch / str(number)
        folder.mkdir()
        try:
            client.download_artifacts(run.info.run_id, "result.json", str(folder))
            result = results.read_result(folder)
            if any(item.plot for item in result.items):
                client.download_artifacts(run.info.run_id, "plots", str(folder))
        except Exception as error:
            say(f"Left out MLflow run {run.info.run_id}: {describe(error)}")
        else:
            yield Stored(result, folder)


def newest(stored: Iterable[Stored]) -> list[Stored]:
    """The newest run of each command and of each config. Files scored with no `name=` are left out."""
    named = (s for s in stored if s.result.about.get("method", {}).get("named", True))
    # Of two copies of one run, the one with pictures comes last.
    ordered = sorted(named, key=lambda s: (s.result.created, any(item.plot for item in s.result.items)))
    by_command = {s.result.command: s for s in ordered}
    by_config = {_config_key(s.result): s for s in ordered if by_command[s.result.command] is s}
    return list({s.result.run_id: s for s in by_config.values()}.values())


def _config_key(result: Result) -> str:
    # A system that is scored again under its name replaces its row, wherever its files now lie.
    config = result.settings if result.protocol else [item.id for item in result.items]
    return json.dumps([result.task, result.method, result.dataset, config], sort_keys=True)
