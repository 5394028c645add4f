"""A time limit for one job. A worker that passes it ends itself, and its executor replaces it."""

import contextlib
import faulthandler
import os
import platform
import signal
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench.errors import InputError
from bench.executors.jobs import Job

_GRACE_SECONDS = 2.0


class _Overdue(BaseException):
    """Not an `Exception`, which a method's own handler might swallow."""


def within(seconds: float, marker: Path, caller: tuple[str, int], job: Job) -> Any:
    """Run a job for at most `seconds`, and return its value.

    `caller` is the `this_process()` of the process that made the job. There, a job that is overdue raises
    `InputError`. Any other process writes to the file `marker` and exits, so its caller must check that file.
    """
    if is_overdue(marker):  # A cluster gives the job of a dead worker to another.
        raise InputError(overdue_message(seconds))
    if this_process() == caller:
        with _interrupt_after(seconds):
            return job()
    with _exit_after(seconds, marker):
        return job()


def this_process() -> tuple[str, int]:
    return platform.node(), os.getpid()


def is_overdue(marker: Path) -> bool:
    return marker.exists() and marker.stat().st_size > 0


def overdue_message(seconds: float) -> str:
    return f"it timed out: it was stopped after {seconds:g} s (timeout={seconds:g})"


@contextlib.contextmanager
def _exit_after(seconds: float, marker: Path) -> Iterator[None]:
    """End this process and its children if the block takes too long."""

    def end() -> None:
        import psutil

        marker.write_text("overdue")
        for child in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                child.kill()
        os._exit(1)

    timer = threading.Timer(seconds, end)
    timer.daemon = True
    with marker.open("a") as stream:
        # The timer cannot run while compiled code holds the interpreter. This can, and writes to the marker.
        faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, file=stream, exit=True)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            faulthandler.cancel_dump_traceback_later()


@contextlib.contextmanager
def _interrupt_after(seconds: float) -> Iterator[None]:
    """With `executor=inline` there is no worker to end, and only Python code can be interrupted."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        raise InputError("timeout= needs worker processes here. Use executor=local.")

    def interrupt(*_: object) -> None:
        raise _Overdue

    previous_handler = signal.signal(signal.SIGALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except _Overdue:
        raise InputError(overdue_message(seconds)) from None
    finally:
        signal.signal(signal.SIGALRM, previous_handler)
