"""dask against a real scheduler and worker processes on loopback, and submitit in its local mode."""

import json
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
import soundfile

# Fitted, random, and able to end its own process: the first to meet `fuse` takes it and dies.
METHOD = """
import os, signal
from dataclasses import dataclass
import numpy as np
from bench import Chords

@dataclass
class Dice:
    sides: int = 4
    fuse: str = ""
    salt: int = 0

    def fit(self, examples):
        self.labels = sorted({label for example in examples for label in example.reference.labels})

    def predict(self, recording):
        if recording.path.stem == "song3" and os.path.exists(self.fuse):
            os.remove(self.fuse)
            os.kill(os.getpid(), signal.SIGKILL)
        return Chords.from_frames(np.random.choice(self.labels[: self.sides], 50), 0.02, 1.0)
"""
RUN = ("run", "method=dice", "dataset=folder", "dataset.root=songs", "--json")


@pytest.fixture(autouse=True)
def lab(tmp_path):
    (tmp_path / "conf" / "method").mkdir(parents=True)
    (tmp_path / "conf/method/dice.yaml").write_text(
        "_target_: dice.Dice\nabout: {task: chords, role: baseline}"
    )
    (tmp_path / "dice.py").write_text(METHOD)
    (tmp_path / "songs").mkdir()
    for index in range(8):
        soundfile.write(
            tmp_path / f"songs/song{index}.wav", np.random.default_rng(index).random(800) - 0.5, 800
        )
        (tmp_path / f"songs/song{index}.lab").write_text(f"0 0.5 {'CDEF'[index % 4]}\n0.5 1 C\n")


@pytest.fixture
def scores(bench_process):
    """Per-item scores of a run whose predictions are not in the cache."""

    def run(*words):
        done = bench_process(*RUN, "tracking=false", f"method.salt={time.time_ns()}", *words)
        assert (done.status, "Predicting" in done.err or "Submitit" in done.err) == (0, True), done.err
        return [record["items"] for record in done.records]

    return run


@pytest.fixture
def cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    place, file = tmp_path / "elsewhere", tmp_path / "scheduler.json"
    place.mkdir()
    common = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        file,
    ]
    worker = ["worker", "--no-nanny", "--nthreads", "1"]
    processes = [
        subprocess.Popen([Path(sys.executable).with_name("dask"), *words, *common], cwd=place)
        for words in (["scheduler", "--port", "0"], worker, worker)
    ]
    try:
        with distributed.Client(scheduler_file=str(file), timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        yield json.loads(file.read_text())["address"], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_scores_do_not_depend_on_workers_even_if_one_is_killed(scores, cluster, tmp_path):
    address, workers = cluster
    alone = scores("jobs=1")
    assert len({item["metrics"]["root"] for item in alone[0]}) > 3
    assert scores("jobs=2") == alone
    assert scores("executor=dask", "jobs=2") == alone
    (tmp_path / "fuse").touch()
    assert scores("executor=dask", f"executor.address={address}", f"method.fuse={tmp_path / 'fuse'}") == alone
    assert sorted(str(worker.poll()) for worker in workers) == ["-9", "None"]


@pytest.mark.slow
def test_a_scheduler_that_is_not_there_is_named(bench):
    pytest.importorskip("distributed")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        run = bench(
            *RUN, "executor=dask", f"executor.address={address}", "executor.timeout=1", "tracking=false"
        )
    assert (run.status, address in run.err) == (2, True)


def test_a_worker_without_the_shared_cache_is_refused(tmp_path):
    pytest.importorskip("distributed")
    from bench.executors.dask_cluster import _worker_fault

    assert "cannot see the cache" in _worker_fault(tmp_path / "token", None)


@pytest.mark.slow
def test_a_sweep_through_submitit_equals_a_plain_one(scores):
    pytest.importorskip("submitit")
    sweep = ("-m", "method.sides=2,4", "executor=inline")
    plain = scores(*sweep)
    assert plain[0] != plain[1]
    assert scores(*sweep, "hydra/launcher=submitit_local") == plain


@pytest.mark.slow
def test_the_slurm_config_composes_and_says_when_there_is_no_slurm(bench_process):
    pytest.importorskip("submitit")
    if shutil.which("srun"):
        pytest.skip("this machine has Slurm")
    run = bench_process(*RUN, "hydra/launcher=slurm", "hydra.launcher.partition=cpu", "tracking=false")
    assert (run.status, "srun" in run.err, "Traceback" in run.err) == (1, True, False)
