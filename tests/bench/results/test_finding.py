import shlex

import pytest

import bench as api
from bench.results.mlflow_client import open_client
from tests.made_up_results import HOSTILE
from tests.sample_files import QUICK

pytestmark = pytest.mark.usefixtures("lab")
ON_NUMBERS = ("dataset=numbers", "dataset.size=10", *QUICK)


@pytest.fixture
def run(bench):
    return lambda *words: [record["run_id"] for record in bench("run", *words, *ON_NUMBERS).records]


def test_runs_are_filtered(bench, run):
    a, b = run("method=cut", "name=one", "tags=paper,v1") + run("method=noise", "tags=[paper]")

    def listed(*words):
        return [record["run_id"] for record in bench("runs", *words, "--json").records]

    assert listed() == listed("task=side") == listed("tags=paper") == listed("method=c*,noise") == [a, b]
    assert listed("tags=v1,paper") == listed("name=one") == list(api.runs(method="cut").index) == [a]
    assert listed("limit=1") == [b] and listed("dataset=demo") == []
    assert "paper, v1" in bench("runs").out


def test_show_has_the_worst_items_and_a_command_that_repeats_the_run(bench, run):
    run("method=cut", "method.at=3", "name=one")
    shown = bench("show", "one", "worst=2", "--json").record
    assert [(item["id"], item["score"]) for item in shown["worst_items"]] == [("n3", 0), ("n4", 0)]
    assert bench(*shlex.split(shown["command"])[1:], *QUICK).record["metrics"] == shown["metrics"]
    assert shown["command"] in bench("show", "one").out


@pytest.mark.slow
@pytest.mark.parametrize("name", [*HOSTILE, "conf", "2026", "a, b"])
def test_a_name_stands_for_an_id_whatever_it_holds(bench, run, name):
    (first,), (second,) = run("method=cut", f"name={name}"), run("method=noise")
    assert bench("show", name, "--json").record["run_id"] == first
    assert bench("compare", name, second, "--json").record["runs"][0]["label"] == name
    assert len(api.items(name)) == len(api.predictions(name)) == 10


def test_a_name_moves_to_the_newest_run_but_is_not_removed_in_doubt(bench, run):
    _, second = run("method=cut", "name=x") + run("method=noise", "name=x")
    assert api.show("x")["run_id"] == second
    assert "given 2 times" in bench("rm", "x").err and len(api.runs()) == 2


@pytest.mark.slow
def test_removing_takes_the_run_from_mlflow_and_a_sweeps_parent_with_its_last_child(bench, run, home):
    a, b = run("-m", "method=cut", "method.at=1,2", "name=sweep")
    (kept,) = run("method=noise")
    bench("log")
    client = open_client()

    def logged():
        runs = client.search_runs([client.get_experiment_by_name("mir-bench").experiment_id])
        return {run.data.tags.get("bench.run_id") for run in runs}

    assert bench("rm", a, "nothing").status == 2 and len(api.runs()) == 3
    assert bench("rm", a, "--json").record["mlflow_run_ids"]
    assert logged() == {b, kept, None}
    assert api.rm("sweep") == [b] and logged() == {kept}
    assert [path.name for path in (home / "results").iterdir()] == [kept]


def test_a_few_characters_of_an_id_remove_nothing(bench, run):
    (only,) = run("method=cut")
    run("method=noise", "name=7")
    refused = bench("rm", only[-3:], "tracking=false")
    assert (refused.status, "4 characters at least" in refused.err, len(api.runs())) == (2, True, 2)
    assert api.rm(only[-4:], tracking=False) == [only]
    assert len(api.rm("7", tracking=False)) == 1  # A name may be as short as it likes.


@pytest.mark.slow
def test_nothing_is_removed_elsewhere_or_when_mlflow_fails(bench, run, home, lab, monkeypatch):
    (only,) = run("method=cut")
    (lab / "theirs").mkdir()
    (lab / "theirs/result.json").write_bytes((home / "results" / only / "result.json").read_bytes())
    assert [bench("rm", word).status for word in ("theirs", "", " ")] == [2, 2, 2]
    (lab / "broken.db").write_text("not a database" * 100)
    monkeypatch.setenv("MLFLOW_TRACKING_URI", f"sqlite:///{lab}/broken.db")
    monkeypatch.setattr("mlflow.store.db.utils.MAX_RETRY_COUNT", 1)
    assert "tracking=false" in bench("rm", only).err and len(api.runs()) == 1
    assert bench("rm", only, "tracking=false").status == 0 and not len(api.runs())
    assert (lab / "theirs/result.json").exists()
