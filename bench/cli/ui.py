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

_DEFAULT_PORT, _HIGHEST_PORT = 5000, 65535


def main(arguments: Arguments) -> int:
    port, uri = arguments.count("port") or _DEFAULT_PORT, tracking_uri()
    arguments.finish()
    if port > _HIGHEST_PORT:
        raise InputError(f"port={port} is above the highest, {_HIGHEST_PORT}.")
    is_served = uri.startswith(("http", "databricks"))
    if not is_served:
        if not _is_installed():
            raise InputError('MLflow\'s pages are not installed. Run: pip install "mir-bench[ui]"')
        open_client()  # Its server would migrate a store that is not ours.
    address = shown(uri) if is_served else f"http://127.0.0.1:{port}"
    arguments.emit({"url": address, "store": shown(uri)})
    arguments.console.print(plain(f"MLflow's pages for {shown(uri)}: {address}"))
    if is_served:
        return 0
    options = ["--backend-store-uri", uri, "--host", "127.0.0.1", "--port", str(port), "--workers", "1"]
    options += ["--artifacts-destination", str(home() / ARTIFACTS)]  # Else it writes to the working folder.
    return _hand_over([sys.executable, "-m", "mlflow", "ui", *options])


def _is_installed() -> bool:
    """mlflow-skinny has the same import name, and no pages."""
    return any(importlib.metadata.distributions(name="mlflow"))


def _hand_over(command: list[str]) -> int:
    """The server takes this process's place where it can, so that a signal to us ends it."""
    sys.stdout.flush()
    os.dup2(2, 1)
    if sys.platform == "win32":
        return subprocess.call(command)
    os.execv(command[0], command)
