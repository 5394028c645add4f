"""A second process that takes a few jobs off a command which has no workers."""

from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import Any

from bench.executors.jobs import Failure, Job
from bench.executors.local import Worker


class Assistant:
    """Runs jobs in one worker. The calling process runs any job that fails there, so a job may run twice."""

    def __init__(self, *, is_wanted: bool = True) -> None:
        self._worker = Worker() if is_wanted else None

    def start(self, jobs: Sequence[Job]) -> Iterator[Any]:
        """Submit all the jobs now. The iterator waits for each value when it is asked for it."""
        futures = [self._submit(job) for job in jobs]
        return map(_result_or_run_here, futures, jobs)

    def close(self) -> None:
        if self._worker:
            self._worker.stop()

    def _submit(self, job: Job) -> "Future[Any] | None":
        if self._worker is None:
            return None
        try:
            return self._worker.submit(job)
        except BrokenExecutor:
            return None


def _result_or_run_here(future: "Future[Any] | None", job: Job) -> Any:
    if future is None or future.exception() or isinstance(future.result(), Failure):
        return job()
    return future.result()
