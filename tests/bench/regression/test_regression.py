import json
import sys
from pathlib import Path

import pytest

from bench.config import registry
from bench.regression import assert_no_regression, check
from bench.regression.accepted import AcceptedRun, accepted_path, read_accepted
from bench.regression.changes import find_changes
from bench.regression.suite import DEFAULT_SUITE, Tolerance, read_cases
from tests.made_up_results import save
from tests.sample_files import TASK_NAMES

INLINE = "executor=inline"
PLUGIN = """
from dataclasses import dataclass
from bench.annotations.chords import Chords
from bench.data import Dataset, Example, Item

@dataclass
class Roots:
    name: str
    duration: float = 4.0

@dataclass
class Songs(Dataset):
    def items(self):
        return [Item(name) for name in "CDEF"]

    def load(self, item):
        return Example(Roots(item.id), Chords.from_rows([(0, 4, item.id)]))

@dataclass
class Mine:
    def predict(self, song):
        end = 3
        {edit}
        return Chords.from_rows([(0, end, song.name)])
"""


@pytest.fixture
def edit_method(tmp_path):
    """A user's project, with an accepted suite. Call it to put a line into the method."""
    files = {
        "conf/method/mine.yaml": "{_target_: mine.Mine, about: {task: chords, role: improved}}",
        "conf/method/absent.yaml": "{_target_: mine.Mine, about: {task: chords, role: baseline, "
        "requires: {no_such_library: Install it.}}}",
        "conf/dataset/chords/songs.yaml": "{_target_: mine.Songs, "
        "about: {task: chords, audio: rendered, labels: generated}}",
        "suite.yaml": "runs: ['method=mine,absent dataset=songs']",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)

    def edit(line):
        (tmp_path / "mine.py").write_text(PLUGIN.format(edit=line))

    edit("")
    return edit


@pytest.mark.slow
def test_a_method_broken_on_purpose_is_caught_through_a_warm_cache(edit_method, bench_process, home):
    def run(*words):
        return bench_process("check", "suite=suite.yaml", INLINE, *words)

    assert run("--accept").status == 0
    edit_method("end = 1 if song.name == 'E' else 3")
    output = run()
    assert output.status == 1
    assert "WORSE    method=mine dataset=songs" in output.out
    assert "frame_accuracy: mean 0.7500 -> 0.6250, E 0.7500 -> 0.2500\n" in output.out
    assert "it needs no_such_library. Install it." in output.out
    assert not (home / "results").exists()


