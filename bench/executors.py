"""Where jobs run. A job that raises, or whose worker dies, fails alone."""

import os
import signal
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import redirect_stdout
from dataclasses import dataclass
from typing import Any, Protocol

from bench.compiler_lock import guard_compilation
from bench.errors import InputError, describe

Job = Callable[[], Any]

# One thread a worker: cores are not oversubscribed, and sums add up in the same order for any `jobs`.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR")} | {
    "VECLIB_MAXIMUM_THREADS": "1"
}


@dataclass(frozen=True)
class Failure:
    message: str
    trace: str | None = None
    """None where the cause is bad input or a dead worker."""


class Executor(Protocol):
    def map(self, jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Any]]:
        """Yield (index, value or `Failure`) as jobs finish."""

    def close(self) -> None: ...


def attempt(job: Job) -> Any:
    """The job's value, or its `Failure`. What it prints goes to standard error, to keep `--json` clean."""
    try:
        with redirect_stdout(sys.stderr):
            return job()
    except (Exception, SystemExit) as error:
        return Failure(describe(error), None if isinstance(error, InputError) else traceback.format_exc())


class Worker:
    """One process with a queue of its own, so that its death is pinned on the one job that it ran."""

    def __init__(self) -> None:
        from joblib.externals.loky import ProcessPoolExecutor

        self._pool = ProcessPoolExecutor(
            1, initializer=_start_worker, initargs=(os.getpid(),), env=ONE_THREAD
        )

    def submit(self, job: Job) -> "Future[Any]":
        return self._pool.submit(attempt, job)

    def stop(self) -> None:
        self._pool.shutdown(kill_workers=True)


def _start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent handles Ctrl-C.
    os.dup2(2, 1)
    guard_compilation()
    # loky retires a worker that has grown by 300 MB, as imports alone can, and may lose the next job.
    vars(sys.modules["joblib.externals.loky.process_executor"])["_MEMORY_LEAK_CHECK_DELAY"] = float("inf")

    def exit_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()


@dataclass
class LocalExecutor:
    """Worker processes on this machine, started on first need and kept for a whole sweep."""

    def __post_init__(self) -> None:
        self._workers: list[Worker] = []

    def map(self, jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Any]]:
        waiting = deque(enumerate(jobs))
        running: dict[Future[Any], tuple[int, Worker]] = {}
        while waiting or running:
            while waiting and len(running) < workers:
                worker = self._idle_worker([busy for _, busy in running.values()])
                try:
                    running[worker.submit(waiting[0][1])] = (waiting[0][0], worker)
                    waiting.popleft()
                except BrokenExecutor:  # It died between jobs.
                    self._discard(worker)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                index, worker = running.pop(future)
                try:
                    outcome = future.result()
                except BrokenExecutor:
                    self._discard(worker)
                    outcome = Failure("its worker process died: it crashed, was killed or ran out of memory")
                except Exception as error:
                    outcome = Failure(f"it could not pass between processes: {describe(error)}")
                yield index, outcome

    def close(self) -> None:
        for worker in list(self._workers):
            self._discard(worker)

    def _idle_worker(self, busy: Sequence[Worker]) -> Worker:
        if len(busy) == len(self._workers):
            self._workers.append(Worker())
        return next(worker for worker in self._workers if worker not in busy)

    def _discard(self, worker: Worker) -> None:
        self._workers.remove(worker)
        worker.stop()


@dataclass
class InlineExecutor:
    """The calling process, for debuggers and profilers. A crash ends the run."""

    def map(self, jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Any]]:
        from threadpoolctl import threadpool_limits

        guard_compilation()
        with threadpool_limits(1):
            for index, job in enumerate(jobs):
                yield index, attempt(job)

    def close(self) -> None:
        """There is nothing to release."""
