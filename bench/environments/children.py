"""The processes that keep scripts' models loaded. They belong to the worker, since methods are copied."""

import atexit
import contextlib
import json
import os
import selectors
import time
from pathlib import Path
from typing import Any

from bench import journal
from bench.environments.process import GuardedProcess
from bench.environments.store import Environment
from bench.errors import InputError

_SERVE = Path(__file__).with_name("serve.py")
_POLL_SECONDS = 0.2
_MOST_CHILDREN = 3  # A sweep over many models must not keep them all in memory.


class Child:
    """One run of serve.py. It has pipes of its own, apart from what the script prints."""

    def __init__(self, environment: Environment, script: Path, folder: Path) -> None:
        self._name, self._counted_seconds = script.name, 0.0
        (their_requests, requests), (replies, their_replies) = os.pipe(), os.pipe()
        self._requests, self._replies = os.fdopen(requests, "w"), os.fdopen(replies, "rb")
        theirs = (their_requests, their_replies)
        words = (environment.python, "-I", "-u", "-X", "faulthandler", _SERVE, script, *theirs)
        try:
            self._process = GuardedProcess(list(map(str, words)), environment, folder, theirs)
        finally:
            for pipe in theirs:
                os.close(pipe)

    @property
    def is_alive(self) -> bool:
        return self._process.popen.poll() is None

    def ask(self, request: Path, timeout: float) -> str | None:
        """Its last lines if `predict` raised, else None. Raises `InputError` if it gives no reply."""
        with contextlib.suppress(BrokenPipeError):
            print(json.dumps(str(request)), file=self._requests, flush=True)
        reply = self._reply(timeout)
        spent, self._counted_seconds = reply["cpu_seconds"] - self._counted_seconds, reply["cpu_seconds"]
        journal.replay(journal.Journal(cpu_seconds=spent))
        said = self._process.last_lines() if reply["failed"] else None
        self._process.forget_output()
        return said

    def stop(self) -> None:
        self._process.close()
        self._replies.close()
        with contextlib.suppress(BrokenPipeError):
            self._requests.close()
        # Once it has ended, the worker's own clock includes all its time, which items have paid for.
        journal.replay(journal.Journal(cpu_seconds=-self._counted_seconds))

    def _reply(self, timeout: float) -> dict[str, Any]:
        deadline = time.monotonic() + timeout
        with selectors.DefaultSelector() as selector:
            selector.register(self._replies, selectors.EVENT_READ)
            # The pipe alone would not tell of a crash: a process that the script forked may hold it open.
            while time.monotonic() < deadline:
                if selector.select(_POLL_SECONDS):
                    if line := self._replies.readline():
                        return json.loads(line)
                    selector.unregister(self._replies)
                if not self.is_alive:
                    raise InputError(f"{self._name} {self._process.how_it_ended()}")
        raise InputError(f"{self._name} {self._process.ran_past(timeout)}")


_children: dict[tuple[Environment, Path, Path, str], Child] = {}
"""The least recently used first."""


def ask(
    environment: Environment, script: Path, folder: Path, code: str, request: Path, timeout: float
) -> None:
    """Have the script's child answer a request. `code` hashes the script, so that an edit gets a new one."""
    key = (environment, script, folder, code)
    if key in _children and not _children[key].is_alive:
        _children.pop(key).stop()
    if key not in _children and len(_children) == _MOST_CHILDREN:
        _children.pop(next(iter(_children))).stop()
    child = _children.pop(key, None) or Child(environment, script, folder)
    try:
        said = child.ask(request, timeout)
    except BaseException:  # Also on Ctrl-C, or its late reply would be taken for the next item's.
        child.stop()
        raise
    _children[key] = child
    if said:
        raise InputError(f"{script.name} raised an error. Its last lines:\n{said}")


@atexit.register
def stop_all() -> None:
    while _children:
        _children.popitem()[1].stop()