@pytest.fixture
def in_process(edit_method, bench, monkeypatch, tmp_path):
    """As `edit_method`, for commands that run in this process, which imports a module once."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    names = []

    def edit(line):
        names.append(f"mine_{abs(hash(tmp_path))}_{len(names)}")
        (tmp_path / f"{names[-1]}.py").write_text(PLUGIN.format(edit=line))
        for file in (tmp_path / "conf").rglob("*.yaml"):
            file.write_text(file.read_text().replace(f" {(['mine', *names])[-2]}.", f" {names[-1]}."))
        sys.path_importer_cache.clear()

    edit("")
    assert bench("check", "suite=suite.yaml", "--accept", INLINE).status == 0
    return edit


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status", "text"),
    [
        ("end += 1e-9 * (-1) ** ord(song.name)", 0, "1 same, 1 skipped"),
        ("end = 4", 0, "1 better"),
        ("end = {'C': 2, 'D': 4}.get(song.name, 3)", 1, "frame_accuracy: C 0.7500 -> 0.5000"),
        ("end = 2.95", 1, "root: mean 0.7500 -> 0.7375\n"),
        ("assert song.name != 'D', 'oops'", 1, "D fails: AssertionError: oops"),
        ("a syntax error", 1, "SyntaxError"),
    ],
)
def test_what_counts_as_a_regression(in_process, bench, line, status, text):
    in_process(line)
    output = bench("check", "suite=suite.yaml", INLINE)
    assert (output.status, text in output.out) == (status, True), output.out


def test_from_pytest_it_raises_until_the_change_is_accepted(in_process, bench):
    in_process("end = 2")
    with pytest.raises(AssertionError, match=r"method=mine(.|\n)*frame_accuracy: mean 0.7500 -> 0.5000"):
        assert_no_regression("suite.yaml", options=[INLINE])
    assert bench("check", "suite=suite.yaml", "--accept", INLINE).status == 0
    assert bench("check", "suite=suite.yaml", INLINE, "--json").record["passed"]


def test_a_suite_can_loosen_its_tolerance_and_a_new_run_cannot_pass(in_process, bench):
    in_process("end = 2.8")
    Path("suite.yaml").write_text(
        "runs: [{run: method=mine dataset=songs, tolerance: {item: 0.1, mean: 0.1}}]"
    )
    assert check("suite.yaml", options=[INLINE]).passed
    Path("suite.yaml").write_text("runs: [method=mine dataset=songs limit=2]")
    assert [run.status for run in check("suite.yaml", options=[INLINE]).runs] == ["new"]
    assert bench("check", "suite=suite.yaml", INLINE).status == 1


def test_accepting_keeps_skipped_methods_and_drops_runs_that_left_the_suite(in_process, bench):
    file = Path("suite.accepted.json")
    fields = json.loads(file.read_text())
    (run,) = fields["runs"].values()
    fields["runs"] |= {"method=absent dataset=songs": run | {"method": "absent"}, "method=old": run}
    file.write_text(json.dumps(fields))
    bench("check", "suite=suite.yaml", "--accept", INLINE)
    assert list(read_accepted(file)) == ["method=absent dataset=songs", "method=mine dataset=songs"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "text", "words", "message"),
    [
        ("suite.yaml", "runs: [method=absent dataset=songs]", [], "nothing was checked"),
        ("suite.yaml", "rnus: []", [], "rnus: unknown key"),
        ("suite.yaml", "runs: [", [], "not readable YAML"),
        ("suite.yaml", "runs: [dataset=songs]", [], "runs.1: an entry has either method"),
        ("suite.accepted.json", "<<<<<<< HEAD", [], "is damaged"),
        ("suite.accepted.json", '{"format": 2}', ["--accept"], "from a newer mir-bench"),
        ("other.yaml", "runs: [method=mine dataset=songs]", ["suite=other.yaml"], "Record it with --accept"),
        ("unused", "", ["method=mien"], "Did you mean 'mine'"),
    ],
)
def test_mistakes_are_named(in_process, bench, file, text, words, message):
    Path(file).write_text(text)
    output = bench("check", "suite=suite.yaml", INLINE, *words)
    assert (output.status, message in output.err) == (2, True), output.err
    assert Path(file).read_text() == text


@pytest.mark.parametrize(("now", "status"), [(9.9, "same"), (10.4, "same"), (13, "worse"), (5, "better")])
def test_tolerance_follows_the_range_and_direction_of_the_metric(now, status):
    result = save(
        "m", [0.5, 0.6], task="styles", headline="rank_percentile", metrics={"rank_percentile": now}
    )
    accepted = AcceptedRun(
        method="m", metrics={"rank_percentile": 10}, items={"song0": {}, "song1": {}}, failed=[]
    )
    assert find_changes("run", result, accepted, Tolerance()).status == status


def test_changed_libraries_are_named():
    result = save("m", versions={"librosa": "0.11", "numpy": "2", "commit": "a"})
    accepted = AcceptedRun.of(result)
    result.versions |= {"librosa": "1.0", "commit": "b"}
    assert find_changes("run", result, accepted, Tolerance()).libraries == ["librosa 0.11 -> 1.0"]


@pytest.mark.slow
def test_the_default_suite_has_every_method():
    methods = {entry.name for entry in registry.entries("method") if not entry.is_plugin}
    assert {case.method for case in read_cases(DEFAULT_SUITE)} == methods
    assert not any(run.failed for run in read_accepted(accepted_path(DEFAULT_SUITE)).values())


@pytest.mark.slow
@pytest.mark.parametrize("task", TASK_NAMES)
def test_no_method_has_regressed_on_demo(task):
    assert_no_regression(task=task, options=[INLINE])
