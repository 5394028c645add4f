"""`bench suite`, on a small task of a plug-in's whose results stand in for the committed ones."""

import re
import sys

import pytest

from bench.cache import code_digests
from bench.leaderboard import sources
from bench.results import read_result

LAB = """
import os
from dataclasses import dataclass
from pathlib import Path

from bench import Dataset, Example, InputError, Item, Task


class Parity(Task[int, str, str]):
    def evaluate(self, reference, prediction):
        return {"right": float(reference == prediction)}

    def limits(self, reference, prediction):
        return {"always even": {"right": float(reference == "even")}, "ceiling": {"right": 1.0}}


@dataclass
class Numbers(Dataset):
    root: Path = Path("numbers")

    def items(self):
        if not self.root.exists():
            raise InputError(f"{self.root} is missing")
        return [Item(file.name, source=file) for file in sorted(self.root.iterdir())]

    def load(self, item):
        number, label = item.source.read_text().split()
        return Example(int(number), label)


@dataclass
class Guess:
    below: int = 0

    def predict(self, number):
        if os.environ.get("FAIL") == str(self.below):
            raise InputError("told to fail")
        return "odd" if number % 2 and number < self.below else "even"
"""
QUICK = ("executor=inline", "tracking=false")


@pytest.fixture
def numbers(bench, tmp_path, monkeypatch, request, cold_cache):
    """`good` and `poor` are committed on 0 to 19. `mine` knows the odd numbers under 10."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    monkeypatch.setattr("bench.leaderboard.charts.overview", lambda summaries: b"")
    request.addfinalizer(lambda: code_digests.forget("parity_lab"))
    about = "about: {task: parity, role: baseline, audio: recorded, labels: human}"
    files = {
        "parity_lab.py": LAB,
        "conf/task/parity.yaml": "_target_: parity_lab.Parity",
        "conf/leaderboard.yaml": "parity: [numbers, absent]",
        "conf/dataset/numbers.yaml": f"_target_: parity_lab.Numbers\n{about}",
        "conf/dataset/absent.yaml": f"_target_: parity_lab.Numbers\nroot: nowhere\n{about}",
        **{f"numbers/{n:02}": f"{n} {'odd' if n % 2 else 'even'}" for n in range(20)},
    }
    for name, below in (("good", 99), ("poor", 0), ("mine", 10)):
        files[f"conf/method/{name}.yaml"] = f"_target_: parity_lab.Guess\nbelow: {below}\n{about}"
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert bench("run", "-m", "method=good,poor", "dataset=numbers", *QUICK).status == 0
    assert bench("leaderboard", "export=board").status == 0
    monkeypatch.setattr(sources, "SHIPPED", tmp_path / "board/results")
    monkeypatch.setenv("BENCH_HOME", str(tmp_path / "user"))
    return tmp_path / "numbers"


def table(bench, *words):
    record = bench("suite", *words, *QUICK, "--json").records[0]
    return record, [(row["rank"], row["label"], row["is_yours"], row["score"]) for row in record["rows"]]


@pytest.mark.slow
def test_a_method_stands_among_the_committed_and_what_is_skipped_says_why(bench, numbers):
    record, rows = table(bench, "method=mine")
    assert rows == [(1, "good", False, 1.0), (2, "mine", True, 0.75), (3, "poor", False, 0.5)]
    assert (record["n_common"], record["notes"], record["floor"], record["ceiling"]) == (20, [], 0.5, 1.0)
    output = bench("suite", "method=good", "method.below=4", *QUICK)
    assert output.status == 0
    assert re.search("Skipped parity on absent: .*nowhere is missing", output.err)
    assert [line.split()[:4] for line in output.out.splitlines()[3:5]] == [
        ["1", "good", "committed", "1.0000"],
        ["2", "good", "below=4", "yours"],
    ]


@pytest.mark.slow
def test_other_items_are_scored_on_those_in_common(bench, numbers):
    for n in range(12, 20):
        (numbers / str(n)).unlink()
    (numbers / "21").write_text("21 odd")
    (numbers / "11").write_text("11 even")  # Another label.
    (numbers / "00").write_text("2 even")  # Another input, with our label.
    record, rows = table(bench, "method=mine")
    assert (record["n_items"], record["n_committed_items"], record["n_common"]) == (13, 20, 11)
    assert rows == [
        (1, "good", False, 1.0),
        (1, "mine", True, 1.0),
        (3, "poor", False, pytest.approx(6 / 11)),
    ]
    assert record["floor"] == pytest.approx(6 / 11)
    partial, changed, recoded = record["notes"]
    assert "the 11 in common, of your 13 and our 20" in partial and f"{12 / 13:.4f}" in partial
    assert changed.startswith("1 of") and recoded.startswith("1 of")


@pytest.mark.slow
def test_with_nothing_in_common_or_in_a_trial_nothing_is_ranked_against_ours(bench, numbers):
    record, rows = table(bench, "method=mine", "limit=4")
    assert (record["n_common"], [row[0] for row in rows]) == (4, [None] * 3)
    for file in list(numbers.iterdir()):
        file.rename(file.with_name(f"other{file.name}"))
    record, rows = table(bench, "method=mine")
    assert (rows, "None of your 20" in record["notes"][0]) == ([(1, "mine", True, 0.75)], True)


@pytest.mark.slow
def test_alone_it_makes_every_result_again_and_resumes(bench, numbers, tmp_path, monkeypatch):
    def statuses():
        return [record["status"] for record in bench("suite", "--plan", "--json").records]

    plan = bench("suite", "--plan", "--json").records
    assert [(r["status"], r["method_cpu_seconds"] >= 0) for r in plan] == [("to run", True)] * 2
    assert not (tmp_path / "user/results").exists()
    monkeypatch.setenv("FAIL", "0")
    monkeypatch.setenv("BENCH_CACHE", str(tmp_path / "empty"))
    assert (bench("suite", *QUICK).status, statuses()) == (1, ["done", "to run"])
    monkeypatch.delenv("FAIL")
    again = bench("suite", *QUICK, "--json")
    assert [(r["committed_score"], r["score"], r["is_same_data"]) for r in again.records] == [
        (1, 1, True),
        (0.5, 0.5, True),
    ]
    assert (len(list((tmp_path / "user/results").iterdir())), statuses()) == (3, ["done", "done"])
    (numbers / "03").write_text("3 even")
    assert statuses() == ["to run", "to run"]
    (numbers / "03").write_text("3 odd")
    assert statuses() == ["done", "done"]
    (tmp_path / "parity_lab.py").write_text(LAB.replace("number % 2 and", "number % 2 == 1 and"))
    code_digests.forget("parity_lab")
    assert statuses() == ["to run", "to run"]


@pytest.mark.slow
def test_an_export_adds_to_what_is_committed(bench, numbers, tmp_path):
    assert bench("suite", "method=mine", "export=board", *QUICK).status == 0
    assert sorted(read_result(f).method for f in sources.SHIPPED.iterdir()) == ["good", "mine", "poor"]
    assert "| mine | baseline | 0.750" in (tmp_path / "board/README.md").read_text()
    (tmp_path / "conf/method/mine.yaml").unlink()
    output = bench("suite", *QUICK)
    assert (output.status, "Skipped parity on numbers: Unknown method 'mine'" in output.err) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["method=mien"], "Did you mean 'mine'"),
        (["method=mine,good"], "one method at a time"),
        (["method=mine", "dataset=number"], "Did you mean 'numbers'"),
        (["method=mine", "dataset=absent"], "Nothing could run"),
        (["method=mine", "dataset.size=3"], "another test"),
        (["method=mine", "dataset.root=x"], "needs dataset="),
        (["method=mine", "task=beats"], "for parity, not beats"),
        (["limit=3"], "would change the results"),
        (["task=parit"], "Did you mean 'parity'"),
    ],
)
def test_bad_words_are_named(bench, numbers, words, message):
    output = bench("suite", *words)
    assert (output.status, message in output.err) == (2, True), output.err


@pytest.mark.slow
def test_with_no_data_a_method_is_tried_on_demo(bench, monkeypatch):
    monkeypatch.delenv("BENCH_DATA", raising=False)
    records = bench("suite", "method=steady_beats", "--plan", "--json").records
    assert [(r["table"], r["status"]) for r in records] == [("gtzan", "skipped"), ("demo", "to run")]
