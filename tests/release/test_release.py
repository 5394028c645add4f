"""What was written against a release, or stored with it, keeps working. fixtures.py wrote the files."""

import dataclasses
import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hydra.utils import get_class

import bench as api
from bench import results
from bench.results.mlflow_client import open_client
from tests.release import fixtures
from tests.sample_files import QUICK, write

RELEASE = Path(__file__).with_name("d1f0f30")
FACTS = json.loads((RELEASE / "facts.json").read_text())
PRINTED = [json.loads(line) for line in (RELEASE / "printed.jsonl").read_text().splitlines()]
each_run = pytest.mark.parametrize("printed", PRINTED, ids=lambda printed: printed["method"])


@pytest.fixture(autouse=True)
def released_home(home):
    fixtures.restore_home(RELEASE, home)


def contains(new, old):
    """Whether `new` is `old`, but for added keys."""
    return fixtures.without_added_keys(new, old) == old


@each_run
def test_a_result_opens_whole(home, printed):
    file = home / "results" / printed["run_id"] / "result.json"
    result = results.read_result(file)
    assert contains(dataclasses.asdict(result), json.loads(file.read_text()))
    assert contains(result.summary(), printed)
    assert api.runs().loc[printed["run_id"], result.headline] == printed["metrics"][result.headline]
    assert list(api.items(printed["run_id"]).index) == [item["id"] for item in printed["items"]]


@pytest.mark.slow
@each_run
def test_an_old_run_compares_with_a_new_one(bench, tmp_path, printed):
    old = results.read_result(results.locate(printed["run_id"]))
    if any(item.audio_seconds for item in old.items) and fixtures.rendering_digest() != FACTS["rendering"]:
        pytest.skip("these libraries or this processor render other bytes than the fixture's did")
    fixtures.write_labels(tmp_path)
    words = shlex.split(old.command)[1:]
    new = bench(*words, *(QUICK if old.protocol else ["--json"])).record
    assert set(new) >= set(printed)
    assert new["repairs"] == printed["repairs"]
    assert {name: new["metrics"][name] for name in old.metrics} == pytest.approx(old.metrics)
    (difference,) = bench("compare", old.run_id, new["run_id"], "--json").record["differences"]
    assert difference["difference"] == pytest.approx(0, abs=1e-9)
    assert bench("leaderboard", "--json").record["n_tables"] == 6


@pytest.mark.slow
def test_an_accepted_suite_still_passes(bench):
    report = bench("check", f"suite={RELEASE / 'suite.yaml'}", "executor=inline", "--json")
    assert [run["status"] for run in report.record["runs"]] == ["same"] * 6, report.err


@pytest.mark.slow
def test_the_mlflow_store_opens_whole_and_takes_new_runs(bench, home):
    shutil.rmtree(home / "results")
    assert bench("leaderboard", "--mlflow", "--json").record["n_runs"] == len(PRINTED)
    new = bench("run", "method=bigram_max", "dataset.size=4", *QUICK).record
    assert bench("log", new["run_id"]).status == 0
    client = open_client()
    runs = client.search_runs([client.get_experiment_by_name("mir-bench").experiment_id])
    logged = {run.data.tags.get("bench.run_id"): run.data for run in runs}
    for printed in (*PRINTED, new):
        assert contains(logged[printed["run_id"]].metrics, printed["metrics"])
    assert len({logged[printed["run_id"]].tags["mlflow.parentRunId"] for printed in PRINTED[:2]}) == 1


@pytest.mark.slow
@pytest.mark.parametrize("target", FACTS["targets"])
def test_a_target_still_resolves(target):
    assert dataclasses.is_dataclass(get_class(target))


@pytest.mark.slow
def test_a_users_yaml_with_old_targets_runs(bench, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    write(tmp_path / "conf/executor/mine.yaml", "_target_: bench.executors.InlineExecutor")
    method = "_target_: bench.methods.drums.baselines.BigramMax\nabout: {task: drums, role: baseline}"
    write(tmp_path / "conf/method/mine.yaml", method)
    assert bench("run", "method=mine", "executor=mine", "dataset.size=4", "tracking=false").status == 0


@pytest.mark.slow
def test_a_program_written_against_the_release_runs(tmp_path):
    (tmp_path / "work").mkdir()
    command = [sys.executable, RELEASE / "program.py"]
    done = subprocess.run(command, cwd=tmp_path / "work", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "ran to its end" in done.stdout
