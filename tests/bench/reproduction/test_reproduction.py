import json
import sys
from pathlib import Path

import pytest

from bench.reproduction.experiment import experiment_files, read_experiment

FAST = ("executor=inline", "tracking=false")
PLUGIN = '''
from dataclasses import dataclass
from bench.annotations.chords import Chords
from bench.data import Dataset, Example, Item
from bench.errors import InputError

@dataclass
class Song:
    number: int
    noise: int
    duration: float = 10.0

@dataclass
class Songs(Dataset):
    noise: int = 0

    def items(self):
        return [Item(f"s{n}", tags={"genre": ["jazz", "jazz+rock"][n % 2], "n": n}) for n in range(8)]

    def load(self, item):
        return Example(Song(int(item.tags["n"]), self.noise), Chords.from_rows([(0, 10, "C")]))

@dataclass
class Private(Songs):
    def items(self):
        raise InputError("the tapes are lost")

@dataclass
class Toy:
    """Scores (skill - noise) / 10 on even songs, and 0.1 more on odd ones."""
    skill: int = 6

    def fit(self, examples):
        self.seen = len(examples)

    def predict(self, song):
        return Chords.from_rows([(0, self.skill - song.noise + song.number % 2, "C")])

def draw(figure, method, dataset, result):
    assert (method.seen, len(dataset.items()), result.method) == (8, 8, "toy")
    figure.subplots().plot([1, 2])
'''
EXPERIMENT = """
title: A <b>toy</b>
run: method=toy
data:
  songs:
    paper: Tapes
    choices: [{run: dataset=private}, {run: dataset=songs, differs: Made up.}]
  discs: {paper: Private discs}
"""


@pytest.fixture
def reproduce(bench, tmp_path, monkeypatch):
    """Runs EXPERIMENT with more YAML. The pictures of each run's worst items are left out, for speed."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.delitem(sys.modules, "toy_paper", raising=False)
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    data = "about: {task: chords, audio: rendered, labels: generated}"
    files = {
        "toy_paper.py": PLUGIN,
        "conf/method/toy.yaml": "{_target_: toy_paper.Toy, about: {task: chords, role: paper}}",
        "conf/method/absent.yaml": "{_target_: a.B, about: {task: chords, role: paper, requires: {a: Get.}}}",
        "conf/dataset/chords/songs.yaml": f"{{_target_: toy_paper.Songs, {data}}}",
        "conf/dataset/chords/private.yaml": f"{{_target_: toy_paper.Private, {data}}}",
    }

    def run(more, *words):
        for name, text in (files | {"conf/experiment/toy.yaml": EXPERIMENT + more}).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        return bench("reproduce", "paper=toy", "out=out", "--json", *FAST, *words)

    return run


def scores(table):
    return [[cell["score"] and round(cell["score"], 6) for cell in row] for row in table["cells"]]


def test_tables_stand_beside_published_values_and_the_data_is_explained(reproduce):
    record = reproduce("""
tables:
  - title: Main
    scale: 100
    columns: [{label: weak, run: method.skill=4}, {label: strong, run: method.skill=6}]
    rows:
      - {label: clean, published: [41.5, null]}
      - {label: noisy, run: dataset.noise=2}
      - {label: pooled, over: [dataset.noise=0, dataset.noise=2]}
      - {label: odd, where: {id: [s1, s3]}}
      - {label: discs, data: discs, published: [1, 2]}
  - title: Genres
    by: genre
    separator: +
    columns: [{metric: root}, {run: method=absent}]
    published: {rock: [0.5, 0.1], blues: [0.2, 0.1]}
