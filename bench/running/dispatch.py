"""Hands jobs to the workers and shows their progress, or answers them from the cache."""

import contextlib
from collections.abc import Sequence
from functools import partial
from typing import Any

from joblib import cpu_count
from rich.progress import track

from bench import cache
from bench.display import console
from bench.errors import is_disk_full
from bench.executors import Executor, Failure, Job, attempt, deadline
from bench.paths import scratch_folder


class Dispatcher:
    def __init__(
        self, executor: Executor, workers: int | None, *, is_quiet: bool = False, timeout: float | None = None
    ) -> None:
        self._executor, self._workers = executor, workers or cpu_count()
        self._timeout = timeout
        self._is_quiet, self._has_shown_trace = is_quiet, False

    def map(self, jobs: Sequence[Job], label: str) -> list[Any]:
        """Each job's value or `Failure`, in order. A job is one item's, and has its time limit."""
        if not (self._timeout and jobs):
            return self.map_untimed(jobs, label)
        with scratch_folder() as scratch:
            markers, caller = [scratch / str(index) for index in range(len(jobs))], deadline.this_process()
            timed = [
                partial(deadline.within, self._timeout, m, caller, job)
                for m, job in zip(markers, jobs, strict=True)
            ]
            overdue = Failure(deadline.overdue_message(self._timeout))
            return [
                overdue if isinstance(value, Failure) and deadline.is_overdue(marker) else value
                for value, marker in zip(self.map_untimed(timed, label), markers, strict=True)
            ]

    def map_untimed(self, jobs: Sequence[Job], label: str) -> list[Any]:
        values: list[Any] = [None] * len(jobs)
        if not jobs:
            return values
        finished = self._executor.map([partial(_unless_disk_is_full, job) for job in jobs], self._workers)
        if console.err.is_terminal:
            finished = iter(track(finished, label, len(jobs), console=console.err, transient=True))
        elif not self._is_quiet:
            console.say(f"{label}: {len(jobs)}")
        for index, value in finished:
            if isinstance(value, OSError):
                raise value
            values[index] = value
            if isinstance(value, Failure) and value.trace and not self._has_shown_trace:
                self._has_shown_trace = True  # A bug in a method: its author needs one traceback.
                console.say(value.trace)
        return values

    def recall_or_map(self, jobs: Sequence[Job], label: str) -> list[Any]:
        """As `map`, for jobs that the cache may answer."""
        values = [from_cache(job) for job in jobs]
        computed = iter(
            self.map([job for job, value in zip(jobs, values, strict=True) if value is None], label)
        )
        return [next(computed) if value is None else value for value in values]


def from_cache(job: Job) -> Any:
    """The job's value if it needs no computing, else None. A cached run then starts no worker."""
    with cache.recall_only(), contextlib.suppress(cache.CacheMiss):
        value = attempt(job)
        return None if isinstance(value, Failure) else value
    return None


def _unless_disk_is_full(job: Job) -> Any:
    """A full disk is no item's fault. Its error comes back as a value, and ends the run."""
    try:
        return job()
    except OSError as error:
        if is_disk_full(error):
            return error
        raise
