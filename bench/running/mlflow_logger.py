"""Logs to MLflow in the background. The result folder comes first, so a store that is down loses nothing."""

import functools
from concurrent.futures import BrokenExecutor, Future
from pathlib import Path
from typing import Any

from bench.display import console
from bench.errors import describe
from bench.executors import Failure
from bench.executors.local import Worker
from bench.paths import results_folder
from bench.results import Result
from bench.results.mlflow_client import import_mlflow
from bench.results.mlflow_schema import StoreError
from bench.results.mlflow_store import log_folder

_LONGEST_REASON = 500
_refusals: list[StoreError] = []
"""Of the logging process, which lasts for one sweep."""


class MlflowLogger:
    """Logs from a process of its own, which loads MLflow (some seconds) while the run works."""

    def __init__(self) -> None:
        self._pending: dict[str, Future[Any]] = {}
        self._worker = Worker()
        self._worker.submit(import_mlflow)

    def __enter__(self) -> "MlflowLogger":
        return self

    def log(self, result: Result) -> None:
        job = functools.partial(_log_until_refused, results_folder() / result.run_id)
        try:
            self._pending[result.run_id] = self._worker.submit(job)
        except BrokenExecutor:  # It was killed while the run worked.
            self._worker.stop()
            self._worker = Worker()
            self._pending[result.run_id] = self._worker.submit(job)

    def __exit__(self, *exception: object) -> None:
        unlogged: dict[str, list[str]] = {}
        try:
            for run_id, future in self._pending.items():
                reason = _why_unlogged(future)
                if reason:
                    unlogged.setdefault(reason[:_LONGEST_REASON], []).append(run_id)
        finally:
            self._worker.stop()
        for reason, run_ids in unlogged.items():
            runs = "the run" if len(run_ids) == 1 else f"{len(run_ids)} runs"
            console.say(
                f"Warning: MLflow did not take {runs} ({reason}).\n"
                f"The results are on disk. Log them later with: bench log {' '.join(run_ids)}"
            )


def _why_unlogged(future: "Future[Any]") -> str | None:
    error = future.exception()
    if error:
        return describe(error)
    outcome = future.result()
    if isinstance(outcome, Failure):
        return outcome.message
    return None


def _log_until_refused(folder: Path) -> None:
    """A server that never answers costs a sweep one wait, not one for each run."""
    if _refusals:
        raise _refusals[0]
    try:
        log_folder(folder)
    except StoreError as error:
        _refusals.append(error)
        raise
