"""Builds an environment with uv."""

import contextlib
import platform
import shutil
import subprocess
import sys
import uuid
from collections.abc import Iterator

from filelock import FileLock, Timeout

from bench.display.console import say
from bench.environments import store
from bench.environments.requirements import Requirements
from bench.environments.store import Environment
from bench.errors import InputError

_STANDARD_ERROR = 2


def install(requirements: Requirements) -> tuple[Environment, bool]:
    """The environment, and whether it had to be built. An earlier one is removed only if the build works."""
    with _install_lock(requirements.method):
        try:
            present = store.find(requirements)
            if present:
                return present, False
            replaced = store.earlier_installs(requirements)
            _remove_unfinished(requirements.method)  # What a killed install has left.
            built = _build(requirements)
            for earlier in replaced:
                earlier.receipt_file.unlink()  # It now counts as unfinished, and is removed below.
            return built, True
        finally:
            _remove_unfinished(requirements.method)


def _build(requirements: Requirements) -> Environment:
    missing = [path for path in requirements.local_paths() if not path.exists()]
    if missing:
        raise InputError(f"{requirements.declared_in} requires {missing[0]}, which does not exist.")
    # Built where it will stay, since packages write their own path into scripts.
    environment = Environment(store.method_folder(requirements.method) / uuid.uuid4().hex[:8])
    say(f"Installing {requirements.method} in {environment.folder}")
    python = _interpreter(requirements.python)
    _run_uv(requirements, "venv", "--quiet", "--no-project", "--python", python, str(environment.folder))
    for arguments in requirements.install_arguments():
        _run_uv(requirements, "pip", "install", "--python", str(environment.python), *arguments)
    environment.write_receipt(requirements, _python_version(environment))
    return environment


def _python_version(environment: Environment) -> str:
    done = subprocess.run([environment.python, "--version"], capture_output=True, text=True, check=True)
    return done.stdout.split()[1]


def _interpreter(version: str | None) -> str:
    """This Python if it has the version. For another, uv searches the machine and then downloads one."""
    if version is None or f"{platform.python_version()}.".startswith(f"{version}."):
        return sys.executable
    return version


def _run_uv(requirements: Requirements, *arguments: str) -> None:
    from uv import find_uv_bin

    command = [find_uv_bin(), *arguments]
    with subprocess.Popen(
        command, cwd=requirements.folder, stdin=subprocess.DEVNULL, stdout=_STANDARD_ERROR
    ) as process:
        try:
            process.wait()
        finally:  # If interrupted, uv must have stopped writing before its folder is removed.
            process.kill()
            process.wait()
    if process.returncode:
        raise InputError(
            f"uv could not install '{requirements.method}', for the reason above. Nothing was changed. "
            f"Its requirements are in {requirements.declared_in}."
        )


def _remove_unfinished(method: str) -> None:
    for environment in store.environments_of(method):
        if not environment.receipt():
            shutil.rmtree(environment.folder, ignore_errors=True)
    with contextlib.suppress(OSError):  # Unless it holds an environment.
        store.method_folder(method).rmdir()


@contextlib.contextmanager
def _install_lock(method: str) -> Iterator[None]:
    path = store.method_folder(method).with_name(f".{method}.lock")
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(path)
    try:
        held = lock.acquire(blocking=False)
    except Timeout:
        say(f"Waiting for another install of {method}")
        held = lock.acquire()
    with held:
        yield
