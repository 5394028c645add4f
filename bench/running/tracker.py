"""Logs to MLflow in the background. The result folder comes first, so a store that is down loses nothing."""

import functools
from concurrent.futures import BrokenExecutor, Future
from typing import Any

from bench.display import console
from bench.errors import describe
from bench.executors import Failure
from bench.executors.local import Worker
from bench.paths import results_folder
from bench.results import Result
from bench.results.mlflow_store import import_mlflow, log_folder

_LONGEST_REASON = 300


class Tracker:
    """Logs from a process of its own, which loads MLflow (some seconds) while the run works."""

    def __init__(self) -> None:
        self.unlogged: list[str] = []
        self._pending: dict[str, Future[Any]] = {}
        self._worker = Worker()
        self._worker.submit(import_mlflow)

    def __enter__(self) -> "Tracker":
        return self

    def log(self, result: Result) -> None:
        job = functools.partial(log_folder, results_folder() / result.run_id)
        try:
            self._pending[result.run_id] = self._worker.submit(job)
        except BrokenExecutor:  # It was killed while the run worked.
            self._worker.stop()
            self._worker = Worker()
            self._pending[result.run_id] = self._worker.submit(job)

    def __exit__(self, *exception: object) -> None:
        try:
            for run_id, future in self._pending.items():
                failure = Failure(describe(error)) if (error := future.exception()) else future.result()
                if isinstance(failure, Failure):
                    self.unlogged.append(run_id)
                    console.say(
                        f"Warning: MLflow did not take the run ({failure.message[:_LONGEST_REASON]}).\n"
                        f"The result is on disk. Log it later with: bench log {run_id}"
                    )
        finally:
            self._worker.stop()
