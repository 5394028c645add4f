"""Runs jobs on this machine."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from dataclasses import dataclass
from typing import Any

from bench.errors import describe
from bench.executors.compiler_lock import guard_compilation
from bench.executors.jobs import ONE_THREAD, Failure, Job, attempt


class Worker:
    """One process with a queue of its own, so that its death fails only the job that it was running."""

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
    os.dup2(2, 1)  # What compiled code prints goes to standard error too.
    guard_compilation()
    _disable_loky_memory_check()
    threading.Thread(target=_exit_with_parent, args=(parent,), daemon=True).start()


def _disable_loky_memory_check() -> None:
    """Keep loky from retiring this worker.

    loky retires a worker that has grown by 300 MB, as imports alone can, and may then lose the next job. It
    has no option for this, so we set its private delay between two checks.
    tests/bench/executors/test_loky.py fails if a new loky no longer goes by that constant.
    """
    from joblib.externals.loky import process_executor

    process_executor._MEMORY_LEAK_CHECK_DELAY = float("inf")


def _exit_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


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
                index, job = waiting.popleft()
                busy = [worker for _, worker in running.values()]
                future, worker = self._submit(job, busy)
                running[future] = (index, worker)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                index, worker = running.pop(future)
                yield index, self._outcome(future, worker)

    def close(self) -> None:
        for worker in list(self._workers):
            self._discard(worker)

    def _submit(self, job: Job, busy: Sequence[Worker]) -> tuple["Future[Any]", Worker]:
        while True:
            worker = self._idle_worker(busy)
            try:
                return worker.submit(job), worker
            except BrokenExecutor:  # It died between jobs.
                self._discard(worker)

    def _outcome(self, future: "Future[Any]", worker: Worker) -> Any:
        """The value of a finished job, or its `Failure`."""
        try:
            return future.result()
        except BrokenExecutor:
            self._discard(worker)
            return Failure("its worker process died: it crashed, was killed or ran out of memory")
        except Exception as error:
            return Failure(f"it could not pass between processes: {describe(error)}")

    def _idle_worker(self, busy: Sequence[Worker]) -> Worker:
        for worker in self._workers:
            if worker not in busy:
                return worker
        worker = Worker()
        self._workers.append(worker)
        return worker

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
