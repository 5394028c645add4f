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
from bench.executors.dask_pauses import Pauses
from bench.executors.jobs import ONE_THREAD, Failure, Job, attempt
from bench.paths import cache_folder, data_folder, home

_POLL_SECONDS = 1.0
# Seeds, standard output and CPU clocks belong to the process, so a worker with threads takes turns.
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

        client = self._client = self._client or self._connect(workers)
        setting, waiting = _Setting.here(), deque(enumerate(jobs))
        running: dict[Any, int] = {}
        pauses = Pauses(client, self.timeout)
        while waiting or running:
            # dask blames a death on every job that the worker held, so each holds only one.
            live = self._live_workers()
            for future in pauses.stranded(running):
                index = running.pop(future)
                future.cancel()
                waiting.appendleft((index, jobs[index]))
            free = live - pauses.idle - len(running)
            for _ in range(min(free, len(waiting))):
                index, job = waiting.popleft()
                running[client.submit(_run_job, setting, cloudpickle.dumps(job), pure=False)] = index
            if not running:
                time.sleep(_POLL_SECONDS)
            with contextlib.suppress(TimeoutError), client.as_current():
                distributed.wait(list(running), _POLL_SECONDS, return_when="FIRST_COMPLETED")
            for future in [future for future in running if future.done()]:
                yield running.pop(future), _outcome(future)

    def close(self) -> None:
        self._resources.close()
        self._client = None

    def _connect(self, workers: int) -> Any:
        import dask
        import distributed
        from joblib.externals.loky.backend import context  # noqa: F401

        settings = {
            "distributed.admin.large-graph-warning-threshold": "1TB",
            # Unlike Python's own, loky's processes do not run the user's script again.
            "distributed.worker.multiprocessing-method": "loky",
        }
        self._resources.enter_context(dask.config.set(settings))
        cluster = self.address or self._resources.enter_context(
            distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                memory_limit=None,
                silence_logs=logging.CRITICAL,
                env=ONE_THREAD,
            )
        )
        try:
            client = distributed.Client(cluster, timeout=self.timeout, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"No dask scheduler answers at {self.address}: {describe(error)}") from None
        self._client = self._resources.enter_context(client)
        if self.address:
            self._check_workers()
        return client

    def _live_workers(self) -> int:
        deadline = time.monotonic() + self.timeout
        while self._client.status == "running" and time.monotonic() < deadline:
            with contextlib.suppress(OSError):
                if count := len(self._client.nthreads()):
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
class _Setting:
    """What a worker that was started elsewhere must take over from the run."""

    variables: dict[str, str]
    plugin_folders: list[str]

    @classmethod
    def here(cls) -> "_Setting":
        folders = {"BENCH_HOME": home(), "BENCH_CACHE": cache_folder(), "BENCH_DATA": data_folder("")}
        return cls(
            {name: str(path) for name, path in folders.items()}, list(map(str, registry.plugin_folders()))
        )

    def adopt(self) -> None:
        os.environ.update(self.variables)
        sys.path.extend(folder for folder in self.plugin_folders if folder not in sys.path)


def _run_job(setting: _Setting, pickled_job: bytes) -> bytes:
    """Jobs and values travel as bytes, since the scheduler cannot import a user's plug-in."""
    from threadpoolctl import threadpool_limits

    with _one_job_at_a_time, threadpool_limits(1):
        setting.adopt()
        multiprocessing.current_process().daemon = False  # Or a method could start no pool of its own.
        guard_compilation()
        return cloudpickle.dumps(attempt(lambda: cloudpickle.loads(pickled_job)()))


def _outcome(future: Any) -> Any:
    import distributed

    try:
        return cloudpickle.loads(future.result())
    except distributed.KilledWorker:
        return Failure("every worker process that took it died: it crashes, or runs out of memory")
    except Exception as error:
        return Failure(f"the cluster lost it: {describe(error)}")


def _worker_fault(token: Path, version: str | None) -> str | None:
    """Why this worker's answers could not be trusted."""
    import psutil

    if not token.exists():
        return f"cannot see the cache at {token.parent}. Put BENCH_CACHE on a disk that all workers share."
    if library_version("mir-bench") != version:
        return (
            f"has mir-bench {library_version('mir-bench')}, and this machine has {version}. Install the same."
        )
    libraries = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
    started = psutil.Process().create_time() + 1  # The system reports it up to a second early.
    for module in list(sys.modules.values()):
        path = getattr(module, "__dict__", {}).get("__file__") or ""
        if not path.startswith(libraries) and os.path.isfile(path) and os.path.getmtime(path) > started:
            return f"may hold an old {path}, which was edited after it started. Restart the workers."
    return None
