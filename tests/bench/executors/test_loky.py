"""What we rely on in loky, beyond its public API. A new joblib may break it."""

import contextlib
import math
import multiprocessing
import os
import time
from functools import partial

import psutil
import pytest
from joblib.externals.loky import process_executor

from bench.executors.local import Worker


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_the_constant_that_workers_set_is_what_makes_loky_retire_them():
    def look_like_a_leak(restored_delay=None):
        from joblib.externals.loky import process_executor

        process_executor._MAX_MEMORY_LEAK_SIZE = -math.inf
        if restored_delay is not None:
            process_executor._MEMORY_LEAK_CHECK_DELAY = restored_delay
        return os.getpid()

    lokys_delay = process_executor._MEMORY_LEAK_CHECK_DELAY
    with contextlib.ExitStack() as cleanup:
        worker = Worker()
        cleanup.callback(worker.stop)
        pid = worker.submit(look_like_a_leak).result(timeout=60)
        worker.submit(partial(time.sleep, lokys_delay + 0.2)).result(timeout=60)
        assert worker.submit(os.getpid).result(timeout=60) == pid

        # With loky's own delay back, the same worker is retired after its next job.
        assert worker.submit(partial(look_like_a_leak, lokys_delay)).result(timeout=60) == pid
        deadline = time.monotonic() + 60
        while not has_ended(pid) and time.monotonic() < deadline:
            time.sleep(0.05)
        assert has_ended(pid)


def test_importing_loky_registers_the_start_method_that_dask_workers_use():
    assert multiprocessing.get_context("loky").Process.__module__.startswith("joblib.externals.loky")
