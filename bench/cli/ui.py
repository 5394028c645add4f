"""usage: bench ui [port=N] [--json]

Serves MLflow's pages for your store, on this machine alone, until Ctrl-C. It needs the full MLflow:
pip install "mir-bench[ui]". If MLFLOW_TRACKING_URI names a server, it prints that address instead.

  port=N   default: 5000
"""

import importlib.metadata
import os
import subprocess
import sys

from bench.cli.arguments import Arguments
from bench.display.console import plain
from bench.errors import InputError
from bench.paths import home
from bench.results.mlflow_client import ARTIFACTS, open_client, tracking_uri
from bench.results.mlflow_schema import shown

_HOST = "127.0.0.1"
_DEFAULT_PORT = 5000
_HIGHEST_PORT = 65535


def main(arguments: Arguments) -> int:
    port = arguments.count("port") or _DEFAULT_PORT
    uri = tracking_uri()
    arguments.finish()
    if port > _HIGHEST_PORT:
        raise InputError(f"port={port} is above the highest, {_HIGHEST_PORT}.")
    if uri.startswith(("http", "databricks")):
        _print_address(shown(uri), uri, arguments)
        return 0

    if not _has_full_mlflow():
        raise InputError('MLflow\'s pages are not installed. Run: pip install "mir-bench[ui]"')
    open_client()  # Refuses a store of another schema, which MLflow's server would migrate.
    _print_address(f"http://{_HOST}:{port}", uri, arguments)
    command = [sys.executable, "-m", "mlflow", "ui", "--backend-store-uri", uri]
    command += ["--host", _HOST, "--port", str(port), "--workers", "1"]
    command += ["--artifacts-destination", str(home() / ARTIFACTS)]  # Else it writes to the working folder.
    return _exec_server(command)


def _print_address(address: str, uri: str, arguments: Arguments) -> None:
    arguments.emit({"url": address, "store": shown(uri)})
    arguments.console.print(plain(f"MLflow's pages for {shown(uri)}: {address}"))


def _has_full_mlflow() -> bool:
    """mlflow-skinny has the same import name, and no pages."""
    return any(importlib.metadata.distributions(name="mlflow"))


def _exec_server(command: list[str]) -> int:
    """Replace this process with the server where the system can, so that a signal to it ends the server."""
    sys.stdout.flush()
    os.dup2(2, 1)  # What the server prints goes to standard error, and leaves our JSON alone.
    if sys.platform == "win32":
        return subprocess.call(command)
    os.execv(command[0], command)
