"""A program written against commit 5e9d458: what its Python API added to that of d1f0f30.

It runs in an empty folder, and leaves json_keys.json there: the keys that each command prints with --json.
Never edit it to suit a change: a later release gets a program of its own.
"""

import contextlib
import importlib.metadata
import inspect
import io
import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np
import soundfile
from matplotlib.figure import Figure
from matplotlib.image import imread

import bench
import bench.regression
from bench.tasks.beats import Beats
from bench.tasks.boundaries import Sections
from bench.tasks.chords import Chords, Chromagram
from bench.tasks.drums import PatternMapping, PatternPair, Patterns, SongPair
from bench.tasks.drums import Song as DrumSong
from bench.tasks.parts import PartInput, Parts
from bench.tasks.styles import Ranking, RightStyles, Song, Template

PLUGIN = '''
from dataclasses import dataclass
from pathlib import Path

import bench


class Length(bench.Task[bench.Recording, float, float]):
    """How long is a recording? It overrides each member that has a default."""

    metrics = {
        "hit": bench.Metric(description="share with the right length"),
        "error": bench.Metric("seconds", higher_is_better=False, worst=9, bounds=(0, 10)),
        "wrong": bench.Metric("share with another length", higher_is_better=False, bounds=(0, 1)),
    }
    headline = "hit"
    shown = ("hit",)
    suffixes = (".sec",)
    written_suffixes = (".sec", ".secs")
    extra_inputs = ("other",)

    def evaluate(self, reference, prediction):
        values = {"hit": float(reference == prediction), "error": abs(reference - prediction)}
        return bench.Scores(values=values, weights={"hit": reference}, tags={"answer": prediction})

    def limits(self, reference, prediction):
        return {"silence": self.evaluate(reference, 0.0), "ceiling": {"error": 0.25}}

    def read_reference(self, path):
        return float(path.read_text().removesuffix(" s"))

    def read_prediction(self, path):
        return float(path.read_text().removesuffix(" s"))

    def write(self, prediction, path):
        path.write_text(f"{prediction} s")

    def plot(self, figure, prediction, reference):
        figure.set_size_inches(2, 2)

    def timeline(self, reference, prediction):
        return bench.Timeline([bench.Mark(0, reference, "the whole take")])

    def describe(self, prediction):
        return {"length": prediction}

    def make_input(self, recording, files):
        return bench.Recording(files["other"]) if "other" in files else recording

    def complete(self, prediction, reference):
        return reference if prediction < 0 else prediction

    def miss(self, reference):
        return bench.Scores({"hit": 0, "error": 7})

    def headline_of(self, means):
        return "error"

    def shown_of(self, means):
        return ("error", "wrong")

    def derive(self, means):
        return {"wrong": 1 - means["hit"]}


@dataclass
class Takes(bench.Dataset):
    """Recordings of one to four seconds."""

    root: Path = Path("songs")
    """Where they lie."""

    def items(self):
        paths = sorted(self.root.glob("*.wav"))
        return [bench.Item(path.stem, source=path, same_as=(f"title of {path.stem}",)) for path in paths]

    def load(self, item):
        recording = bench.Recording(item.source.absolute())
        return bench.Example(input=recording, reference=recording.duration)

    def training_items(self):
        return self.items()[1:]

    def split(self, count, seed):
        bench.note(f"split in {count}")
        return super().split(count=count, seed=seed)

    def check(self):
        return ["all are noise"]

    def download(self):
        Path("downloaded").touch()


@dataclass
class Guess:
    """Always the same length."""

    seconds: float = 2.0
    """The answer."""

    def predict(self, recording):
        return self.seconds


@dataclass
class Shortest:
    """The length of the shortest training item."""

    def fit(self, examples):
        self.seconds = min(example.reference for example in examples)

    def save(self, folder):
        (folder / "seconds.txt").write_text(str(self.seconds))

    def load(self, folder):
        self.seconds = float((folder / "seconds.txt").read_text())

    def versions(self):
        return {"ruler": "1.0"}

    def predict(self, recording):
        return self.seconds


@dataclass
class Measure:
    def predict(self, recording):
        if recording.duration == 4:
            raise bench.InputError("too long")
        return recording.duration
'''
CONF = {
    "task/length": "_target_: lab.Length\nabout: {description: seconds}",
    "dataset/takes": "_target_: lab.Takes\nabout: {task: length, audio: recorded, labels: generated}",
    "method/guess": "_target_: lab.Guess\nabout: {task: length, role: baseline, cite: [ueda-chords]}",
    "method/shortest": "_target_: lab.Shortest\nabout: {task: length, role: baseline}",
    "method/measure": "_target_: lab.Measure\nabout: {task: length, role: oracle}",
}
QUICK = {"executor": "inline", "tracking": False}
TAKES = {"dataset": "takes", **QUICK}


