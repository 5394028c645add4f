import functools
import os

import pytest

from bench.paths import results_folder
from bench.results import read_result
from tests.sample_files import REF, errors, write


@pytest.fixture
def score(bench, tmp_path):
    def run(references, estimates):
        for side, files in (("truth", references), ("system", estimates)):
            (tmp_path / side).mkdir(exist_ok=True)
            for name, content in files.items():
                write(tmp_path / side / name, content)
        return bench("score", "task=chords", "reference=truth", "estimate=system", "--json")

    return run


def test_a_missing_or_broken_estimate_is_a_named_miss_at_its_full_weight(score):
    references = {"a.lab": REF, "b.lab": "0 12 C", "c.lab": REF, "README.txt": "Our labels"}
    run = score(references, {"sub/A.csv": "0,2,C; 2,4,G", "c.lab": "0 2 C; 2 4 Chorus", "z.lab": REF})
    assert (run.status, run.record["n_items"]) == (1, 3)
    assert run.record["metrics"]["root"] == pytest.approx(4 / 20)
    assert "no estimate" in errors(run)["b"]
    assert "c.lab, line 2: 'Chorus' is not a chord" in errors(run)["c"]
    assert "no reference: z.lab" in run.err


def test_repairs_are_counted_for_each_side(score):
    twice = "0 2 C; 1 1 F; 2 4 G; 4 4 N"
    run = score({"a.lab": twice, "b.lab": REF}, {"a.lab": twice, "b.lab": "0 2 C; 2 2 F; 2 4 G"})
    assert run.record["repairs"] == {
        "reference: row of zero length (dropped)": 2,
        "estimate: row of zero length (dropped)": 3,
    }
    assert "estimate: repaired 3 x row of zero length (dropped) (2 of 2 items)" in run.record["notes"]


def test_an_estimates_last_onset_lasts_to_the_references_end(score):
    assert score({"a.lab": "0 1 C; 1 60 G"}, {"a.lab": "0 C; 1 G"}).record["metrics"]["root"] == 1


def test_a_folder_with_no_estimates_is_bad_input(score):
    run = score({"a.lab": REF}, {})
    assert (run.status, run.out) == (2, "")
    assert "system holds no chords files" in run.err


@pytest.mark.slow
@pytest.mark.parametrize("does_it_die", [False, True])
def test_pictures_of_many_files_are_those_drawn_without_a_second_process(score, monkeypatch, does_it_die):
    files = {"a.lab": REF, "b.lab": REF}, {"a.lab": "0 4 C", "b.lab": "0 1 C; 1 4 D"}

    def pictures():
        folder = results_folder() / score(*files).record["run_id"]
        return {path.name: path.read_bytes() for path in folder.glob("plots/*")}

    alone = pictures()
    monkeypatch.setattr("bench.scoring.scorer._FILES_WORTH_A_PROCESS", 2)
    if does_it_die:
        monkeypatch.setattr("bench.scoring.scorer._load_matplotlib", functools.partial(os._exit, 1))
    assert (len(alone), pictures()) == (2, alone)


def test_the_stored_file_is_the_results_own_json(score):
    file = results_folder() / score({"a.lab": REF}, {"a.lab": "0 4 C"}).record["run_id"] / "result.json"
    assert file.read_text() == read_result(file.parent).to_json()
