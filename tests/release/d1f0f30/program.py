"""A program written against commit d1f0f30: every name, argument and column of its docs/python-api.md.

It runs in an empty folder. Never edit it to suit a change: a later release gets a program of its own.
"""

import json
from pathlib import Path

import numpy as np
import soundfile

import bench
import bench.regression
from bench.regression import assert_no_regression

PLUGIN = """
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import bench
from bench.tasks.boundaries import Sections
from bench.tasks.chords import Chords, Chromagram
from bench.tasks.drums import PatternMapping, PatternPair, Patterns, SongPair
from bench.tasks.drums import Song as DrumSong
from bench.tasks.parts import PartInput, Parts
from bench.tasks.styles import Ranking, RightStyles, Song, Template


@bench.cached
def seconds(recording):
    return recording.duration


@dataclass
class Tones(bench.Dataset):
    root: Path = Path("songs")

    def items(self):
        paths = sorted(self.root.glob("*.wav"))
        return [bench.Item(p.stem, group=p.stem, units=(p.stem,), tags={"key": "C"}, source=p) for p in paths]

    def load(self, item):
        if item.id == "song3":
            raise bench.InputError("no labels for song3")
        chords = bench.Chords.from_rows([(0, 1, "C"), (1, 2, "G")])
        return bench.Example(bench.Recording(item.source.absolute()), chords)


@dataclass
class OneChord:
    label: str = "C"
    seed: int = 0

    def depends_on(self):
        return "version 1"

    def prepare(self, recording):
        seconds(recording)

    def fit(self, examples):
        assert all(isinstance(e.reference, Chords) and e.reference.at(np.zeros(1))[0] for e in examples)

    def predict(self, recording):
        assert not isinstance(recording, Chromagram)
        bench.note("one chord")
        return Chords.from_frames([self.label] * 4, 0.5, seconds(recording))


@dataclass
class Halves:
    def predict(self, recording):
        return Sections(boundaries=(recording.duration / 2,), duration=recording.duration)


@dataclass
class InOrder:
    def fit(self, examples):
        assert all(isinstance(e.input, Template) and isinstance(e.reference, RightStyles) for e in examples)
        self.names = tuple(example.input.name for example in examples)

    def predict(self, song):
        assert isinstance(song, Song)
        return Ranking(names=self.names, scores=-np.arange(len(self.names)))


@dataclass
class SameNumber:
    def predict(self, pair):
        assert isinstance(pair, SongPair) and isinstance(pair.base, Patterns)
        assert not isinstance(pair.source, DrumSong | PatternPair)
        return PatternMapping(base=pair.base, source=pair.source, targets=np.arange(pair.base.count))


@dataclass
class OnePart:
    def predict(self, given):
        assert isinstance(given, PartInput)
        return Parts(notes=given.notes, labels=np.zeros(len(given.notes), int))
"""
METHODS = {
    "one_chord": ("OneChord", "chords"),
    "halves": ("Halves", "boundaries"),
    "in_order": ("InOrder", "styles"),
    "same_number": ("SameNumber", "drums"),
    "one_part": ("OnePart", "parts"),
}
QUICK = {"executor": "inline", "tracking": False}
RUN_COLUMNS = {"task", "method", "dataset", "n_items", "n_failed"}


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def set_up():
    write("lab.py", PLUGIN)
    for name, (cls, task) in METHODS.items():
        write(f"conf/method/{name}.yaml", f"_target_: lab.{cls}\nabout: {{task: {task}, role: baseline}}")
    write(
        "conf/dataset/tones.yaml",
        "_target_: lab.Tones\nabout: {task: chords, audio: recorded, labels: human}",
    )
    command = ["sh", "-c", 'test -f "$1" && test -f "$2" && echo 0 2 G > "$0"', "{out}", "{audio}", "{input}"]
    tool = {"_target_": "bench.ExternalCommand", "command": command, "suffix": "lab", "timeout": 60}
    tool |= {"watch": ["*.py"], "about": {"task": "chords", "role": "baseline"}}
    write("conf/method/tool.yaml", json.dumps(tool))
    for number in range(8):
        write(f"songs/song{number}.lab", "0 1 C\n1 2 G\n")
        soundfile.write(
            f"songs/song{number}.wav", np.random.default_rng(number).uniform(-0.1, 0.1, 16000), 8000
        )


