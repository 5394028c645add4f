"""Watches for dask workers that have paused at their memory limit, and would hold a job for ever."""

import time
from collections.abc import Collection
from typing import Any

from bench.display.console import say
from bench.errors import InputError

_REMEDY = "Restart it, or raise its --memory-limit."
_CHECK_SECONDS = 1.0


class PauseMonitor:
    """Asks the scheduler about its workers, at most once a second. `timeout` is in seconds."""

    def __init__(self, client: Any, timeout: float) -> None:
        self._client = client
        self._timeout = timeout
        self._reported: set[str] = set()
        self._last_check = -_CHECK_SECONDS
        self._last_active = time.monotonic()
        self.paused_workers = 0
        """How many workers are paused with no job under way."""

    def stranded(self, futures: Collection[Any]) -> list[Any]:
        """The futures that wait on a paused worker. Raises `InputError` if all stay paused for too long."""
        if time.monotonic() - self._last_check < _CHECK_SECONDS:
            return []
        self._last_check = time.monotonic()
        worker_count, paused = self._client.run_on_scheduler(_scheduler_query())
        self.paused_workers = len(paused)

        stranded_keys = set()
        for address, keys in paused.items():
            stranded_keys.update(keys)
            self._report_once(address)
        if not paused or len(paused) < worker_count:
            self._last_active = self._last_check
        elif self._last_check - self._last_active > self._timeout:
            raise InputError(
                f"Every dask worker has paused at its memory limit. {_REMEDY} The same command resumes."
            )
        return [future for future in futures if future.key in stranded_keys]

    def _report_once(self, address: str) -> None:
        if address not in self._reported:
            self._reported.add(address)
            say(f"The dask worker {address} has paused at its memory limit, and takes no items. {_REMEDY}")


def _scheduler_query() -> Any:
    """A function for the scheduler to run. A local one travels as code, so mir-bench need not be there."""

    def find_paused(dask_scheduler: Any) -> tuple[int, dict[str, list[str]]]:
        """The number of workers, and the keys of the tasks on each that is paused and runs nothing."""
        paused = {}
        for address, worker in dask_scheduler.workers.items():
            if worker.status.name == "paused" and not worker.executing:
                paused[address] = [task.key for task in worker.processing]
        return len(dask_scheduler.workers), paused

    return find_paused
