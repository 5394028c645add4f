"""Runs jobs on this machine."""

import os
import signal
import sys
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
