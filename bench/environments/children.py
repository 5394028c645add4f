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
    """A process that runs serve.py. Requests and replies have their own pipes, so a script may print."""

    def __init__(self, environment: Environment, script: Path, folder: Path) -> None:
        self._name = script.name
        self._counted_seconds = 0.0
        request_reader, request_writer = os.pipe()
        reply_reader, reply_writer = os.pipe()
        self._requests = os.fdopen(request_writer, "w")
        self._replies = os.fdopen(reply_reader, "rb")
        python = [str(environment.python), "-I", "-u", "-X", "faulthandler"]
        command = [*python, str(_SERVE), str(script), str(request_reader), str(reply_writer)]
        try:
            self._process = GuardedProcess(command, environment, folder, (request_reader, reply_writer))
        finally:
            os.close(request_reader)
            os.close(reply_writer)

    @property
    def is_alive(self) -> bool:
        return self._process.popen.poll() is None

    def ask(self, request: Path, timeout: float) -> str | None:
        """Send a request's file, and wait for the reply. Raises `InputError` if none comes.

        Returns the last lines that the script printed if its `predict` raised an error, and else None.
        """
        with contextlib.suppress(BrokenPipeError):
            print(json.dumps(str(request)), file=self._requests, flush=True)
        reply = self._wait_for_reply(timeout)
        journal.replay(journal.Journal(cpu_seconds=reply["cpu_seconds"] - self._counted_seconds))
        self._counted_seconds = reply["cpu_seconds"]
        error_output = None
        if reply["failed"]:
            error_output = self._process.last_lines()
        self._process.clear_output()
        return error_output

    def stop(self) -> None:
        self._process.close()
        self._replies.close()
        with contextlib.suppress(BrokenPipeError):
            self._requests.close()
        # An ended child's CPU time is added to the worker's own. Take out what `ask` has already counted.
        journal.replay(journal.Journal(cpu_seconds=-self._counted_seconds))

    def _wait_for_reply(self, timeout: float) -> dict[str, Any]:
        deadline = time.monotonic() + timeout
        with selectors.DefaultSelector() as selector:
            selector.register(self._replies, selectors.EVENT_READ)
            # The pipe alone would not tell of a crash: a process that the script forked may hold it open.
            while time.monotonic() < deadline:
                if selector.select(_POLL_SECONDS):
                    line = self._replies.readline()
                    if line:
                        return json.loads(line)
                    selector.unregister(self._replies)
                if not self.is_alive:
                    raise InputError(f"{self._name} {self._process.describe_exit()}")
        raise InputError(f"{self._name} {self._process.describe_timeout(timeout)}")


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
        least_recent = next(iter(_children))
        _children.pop(least_recent).stop()
    if key in _children:
        child = _children.pop(key)  # It is put back below, as the most recent.
    else:
        child = Child(environment, script, folder)
    try:
        error_output = child.ask(request, timeout)
    except BaseException:  # Also on Ctrl-C, or its late reply would be taken for the next item's.
        child.stop()
        raise
    _children[key] = child
    if error_output:
        raise InputError(f"{script.name} raised an error. Its last lines:\n{error_output}")


@atexit.register
def stop_all() -> None:
    while _children:
        _, child = _children.popitem()
        child.stop()