@dataclass
class Constant:
    """A method of a notebook, whose task is known from what `predict` returns."""

    label: str = "C"
    about: ClassVar = {"role": "baseline"}

    def predict(self, recording) -> Chords:
        return Chords.from_rows([(0, recording.duration, self.label)])


class Longest:
    """A method of a notebook that is fitted, and is no dataclass."""

    def fit(self, examples):
        self.seconds = max(example.reference for example in examples)

    def predict(self, recording):
        return self.seconds


class Word(bench.Task[bench.Recording, str, str]):
    """A task with every default."""

    def evaluate(self, reference, prediction):
        return {"exact": float(reference == prediction)}


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def set_up():
    write("lab.py", PLUGIN)
    for name, text in CONF.items():
        write(f"conf/{name}.yaml", text)
    for seconds in (1, 2, 3, 4):
        write(f"songs/take{seconds}.sec", f"{seconds} s")
        noise = np.random.default_rng(seconds).uniform(-0.1, 0.1, 8000 * seconds)
        soundfile.write(f"songs/take{seconds}.wav", noise, 8000)


def command(words):
    """What the installed `bench` command prints with --json."""
    (script,) = importlib.metadata.entry_points(group="console_scripts", name="bench")
    sys.argv = ["bench", *words.split(), "--json"]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = script.load()()
    assert status == 0, words
    return [json.loads(line) for line in output.getvalue().splitlines()]


