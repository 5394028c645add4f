"""usage: bench install method=NAME[,NAME...] [--json]

Builds an environment under BENCH_HOME for the requirements that the method's YAML file lists, with uv.
It does nothing if that is already there. A failed or interrupted install changes nothing.

uv's own settings apply. For a method that uses torch, UV_TORCH_BACKEND=cpu spares a download of 3 GB.
"""

import contextlib
import signal
import threading
from collections.abc import Iterator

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
        with _signals_as_keyboard_interrupt():
            for entry in entries:
                _install(entry, arguments)
    except KeyboardInterrupt:
        say("Interrupted. Nothing is left half-built: the same command starts again.")
        return 130
    return 0


def _install(entry: Entry[MethodAbout], arguments: Arguments) -> None:
    if entry.fault or not entry.has_environment:
        entry.load_class()  # Raises if the method lacks something that we do not install.
        arguments.emit({"method": entry.name, "status": "not needed", "path": None, "versions": {}})
        arguments.console.print(plain(f"{entry.name} lists no requirements, so there is nothing to install."))
        return

    environment, is_new = install(Requirements.of(entry))
    status = "installed" if is_new else "already installed"
    folder = str(environment.folder)
    versions = environment.versions()
    arguments.emit({"method": entry.name, "status": status, "path": folder, "versions": versions})
    arguments.console.print(plain(f"{entry.name} is {status} in {folder}"))
    if entry.about.licence:
        arguments.console.print(plain(f"Its licence: {entry.about.licence}"))


@contextlib.contextmanager
def _signals_as_keyboard_interrupt() -> Iterator[None]:
    """Treat `kill` and a closed terminal as Ctrl-C, so that a half-built environment is removed."""
    replaced = []
    if threading.current_thread() is threading.main_thread():  # No other thread may set a handler.
        for number in (signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, signal.default_int_handler)
                replaced.append(number)
    try:
        yield
    finally:
        for number in replaced:
            signal.signal(number, signal.SIG_DFL)
