"""Watches for dask workers that have paused at their memory limit, and would hold a job for ever."""

import time
from collections.abc import Collection
from typing import Any

from bench.display.console import say
from bench.errors import InputError

_REMEDY = "Restart it, or raise its --memory-limit."
_LOOK_SECONDS = 1.0


class Pauses:
    def __init__(self, client: Any, patience: float) -> None:
        self._client, self._patience = client, patience
        self._named: set[str] = set()
        self._last_look, self._last_work = -_LOOK_SECONDS, time.monotonic()
        self.idle = 0
        """How many workers are paused with no job under way."""

    def stranded(self, futures: Collection[Any]) -> list[Any]:
        """Those that wait on a paused worker. Raises `InputError` once all workers have long been so."""
        if time.monotonic() - self._last_look < _LOOK_SECONDS:
            return []
        self._last_look = time.monotonic()
        states = self._client.run_on_scheduler(_worker_states())
        idle = {
            address: keys
            for address, (is_paused, is_busy, keys) in states.items()
            if is_paused and not is_busy
        }
        for address in idle.keys() - self._named:
            say(f"The dask worker {address} has paused at its memory limit, and takes no items. {_REMEDY}")
        self._named |= idle.keys()
        self.idle = len(idle)
        if len(idle) < max(len(states), 1):
            self._last_work = self._last_look
        elif self._last_look - self._last_work > self._patience:
            raise InputError(
                f"Every dask worker has paused at its memory limit. {_REMEDY} The same command resumes."
            )
        return [future for future in futures if any(future.key in keys for keys in idle.values())]


def _worker_states() -> Any:
    """A local function travels as code, since the scheduler need not have mir-bench."""

    def states(dask_scheduler: Any) -> dict[str, tuple[bool, bool, list[str]]]:
        return {
            address: (
                worker.status.name == "paused",
                bool(worker.executing),
                [t.key for t in worker.processing],
            )
            for address, worker in dask_scheduler.workers.items()
        }

    return states
