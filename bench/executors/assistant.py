"""A second process that takes a few jobs off a command which has no workers."""

import contextlib
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import Any

from bench.executors.jobs import Failure, Job
from bench.executors.local import Worker


class Assistant:
    """Whatever it does not do, for any reason, the calling process does. So a job may run twice."""

    def __init__(self, *, is_wanted: bool = True) -> None:
        self._worker = Worker() if is_wanted else None

    def start(self, jobs: Sequence[Job]) -> Iterator[Any]:
        """Hand over all the jobs now. Their values are waited for as they are read."""
        futures = [self._submit(job) for job in jobs]
        return map(_value, futures, jobs)

    def close(self) -> None:
        if self._worker:
            self._worker.stop()

    def _submit(self, job: Job) -> "Future[Any] | None":
        with contextlib.suppress(BrokenExecutor):
            return self._worker.submit(job) if self._worker else None
        return None


def _value(future: "Future[Any] | None", job: Job) -> Any:
    if future is None or future.exception() or isinstance(future.result(), Failure):
        return job()
    return future.result()