def recordings():
    recording = bench.Recording(path="songs/song0.wav")
    assert (recording.duration, recording.rate, recording.channels) == (2, 8000, 1)
    assert recording.load(rate=4000, mono=True).shape == (8000,)
    assert recording.load(8000, mono=False).shape == (1, 16000)
    assert sum(map(len, recording.blocks(rate=8000))) == 16000
    assert bench.Recording.from_samples(samples=np.zeros((2, 800)), rate=8000).channels == 2
    assert callable(bench.ExternalCommand.predict)


def tables():
    sweep = bench.run("method.label=C,F", method="one_chord", dataset="tones", **QUICK)
    assert RUN_COLUMNS | {"root", "root_low", "root_high", "method.label", "dataset.root", "seed"} <= set(
        sweep
    )
    assert (sweep["n_items"].tolist(), sweep["n_failed"].tolist()) == ([8, 8], [1, 1])
    assert sweep["root"].tolist() == [0.4375, 0]

    items = bench.items(run=sweep.index[0])
    assert {"frame_accuracy", "root", "tag.key", "cpu_seconds", "audio_seconds", "error"} <= set(items)
    assert items.loc["song3", "error"] == "no labels for song3"
    assert items.loc["song0", ["root", "tag.key", "audio_seconds"]].tolist() == [0.5, "C", 2]

    compared = bench.compare(*sweep.index, metrics=("root", "majmin"), all_pairs=True)
    assert set(compared) >= {"run", "baseline", "metric", "difference", "low", "high", "p_value"}
    assert set(compared) >= {"p_corrected", "verdict", "run_id", "baseline_id"}
    first = compared.iloc[0]
    assert (first["baseline_id"], first["run_id"], first["difference"]) == (*sweep.index, -0.4375)

    listed = bench.run(method=["one_chord", "tool"], dataset="tones", limit=2, **QUICK)
    assert listed["root"].tolist() == [0.5, 0.5]

    scored = bench.score(task="chords", reference="songs", estimate=Path("songs"), name=None, dataset="mine")
    assert set(scored) >= RUN_COLUMNS
    assert scored.iloc[0][["dataset", "root"]].tolist() == ["mine", 1]
    assert (
        bench.score("chords", "songs/song0.lab", "songs/song1.lab", name="named").iloc[0]["method"] == "named"
    )

    stored = bench.runs()
    assert set(stored) >= RUN_COLUMNS
    assert set(stored.index) >= {*sweep.index, *listed.index, *scored.index}
    try:
        bench.run(method="no_such_method")
    except bench.InputError as error:
        assert "no_such_method" in str(error)
    else:
        raise AssertionError("an unknown method ran")


def other_tasks():
    for method, words, headline in (
        ("halves", ["dataset.size=2"], "boundary_f"),
        ("in_order", ["dataset.styles=4", "dataset.queries=2", "dataset.bars=4"], "rank_percentile"),
        ("same_number", ["dataset.size=8"], "fill_match"),
        ("one_part", ["dataset.size=2", "dataset.corpus=folds"], "part_accuracy"),
    ):
        (row,) = bench.run(*words, method=method, dataset="demo", **QUICK).to_dict("records")
        assert row["n_failed"] == 0 and row[headline] >= 0, row


def regression():
    write("checks/mine.yaml", "format: 1\nruns:\n  - method=one_chord dataset=tones limit=2\n")
    bench.regression.accept("checks/mine.yaml", options=["executor=inline"])
    assert_no_regression("checks/mine.yaml", options=["executor=inline"])
    report = bench.regression.check(
        suite="checks/mine.yaml", methods=["one_chord"], task="chords", options=["executor=inline"]
    )
    assert isinstance(report, bench.regression.CheckReport)
    assert report.passed and [run.status for run in report.runs] == ["same"]


if __name__ == "__main__":
    set_up()
    recordings()
    tables()
    other_tasks()
    regression()
    print("The program ran to its end.")
