"""Hands jobs to the workers and shows their progress, or answers them from the cache."""

import contextlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from joblib import cpu_count
from rich.progress import track

from bench import cache
from bench.cache import code_digests
from bench.config.building import build_executor
from bench.display import console
from bench.errors import is_disk_full
from bench.executors import Executor, Failure, InlineExecutor, Job, attempt, deadline
from bench.paths import scratch_folder
from bench.spec.run_spec import RunSpec


@dataclass(frozen=True)
class Dispatcher:
    """A run's workers."""

    executor: Executor
    count: int | None = None
    """How many. Default: one a core."""
    timeout: float | None = None
    """Seconds a job."""
    is_quiet: bool = False
    """Set to print no progress, where the output is not a terminal."""

    def quiet(self) -> "Dispatcher":
        return replace(self, is_quiet=True)

    def untimed(self) -> "Dispatcher":
        """For jobs that are not one item's."""
        return replace(self, timeout=None)

    def map(self, jobs: Sequence[Job], label: str) -> list[Any]:
        """Each job's value or `Failure`, in order."""
        if not jobs:
            return []
        if self.timeout:
            return self._map_within(self.timeout, jobs, label)
        sources = code_digests.hashed_sources()
        guarded = [partial(_run_guarded, job, sources) for job in jobs]
        finished = self.executor.map(guarded, self.count or cpu_count())
        values: list[Any] = [None] * len(jobs)
        has_shown_trace = False
        for index, value in self._with_progress(finished, label, len(jobs)):
            if isinstance(value, OSError):
                raise value
            values[index] = value
            if isinstance(value, Failure) and value.trace and not has_shown_trace:
                has_shown_trace = True  # A bug in a method: its author needs one traceback.
                console.say(value.trace)
        return values

    def recall_or_map(self, jobs: Sequence[Job], label: str) -> list[Any]:
        """As `map`, for jobs that the cache may answer."""
        values = [from_cache(job) for job in jobs]
        missing = [index for index, value in enumerate(values) if value is None]
        computed = self.map([jobs[index] for index in missing], label)
        for index, value in zip(missing, computed, strict=True):
            values[index] = value
        return values

    def _map_within(self, seconds: float, jobs: Sequence[Job], label: str) -> list[Any]:
        caller = deadline.this_process()
        with scratch_folder() as scratch:
            timed = []
            for index, job in enumerate(jobs):
                timed.append(partial(deadline.within, seconds, scratch / str(index), caller, job))
            values = self.untimed().map(timed, label)
            for index, value in enumerate(values):
                if isinstance(value, Failure) and deadline.is_overdue(scratch / str(index)):
                    values[index] = Failure(deadline.overdue_message(seconds))
        return values

    def _with_progress(self, finished: Iterable[Any], label: str, count: int) -> Iterable[Any]:
        if console.err.is_terminal:
            return track(finished, label, count, console=console.err, transient=True)
        if not self.is_quiet:
            console.say(f"{label}: {count}")
        return finished


class SharedExecutors(contextlib.ExitStack):
    """Starts each executor once for all the runs that name it, and closes them on exit."""

    def __init__(self) -> None:
        super().__init__()
        self._started: dict[str, Executor] = {}

    def workers_for(self, spec: RunSpec) -> Dispatcher:
        key = repr(spec.executor)
        if key not in self._started:
            self._started[key] = self.enter_context(contextlib.closing(build_executor(spec)))
        return Dispatcher(self._started[key], spec.settings.jobs, spec.settings.timeout)


def in_this_process() -> Dispatcher:
    return Dispatcher(InlineExecutor(), 1)


def from_cache(job: Job) -> Any:
    """The job's value if it needs no computing, else None. A cached run then starts no worker."""
    try:
        with cache.recall_only():
            value = attempt(job)
    except cache.CacheMiss:
        return None
    if isinstance(value, Failure):
        return None
    return value


def _run_guarded(job: Job, sources: code_digests.Checksums) -> Any:
    """A full disk is no item's fault. Its error comes back as a value, and ends the run."""
    try:
        with code_digests.using_keys_from(sources):
            return job()
    except OSError as error:
        if is_disk_full(error):
            return error
        raise