""").record
    assert scores(record["tables"][0]) == [[45, 65], [25, 45], [35, 55], [50, 70], [None, None]]
    assert scores(record["tables"][1]) == [[0.7, None], [None, None], [0.65, None]]
    assert len(record["runs"]) == 4
    report = Path("out/toy/report.md").read_text()
    for text in [
        "# A &lt;b&gt;toy",
        "songs, rendered audio, generated labels. Made up.",
        "private: the tapes are lost",
        "absent is unavailable: it needs a. Get.",
        "| clean | 45.0 (",
        ") | 41.5 | 65.0 (",
        "| discs | - | 1 | - | 2 |",
    ]:
        assert text in report
    assert json.loads(Path("out/toy/report.json").read_text()) == record


def test_claims_hold_fail_or_stay_undecided(reproduce):
    claims = {
        "beats: [{run: method.skill=4}]": "holds",
        "beats: [{run: method.skill=4}], margin: 0.3": "does not hold",
        "beats: [{run: method.skill=4}, {run: method.skill=8}]": "does not hold",
        "beats: [{metric: root}]": "does not hold",
        "beats: [{run: method.skill=4}], where: {genre: jazz}": "undecided",
        "beats: [{run: method.skill=4}, {run: method=absent}]": "undecided",
        "beats: [{where: {genre: jazz}}]": "undecided",
        "matches: [{run: method.skill=4}], margin: 0.25": "holds",
        "matches: [{run: method.skill=8}], margin: 0.1": "does not hold",
        "at_least: 0.5": "holds",
        "at_least: 0.64": "undecided",
        "at_most: 0.5": "does not hold",
        "at_least: 0, data: discs": "undecided",
    }
    output = reproduce("claims:\n" + "".join(f"  - {{text: '{claim}', {claim}}}\n" for claim in claims))
    assert output.status == 0
    assert {claim["claim"]: claim["verdict"] for claim in output.record["claims"]} == claims


def test_each_kind_of_figure_is_drawn_or_says_why_not(reproduce):
    *drawn, missing = reproduce(r"""
figures:
  - {title: '$\bad{$ ../a', kind: scatter, x: n, y: root, diagonal: true}
  - {title: b, kind: histogram, x: root, series: [{label: x}, {run: method.skill=4}]}
  - {title: c, kind: cumulative, x: root, log_x: true, published: [[0.6, 0.5]]}
  - {title: d, kind: item}
  - {title: e, kind: custom, draw: toy_paper.draw}
  - {title: f, kind: histogram, x: tempo}
""").record["figures"]
    assert [figure["note"] for figure in drawn] == [""] * 5
    assert all(Path("out/toy", figure["file"]).read_bytes().startswith(b"\x89PNG") for figure in drawn)
    assert missing == {"title": "f", "file": None, "note": "Not drawn: no item has a number for tempo"}


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("claims: [{text: a}]", "claims.1: a claim has exactly one of"),
        ("claims: [{text: a, at_least: 1, metric: rot}]", "Did you mean 'root'"),
        ("claims: [{text: a, at_least: 1, run: method.skil=1}]", "Did you mean 'method.skill'"),
        ("claims: [{text: a, at_least: 1, data: song}]", "Did you mean 'songs'"),
        ("tables: [{title: a, columns: [{}], rows: [{published: [1, 2]}]}]", "2 published values for 1"),
        ("figures: [{title: a, kind: custom, draw: no.such}]", "Cannot load draw"),
        ("figures: [{title: a, kind: item, colour: red}]", "figures.1.colour: unknown key"),
    ],
)
def test_a_mistake_is_named_before_anything_runs(reproduce, home, more, message):
    output = reproduce(more)
    assert (output.status, message in output.err) == (2, True), output.err
    assert not (home / "results").exists()


def test_data_that_is_asked_for_is_never_replaced(reproduce):
    output = reproduce("claims: [{text: a, at_least: 1}]", "dataset=private")
    assert (output.status, "the tapes are lost" in output.err) == (2, True)


def test_every_paper_can_be_planned_with_no_data(bench, monkeypatch):
    monkeypatch.delenv("BENCH_DATA", raising=False)
    output = bench("reproduce", "paper=all", "--plan", "--json")
    assert sorted(record["paper"] for record in output.records) == [
        "boundaries",
        "chords",
        "drums",
        "parts",
        "styles",
    ], output.err
    assert all(record["commands"] for record in output.records)
    assert all(read_experiment(path).claims for path in experiment_files().values())


def test_the_example_in_the_docs_is_valid(bench, tmp_path):
    example = (
        (Path(__file__).parents[3] / "docs/reproduce.md").read_text().split("```yaml\n")[1].split("```")[0]
    )
    (tmp_path / "example.yaml").write_text(example)
    assert (
        len(bench("reproduce", "paper=example.yaml", "dataset=demo", "--plan", "--json").record["commands"])
        == 4
    )
