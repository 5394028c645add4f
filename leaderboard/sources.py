"""Finds the results to show, in folders and in MLflow stores."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import results
from bench.display.console import say
from bench.errors import InputError
from bench.results import Result
from bench.results.mlflow_client import tracking_uri
from bench.results.mlflow_reading import logged_results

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
    """The finished runs that mir-bench logged to a store, in any experiment. Remote files go to `scratch`."""
    return (Stored(*found) for found in logged_results(uri or tracking_uri(), scratch))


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
