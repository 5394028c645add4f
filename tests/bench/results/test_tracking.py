import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from bench import results
from bench.results import mlflow_client, mlflow_store
from tests.sample_files import write_songs

RUN = ("run", "method=chord_majority", "dataset=folder", "dataset.root=songs", "executor=inline", "--json")


@pytest.fixture(autouse=True)
def songs(tmp_path):
    return write_songs(tmp_path / "songs")


def logged():
    client = mlflow_client.open_client()
    return client.search_runs([client.get_experiment_by_name("mir-bench").experiment_id])


@pytest.mark.slow
def test_four_runs_at_once_on_a_new_store_are_all_logged(tmp_path, cold_cache):
    command = [Path(sys.executable).with_name("bench"), *RUN]
    processes = [
        subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        for _ in range(4)
    ]
    outputs = [process.communicate(timeout=600) for process in processes]
    assert [process.returncode for process in processes] == [0] * 4, outputs
    records = {record["run_id"]: record for record in (json.loads(out) for out, _ in outputs)}
    runs = logged()
    assert sorted(run.data.tags[mlflow_store.RUN_ID_TAG] for run in runs) == sorted(records), outputs
    assert len(records) == 4
    for run in runs:
        assert run.info.status == "FINISHED"
        assert run.data.metrics["root"] == records[run.data.tags[mlflow_store.RUN_ID_TAG]]["metrics"]["root"]
    assert {path.name for path in tmp_path.iterdir()} == {"songs", "home", "cache"}


@pytest.mark.slow
def test_with_mlflow_unreachable_the_result_stays_and_is_logged_later_once(bench, monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # Held but not listening, so that connections are refused.
        monkeypatch.setenv("MLFLOW_TRACKING_URI", f"http://127.0.0.1:{closed.getsockname()[1]}")
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        run = bench(*RUN)
        assert bench("log").status == 1
    run_id = run.record["run_id"]
    assert run.status == 0
    assert f"bench log {run_id}" in run.err
    assert results.read_result(results.locate(run_id)).metrics == run.record["metrics"]
    monkeypatch.delenv("MLFLOW_TRACKING_URI")
    assert bench("log", run_id, "--json").record == bench("log", "--json").record
    (only,) = logged()
    assert only.data.metrics["root"] == run.record["metrics"]["root"]
    assert "result.json" in [
        file.path for file in mlflow_client.open_client().list_artifacts(only.info.run_id)
    ]


def test_a_home_with_an_escape_in_its_name_holds_its_own_store(tmp_path, monkeypatch):
    from sqlalchemy import make_url

    monkeypatch.setenv("BENCH_HOME", str(tmp_path / "My%20Música (1)"))
    assert make_url(mlflow_client.tracking_uri()).database == str(tmp_path / "My%20Música (1)" / "mlflow.db")


def test_a_store_whose_making_is_cut_short_is_not_left_behind(home, monkeypatch):
    def interrupted(uri):
        Path(uri.removeprefix("sqlite:///")).write_text("half the tables")
        raise KeyboardInterrupt

    monkeypatch.setenv("MLFLOW_DISABLE_TELEMETRY", "true")
    monkeypatch.setattr("mlflow.MlflowClient", interrupted)
    with pytest.raises(KeyboardInterrupt):
        mlflow_client.open_client()
    assert not list(home.glob("*.db"))