def is_refused(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except bench.InputError:
        return True
    return False


def runs_and_their_columns():
    table = bench.run(method="guess", name="two", tags=["paper", "v2"], **TAKES)
    row = table.iloc[0]
    assert (row["name"], list(row["tags"])) == ("two", ["paper", "v2"])
    assert (row["error"], row["hit"], row["wrong"]) == (1, 0.2, 0.8)
    assert (row["floor"], row["ceiling"]) == (2.5, 0.25)
    assert bench.items("two")["tag.answer"].tolist() == [2, 2, 2, 2]
    assert bench.predictions(run="two") == {"take1": 2, "take2": 2, "take3": 2, "take4": 2}

    bench.run(method="measure", name="measured", tags="paper", **TAKES)
    assert set(bench.predictions("measured")) == {"take1", "take2", "take3"}
    shown = bench.show(run="measured", worst=1)
    assert (shown["headline"], shown["metrics"]["error"]) == ("error", 7 / 4)
    assert [(item["id"], item["error"]) for item in shown["worst_items"]] == [("take4", "too long")]
    assert shown["command"] == "bench run method=measure dataset=takes"
    assert (shown["config"]["method"]["name"], shown["notes"]) == ("measure", [])

    found = bench.runs(task="length", method=["gue*"], dataset="takes", name="two", tags=["paper", "v2"])
    assert list(found.index) == list(table.index)
    assert bench.compare("two", "measured")["difference"].tolist() == [0.75]

    trial = bench.run(method="guess", limit=1, **TAKES)
    assert math.isnan(trial.iloc[0]["error_low"])
    assert bench.rm(trial.index[0], tracking=False) == [trial.index[0]]
    assert trial.index[0] not in bench.runs().index


def tuning():
    row = bench.tune("method.seconds=2,9", method="guess", trials=2, metric="error", **TAKES).iloc[0]
    assert row["choices"] == [{"method.seconds": 2}, {"method.seconds": 2}]
    assert row["sweep_best"] == {"method.seconds": 2}
    assert (row["error"], row["sweep_best_score"], row["gap"]) == (1, 1, 0)


def models():
    model = bench.fit("dataset=takes", method="shortest", out="shortest.model", **QUICK)
    assert model == Path("shortest.model")
    assert bench.show(model)["method"] == "shortest"
    # The dataset keeps its first take out of training.
    assert bench.predict("executor=inline", model=model, audio="songs/take4.wav") == 2
    assert bench.run(model=model, **TAKES)["error"].tolist() == [1]

    shown = bench.show(bench.run(method="shortest", **TAKES).index[0])
    assert "split in 2" in shown["notes"]
    assert shown["versions"]["ruler"] == "1.0"


def own_music():
    measure = {"method": "measure", "executor": "inline"}
    assert bench.predict(audio=bench.Recording("songs/take1.wav"), out="one.sec", **measure) == 1
    assert Path("one.sec").read_text() == "1.0 s"
    height, width, _ = imread("one.png").shape
    assert height == width
    assert bench.predict(audio=(np.zeros(4000), 8000), **measure) == 0.5
    assert bench.predict(audio="songs/take1.wav", other="songs/take3.wav", **measure) == 3
    assert is_refused(bench.predict, audio="songs/take4.wav", **measure)

    by_path = bench.predict(audio="songs", out="lengths", format="secs", **measure)
    assert by_path == {Path("songs/take1.wav"): 1, Path("songs/take2.wav"): 2, Path("songs/take3.wav"): 3}
    assert Path("lengths/take2.secs").read_text() == "2.0 s"

    given = PartInput(notes=np.array([[0, 1, 40], [0, 1, 80]]), recording=None)
    parts = bench.predict(method="pitch_order", audio=given, executor="inline")
    assert isinstance(parts, Parts) and len(parts.labels) == 2


def styles_playing_along():
    write("take4.beats", "".join(f"{beat / 2} {beat % 4 + 1}\n" for beat in range(8)))
    library = ("method=style_tempo", "dataset=demo", "dataset.styles=4", "executor=inline")
    ranking = bench.predict(
        *library, audio="songs/take4.wav", beats="take4.beats", play="along", play_count=1
    )
    assert isinstance(ranking, Ranking)
    assert len(list(Path("along").rglob("*.mid"))) == 1


def objects():
    assert bench.predict(method=Constant("G"), audio="songs/take1.wav", executor="inline").labels[0][0] == "G"
    write("labelled/song.lab", "0 1 G\n")
    soundfile.write("labelled/song.wav", np.zeros(8000), 8000)
    sweep = bench.run(
        "method.label=C,G", "dataset=folder", "dataset.root=labelled", method=Constant(), **QUICK
    )
    assert sweep["root"].tolist() == [0, 1]

    method = Longest()
    model = bench.fit(method=method, task="length", out="longest.model", **TAKES)
    assert not hasattr(method, "seconds")
    assert bench.predict(method=Longest(), model=model, audio="songs/take1.wav", executor="inline") == 4

    stored = len(bench.runs())
    assert bench.score("length", 2.0, 3.0)["error"].tolist() == [1]
    assert bench.score("length", {"a": 2.0, "b": 4.0}, {"a": 2.0, "b": 1.0})["error"].tolist() == [1.5]
    assert len(bench.runs()) == stored


def write_up():
    cells = bench.table("two", "measured", metrics=["error", "hit"])
    assert set(cells) >= {"method", "dataset", "metric", "score", "low", "high"}
    assert set(cells) >= {"n_seeds", "seed_sd", "best", "tied"}
    assert sorted(cells[cells["metric"] == "error"]["score"]) == [1, 1.75]
    text = bench.table(format="latex", digits=4, out="results.tex", tags="paper")
    assert "1.7500" in text and Path("results.tex").read_text() == text
    assert "ueda-chords" in bench.cite("two")
    assert bench.cite(out="results.bib", method="guess").strip() == Path("results.bib").read_text().strip()

    page = bench.inspect("two", out="errors", limit=1, root="songs")
    assert any(b"the whole take" in file.read_bytes() for file in page.parent.rglob("*.*"))

    write("estimate/take3.sec", "-1 s")
    scored = bench.score("length", "songs/take3.sec", "estimate/take3.sec")
    assert scored["error"].tolist() == [0]
    page = bench.inspect(
        scored.index[0], out="take.html", audio="songs/take3.wav", reference="songs/take3.sec"
    )
    assert page.name == "take.html" and page.is_file()


def listing():
    assert bench.__version__ == importlib.metadata.version("mir-bench")
    things = bench.describe(task="length").set_index(["kind", "name"])
    assert things.loc[("method", "guess"), "available"]
    assert "reason" in things and ("dataset", "takes") in things.index
    field = bench.describe(method="guess").iloc[0]
    assert field[["task", "key", "type"]].tolist() == ["length", "method.seconds", "float"]
    assert field[["default", "meaning"]].tolist() == [2, "The answer."]
    assert bench.describe(dataset="takes")["key"].tolist() == ["dataset.root"]

    assert command("data check dataset=takes")[0]["warnings"] == ["all are noise"]
    command("data download dataset=takes")
    assert Path("downloaded").exists()


def regression():
    write("checks.yaml", "format: 1\nruns:\n  - method=guess dataset=takes\n")
    chosen = {"suite": "checks.yaml", "methods": ["guess"], "task": "length", "options": ["executor=inline"]}
    assert bench.regression.accept(**chosen).accepted_file.name == "checks.accepted.json"
    bench.regression.assert_no_regression(**chosen)
    report = bench.regression.check(**chosen)
    again = bench.regression.CheckReport(runs=report.runs, accepted_file=report.accepted_file)
    assert again.summary()["runs"][0]["status"] == "same"


def defaults_of_a_task():
    task = Word()
    recording = bench.Recording("songs/take1.wav")
    task.write(prediction="loud", path=Path("word.txt"))
    assert task.read_reference(path=Path("word.txt")) == task.read_prediction(path=Path("word.txt")) == "loud"
    assert ".txt" in task.suffixes and ".txt" in task.written_suffixes
    assert task.extra_inputs == ()
    assert task.limits(reference="loud", prediction=None) == {"ceiling": {"exact": 1}}
    assert task.describe(prediction="loud") == {"prediction": "loud"}
    assert task.make_input(recording=recording, files={}) is recording
    assert task.from_mirdata(annotation="loud", track=None) == "loud"
    assert task.complete(prediction="soft", reference="loud") == "soft"
    assert isinstance(task.miss(reference=None), bench.Scores)
    assert task.headline_of(means={"exact": 1}) == "exact"
    assert task.shown_of(means={"exact": 1}) == task.shown
    assert task.derive(means={"exact": 1}) == {}
    assert task.metric(name="exact").bounds == (0, 1)
    assert isinstance(task.code_digest(), str)
    assert task.timeline(reference="loud", prediction="soft").reference[0].label == "loud"
    figure = Figure()
    task.plot(figure=figure, prediction="soft", reference=None)
    assert "soft" in figure.texts[0].get_text()

    assert bench.Metric().miss == 0
    assert bench.Metric(higher_is_better=False).miss is None
    assert bench.Metric(worst=0.5).miss == 0.5
    assert bench.Scores({"exact": 1}).weights == {}
    mark = bench.Mark(start=0, end=1, label="C", row=1, pitches=(60,))
    timeline = bench.Timeline(
        reference=[mark], prediction=[bench.Mark(0.5)], disagreements=[(0, 1)], confusions={("C", "G"): 1}
    )
    assert timeline.prediction[0].end is None
    assert bench.cached(function=write).__wrapped__ is write


def outside_programs():
    words = ["sh", "-c", 'echo 0 1 G > "$0"', "{out}"]
    tool = bench.ExternalCommand(
        command=words, task="chords", folder=Path(), suffix="lab", watch=[], timeout=60
    )
    assert tool.predict(given=bench.Recording("songs/take1.wav")).labels[0][0] == "G"
    assert tool.depends_on()

    # A script needs its environment installed, so only its arguments are held here.
    script = inspect.signature(bench.ExternalScript)
    script.bind("a.py", "chords", Path(), options={}, suffix=None, watch=[], timeout=1, requirements=None)
    assert list(script.parameters)[:3] == ["script", "task", "folder"]
    inspect.signature(bench.ExternalScript.predict).bind(None, given=None)
    inspect.signature(bench.ExternalScript.depends_on).bind(None)


def chords_and_beats():
    chords = Chords(intervals=np.array([[0.0, 1], [1, 2]]), labels=("C", "G"), tuning_cents=5, is_open=True)
    assert list(chords.until(end=3).rows()) == [(0, 1, "C"), (1, 3, "G")]
    assert list(chords.shifted(seconds=-1).rows()) == [(0, 1, "G")]
    assert chords.at(times=np.array([0.5, 9])).tolist() == ["C", "N"]
    assert Chords.from_rows(rows=[(0, 1, "C"), (1, 2, "C")], tuning_cents=5).intervals.tolist() == [[0, 2]]
    assert Chords.from_frames(labels=["C", "G"], hop=1, duration=2, tuning_cents=5).tuning_cents == 5
    assert Chromagram(bass=np.zeros((2, 12)), treble=np.ones((2, 12)), hop=0.5).hop == 0.5
    assert Beats(times=np.array([0, 0.5, 1]), positions=np.array([1, 2, 3])).tempo == 120


def types_of_the_other_tasks():
    recording = bench.Recording("songs/take4.wav")
    beats = Beats(np.array([0, 0.5]), np.array([1, 2]))

    sections = Sections(
        boundaries=(4.0,), duration=9.0, genres=("rock", "jazz"), tempos=(120, 60), curves={}, evidence=None
    )
    assert sections.spans(end=9) == [(0, 4), (4, 9)]
    assert list(sections.hit_windows()) == [3]

    ranking = Ranking(names=("a", "b"), scores=np.array([0.0, 1]), genres=("rock", "jazz"))
    assert list(ranking.order()) == [1, 0]
    assert RightStyles(names=("a",)).names == ("a",)
    assert Song(recording=recording, beats=beats).beats is beats
    template = Template(
        name="a", genre="rock", tempo=120, beats_per_bar=4, drums=recording, pitched=None, start=1, style="A"
    )
    assert template.beat_times[[0, -1]].tolist() == [1, 9]

    patterns = Patterns(
        labels=np.array([0, 1]),
        fills=np.array([False, True]),
        intervals=np.array([[0.0, 2], [2, 4]]),
        names=("groove", "fill"),
    )
    assert (patterns.count, patterns.name(pattern=1)) == (2, "fill")
    assert PatternPair(base=patterns, source=patterns, bijection=True).bijection
    assert list(PatternMapping(base=patterns, source=patterns, targets=np.array([1, 0])).targets) == [1, 0]
    song = DrumSong(recording=recording, beats=beats, count=2)
    assert SongPair(base=song, source=song, bijection=False).source.count == 2

    low, high = np.array([[0.0, 1, 40]]), np.array([[0.0, 1, 80]])
    parts = Parts(notes=np.vstack([high, low]), labels=np.array([3, 7]), names=("top", "bass"), corpus="mine")
    assert parts.labels.tolist() == [0, 1]
    joined = Parts.from_parts(parts=[("bass", low), ("top", high)], corpus="mine")
    assert (joined.names, joined.corpus) == (("bass", "top"), "mine")
    assert [notes.tolist() for notes in joined.each()] == [low.tolist(), high.tolist()]


def dotted_keys(value, prefix=""):
    """Every key at any depth, but for the names of libraries under `versions`."""
    keys = set()
    if isinstance(value, list):
        for entry in value:
            keys |= dotted_keys(entry, prefix)
    if isinstance(value, dict) and not prefix.endswith("versions."):
        for key, entry in value.items():
            keys.add(prefix + key)
            keys |= dotted_keys(entry, f"{prefix}{key}.")
    return keys


def write_json_keys():
    inline = "executor=inline tracking=false"
    commands = [
        "list",
        "list method=guess",
        "list method=hpss_tuning",
        "list dataset=takes",
        f"run method=guess dataset=takes {inline}",
        "run method=guess dataset=takes --cfg job",
        "run method=hpss_tuning dataset=demo train=demo name=x tags=y timeout=9 --cfg job",
        f"tune method=guess method.seconds=2,9 dataset=takes {inline}",
        "fit method=shortest dataset=takes out=again.model executor=inline",
        "predict method=guess audio=songs/take1.wav out=guess.sec executor=inline",
        "score task=length reference=songs estimate=songs",
        "show two",
        "show again.model",
        "runs",
        "compare two measured",
        "table tags=paper",
        "cite two",
        "inspect two limit=1",
        "check suite=checks.yaml executor=inline",
        "suite method=steady_beats --plan",
        "suite task=beats --plan",
        "rm measured tracking=false",
    ]
    keys = {words: sorted(dotted_keys(command(words))) for words in commands}
    write("json_keys.json", json.dumps(keys, indent=1) + "\n")


if __name__ == "__main__":
    set_up()
    runs_and_their_columns()
    tuning()
    models()
    own_music()
    styles_playing_along()
    objects()
    write_up()
    listing()
    regression()
    defaults_of_a_task()
    outside_programs()
    chords_and_beats()
    types_of_the_other_tasks()
    write_json_keys()
    print("The program ran to its end.")
