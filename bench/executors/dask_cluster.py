"""Runs jobs on a dask.distributed cluster."""

import contextlib
import logging
import multiprocessing
import os
import sys
import sysconfig
import tempfile
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cloudpickle
from pydantic import PositiveFloat

from bench.cache.libraries import library_version
from bench.config import registry
from bench.errors import InputError, describe
from bench.executors.compiler_lock import guard_compilation
from bench.executors.dask_pauses import PauseMonitor
from bench.executors.jobs import ONE_THREAD, Failure, Job, attempt
from bench.paths import cache_folder, data_folder, home

_POLL_SECONDS = 1.0
# Seeds, standard output and CPU clocks belong to the process, so a worker's threads must not overlap.
_one_job_at_a_time = threading.Lock()


@dataclass
class DaskExecutor:
    address: str | None = None
    """A running scheduler, as in tcp://host:8786. Without one, a cluster of `jobs` workers starts here."""
    timeout: PositiveFloat = 60.0
    """Seconds to wait for the scheduler, and for a worker when it has none or all are paused."""

    def __post_init__(self) -> None:
        self._resources = contextlib.ExitStack()
        self._client: Any = None

    def map(self, jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Any]]:
        import distributed

        if self._client is None:
            self._connect(workers)
        client = self._client
        environment = _Environment.of_this_process()
        waiting = deque(enumerate(jobs))
        running: dict[Any, int] = {}
        pauses = PauseMonitor(client, self.timeout)
        while waiting or running:
            # dask blames a death on every job that the worker held, so each holds only one.
            live = self._live_workers()
            for future in pauses.stranded(running):
                index = running.pop(future)
                future.cancel()
                waiting.appendleft((index, jobs[index]))
            free = live - pauses.paused_workers - len(running)
            for _ in range(min(free, len(waiting))):
                index, job = waiting.popleft()
                future = client.submit(_run_job, environment, cloudpickle.dumps(job), pure=False)
                running[future] = index
            if not running:
                time.sleep(_POLL_SECONDS)
            with contextlib.suppress(TimeoutError), client.as_current():
                distributed.wait(list(running), _POLL_SECONDS, return_when="FIRST_COMPLETED")
            finished = [future for future in running if future.done()]
            for future in finished:
                yield running.pop(future), _outcome(future)

    def close(self) -> None:
        self._resources.close()
        self._client = None

    def _connect(self, workers: int) -> None:
        import dask
        import distributed

        # Importing this registers the start method "loky" with multiprocessing.
        from joblib.externals.loky.backend import context  # noqa: F401

        settings = {
            "distributed.admin.large-graph-warning-threshold": "1TB",
            # Unlike Python's own, loky's processes do not run the user's script again.
            "distributed.worker.multiprocessing-method": "loky",
        }
        self._resources.enter_context(dask.config.set(settings))
        cluster = self.address or self._start_cluster(workers)
        try:
            client = distributed.Client(cluster, timeout=self.timeout, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"No dask scheduler answers at {self.address}: {describe(error)}") from None
        self._client = self._resources.enter_context(client)
        if self.address:
            self._check_workers()

    def _start_cluster(self, workers: int) -> Any:
        import distributed

        cluster = distributed.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            memory_limit=None,
            silence_logs=logging.CRITICAL,
            env=ONE_THREAD,
        )
        return self._resources.enter_context(cluster)

    def _live_workers(self) -> int:
        """How many workers there are. Waits up to `timeout` for the first."""
        deadline = time.monotonic() + self.timeout
        while self._client.status == "running" and time.monotonic() < deadline:
            with contextlib.suppress(OSError):
                count = len(self._client.nthreads())
                if count > 0:
                    return count
            time.sleep(_POLL_SECONDS / 4)
        raise InputError("The dask cluster is gone or has no workers. Start it: the same command resumes.")

    def _check_workers(self) -> None:
        self._live_workers()
        cache_folder().mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=cache_folder(), prefix=".partial-") as token:
            try:
                faults = self._client.run(_worker_fault, Path(token.name), library_version("mir-bench"))
            except Exception as error:
                raise InputError(
                    f"A dask worker cannot run mir-bench. Install it there. {describe(error)}"
                ) from None
        for worker, fault in faults.items():
            if fault:
                raise InputError(f"The dask worker {worker} {fault}")


@dataclass(frozen=True)
class _Environment:
    """The folders of the run, which a worker that was started elsewhere must use too."""

    variables: dict[str, str]
    plugin_folders: list[str]

    @classmethod
    def of_this_process(cls) -> "_Environment":
        variables = {
            "BENCH_HOME": str(home()),
            "BENCH_CACHE": str(cache_folder()),
            "BENCH_DATA": str(data_folder("")),
        }
        plugin_folders = [str(folder) for folder in registry.plugin_folders()]
        return cls(variables, plugin_folders)

    def apply(self) -> None:
        os.environ.update(self.variables)
        for folder in self.plugin_folders:
            if folder not in sys.path:
                sys.path.append(folder)


def _run_job(environment: _Environment, pickled_job: bytes) -> bytes:
    """Jobs and values travel as bytes, since the scheduler cannot import a user's plug-in."""
    from threadpoolctl import threadpool_limits

    def load_and_run() -> Any:
        job = cloudpickle.loads(pickled_job)
        return job()

    with _one_job_at_a_time, threadpool_limits(1):
        environment.apply()
        multiprocessing.current_process().daemon = False  # Or a method could start no pool of its own.
        guard_compilation()
        return cloudpickle.dumps(attempt(load_and_run))


def _outcome(future: Any) -> Any:
    import distributed

    try:
        return cloudpickle.loads(future.result())
    except distributed.KilledWorker:
        return Failure("every worker process that took it died: it crashes, or runs out of memory")
    except Exception as error:
        return Failure(f"the cluster lost it: {describe(error)}")


def _worker_fault(token: Path, version: str | None) -> str | None:
    """Why this worker must not be used, or None. `token` is a file that the run has put in its cache."""
    if not token.exists():
        return f"cannot see the cache at {token.parent}. Put BENCH_CACHE on a disk that all workers share."
    own_version = library_version("mir-bench")
    if own_version != version:
        return f"has mir-bench {own_version}, and this machine has {version}. Install the same."
    edited = _module_edited_since_start()
    if edited:
        return f"may hold an old {edited}, which was edited after it started. Restart the workers."
    return None


def _module_edited_since_start() -> str | None:
    """The file of an imported module, other than an installed library's, that is newer than this process."""
    import psutil

    libraries = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
    started = psutil.Process().create_time() + 1  # The system reports it up to a second early.
    for module in list(sys.modules.values()):
        path = getattr(module, "__dict__", {}).get("__file__") or ""
        if not path.startswith(libraries) and os.path.isfile(path) and os.path.getmtime(path) > started:
            return path
    return None
