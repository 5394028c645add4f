"""usage: bench install method=NAME[,NAME...] [--json]

Builds an environment under BENCH_HOME for the requirements that the method's YAML file lists, with uv.
It does nothing if that is already there. A failed or interrupted install changes nothing.

uv's own settings apply. For a method that uses torch, UV_TORCH_BACKEND=cpu spares a download of 3 GB.
"""

import contextlib
import signal
import threading
from collections.abc import Iterator
from typing import Any

from bench.cli.arguments import Arguments
from bench.config import registry
from bench.config.entry import Entry
from bench.display.console import plain, say
from bench.environments.building import install
from bench.environments.requirements import Requirements
from bench.spec.about import MethodAbout


def main(arguments: Arguments) -> int:
    names = arguments.required("method").split(",")
    arguments.finish()
    entries = [registry.find("method", name.strip()) for name in names]
    try:
        with _ending_tidily():
            for entry in entries:
                record, text = _install(entry)
                arguments.emit({"method": entry.name, **record})
                arguments.console.print(plain(text))
    except KeyboardInterrupt:
        say("Interrupted. Nothing is left half-built: the same command starts again.")
        return 130
    return 0


def _install(entry: Entry[MethodAbout]) -> tuple[dict[str, Any], str]:
    if entry.fault or not entry.has_environment:
        entry.load_class()  # Says what it lacks, if that is something that we do not install.
        record: dict[str, Any] = {"status": "not needed", "path": None, "versions": {}}
        return record, f"{entry.name} lists no requirements, so there is nothing to install."
    environment, is_new = install(Requirements.of(entry))
    status = "installed" if is_new else "already installed"
    record = {"status": status, "path": str(environment.folder), "versions": environment.versions()}
    licence = f"\nIts licence: {entry.about.licence}" if entry.about.licence else ""
    return record, f"{entry.name} is {status} in {environment.folder}{licence}"


@contextlib.contextmanager
def _ending_tidily() -> Iterator[None]:
    """Treat `kill` and a closed terminal as Ctrl-C."""
    is_main = threading.current_thread() is threading.main_thread()
    caught = [n for n in (signal.SIGTERM, signal.SIGHUP) if is_main and signal.getsignal(n) == signal.SIG_DFL]
    for number in caught:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)
