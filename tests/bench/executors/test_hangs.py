import subprocess
import sys
import time

import psutil
import pytest

from bench.errors import InputError
from bench.executors.dask_cluster import DaskExecutor
from tests.sample_files import write

METHOD = """
import multiprocessing, re, subprocess, time
from dataclasses import dataclass
from pathlib import Path

@dataclass
class Stuck:
    how: str = "sleep"

    def predict(self, number):
        if number == 1 and self.how == "sleep":
            try:
                time.sleep(600)
            except Exception:
                pass
        if number == 1 and self.how == "program":
            child = subprocess.Popen(["sleep", "600"])
            Path("child").write_text(str(child.pid))
            child.wait()
        if number == 2 and self.how == "program":
            re.fullmatch("(a*)*b", "a" * 99)  # It never lets another thread run.
        return "low"

@dataclass
class Pooled:
    def predict(self, number):
        with multiprocessing.Pool(1) as pool:
            return pool.apply(str, ["low"])
"""
RUN = ("run", "dataset=numbers", "dataset.size=4", "jobs=1", "tracking=false", "--json")


@pytest.fixture(autouse=True)
def methods(lab):
    write(lab / "stuck.py", METHOD)
    for name in ("Stuck", "Pooled"):
        write(
            lab / f"conf/method/{name.lower()}.yaml",
            f"_target_: stuck.{name}\nabout: {{task: side, role: baseline}}",
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("executor", "how", "hung"), [("inline", "sleep", ["n1"]), ("local", "program", ["n1", "n2"])]
)
def test_an_item_that_hangs_fails_alone(bench, lab, executor, how, hung):
    output = bench(*RUN, "method=stuck", f"method.how={how}", f"executor={executor}", "timeout=2")
    errors = {item["id"]: item["error"] for item in output.record["items"] if "error" in item}
    assert (output.status, list(errors)) == (1, hung)
    assert all("timeout=2" in error for error in errors.values())
    if how == "program":
        child = int((lab / "child").read_text())
        assert not psutil.pid_exists(child) or psutil.Process(child).status() == psutil.STATUS_ZOMBIE


@pytest.mark.slow
def test_dask_from_a_script_with_no_main_guard_with_a_pool_and_a_hang(lab):
    pytest.importorskip("distributed")
    call = f"bench.run('method=stuck,pooled', *{RUN[1:-1]}, executor='dask', timeout=5)"
    write(lab / "script.py", f"import bench\nprint('started')\nprint({call}['right'].tolist())")
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=300)
    assert done.stdout.split("\n") == ["started", "[0.75, 1.0]", ""], done.stderr


@pytest.mark.slow
def test_a_paused_dask_worker_is_named_and_passed_over(capsys):
    distributed = pytest.importorskip("distributed")

    def pause(dask_worker):
        dask_worker.memory_manager.memory_pause_fraction = 1e-9

    options = {
        "processes": False,
        "host": "127.0.0.1",
        "protocol": "tcp://",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, memory_limit="64GB", **options
    ) as cluster:
        first, second = cluster.workers.values()
        executor = DaskExecutor(cluster.scheduler_address, timeout=1.5)
        executor._check_workers = lambda: None  # These workers are this process, whose files may be newer.
        try:
            for worker in (first, second):
                pause(worker)
                while cluster.scheduler.workers[worker.address].status.name != "paused":
                    time.sleep(0.05)
                if worker is first:
                    assert dict(executor.map([int, float, str], 2)) == {0: 0, 1: 0.0, 2: ""}
                    assert f"{first.address} has paused at its memory limit" in " ".join(
                        capsys.readouterr().err.split()
                    )
            with pytest.raises(InputError, match="Every dask worker has paused"):
                list(executor.map([int], 2))
        finally:
            executor.close()
