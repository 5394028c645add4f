"""Wall time and memory of a whole process."""

import contextlib
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass
class Cost:
    seconds: float = 0.0
    megabytes: float = 0.0
    """The peak of the process itself."""
    worker_megabytes: float = 0.0


def measure(home, *words):
    """`bench` with these words, and with its results and its cache in `home`."""
    return measure_process([Path(sys.executable).with_name("bench"), *words], home)


def measure_process(command, home, folder=None):
    environment = os.environ | {"BENCH_HOME": str(home), "BENCH_CACHE": str(home / "cache")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    start, cost = time.perf_counter(), Cost()
    process = psutil.Popen(command, env=environment, cwd=folder, **quiet)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            cost.megabytes = max(cost.megabytes, process.memory_info().rss / 1e6)
            workers = [child.memory_info().rss / 1e6 for child in process.children()]
            cost.worker_megabytes = max([cost.worker_megabytes, *workers])
            process.wait(0.2)
    cost.seconds = time.perf_counter() - start
    assert process.returncode == 0, command
    return cost
