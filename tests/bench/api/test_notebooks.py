import importlib.metadata
import subprocess
import sys
from dataclasses import dataclass

import mir_eval
import numpy as np
import pytest
import soundfile

import bench
from bench import Chords

INLINE = {"executor": "inline", "tracking": False}
NOTEBOOK = """
from dataclasses import dataclass
import bench.running.saving

WORDS = ("dataset=numbers", "tracking=false", "jobs=1")

@dataclass
class Table:
    known: dict

class Mine:
    def fit(self, examples):
        self.table = Table({example.input % 10: example.reference for example in examples})

    def predict(self, number):
        return self.table.known[number % 10]

bench.running.saving._PLOTTED_ITEMS = 0
model = bench.fit(method=Mine(), dataset="numbers", out="a.model", executor="inline")
for executor in ("local", "inline"):
    runs = bench.run(*WORDS, method=Mine(), model=model, executor=executor)
    print(runs["right"].item())
    Mine.predict = lambda self, number: "low"
"""


@pytest.mark.slow
def test_a_class_in_the_main_module_runs_in_workers_and_an_edit_counts(lab):
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True)
    assert done.stdout.split() == ["1.0", "0.5"], done.stderr


@pytest.mark.slow
def test_an_object_is_swept_tuned_saved_and_left_as_it_was(lab):
    @dataclass
    class Cut:
        shift: int = 0
        helper: object = None

        def fit(self, examples):
            self.at = self.helper(e.input % 10 for e in examples if e.reference == "high")

        def predict(self, number):
            return "high" if number % 10 >= self.at + self.shift else "low"

    method, data = Cut(1, min), {"dataset": "numbers", **INLINE}
    assert bench.run(method=method, name="one", **data)["right"].item() == 0.9
    assert bench.run("method.shift=0,2", method=method, **data)["right"].tolist() == [1, 0.8]
    assert bench.tune("method.shift=2,0", method=method, **data)["right"].item() == 1
    model = bench.fit(method=method, out=lab / "a.model", **data)
    assert bench.predict(method=method, model=model, audio=6, executor="inline") == "high"
    assert vars(method) == {"shift": 1, "helper": min} and bench.show("one")["command"] is None
    with pytest.raises(bench.InputError, match="Python object"):
        bench.predict(model=model, audio=6)


def test_the_task_is_told_from_the_annotation_or_asked_for(tmp_path):
    class Vague:
        def predict(self, recording):
            return Chords.from_rows([(0, recording.duration, "C")])

    class Clear(Vague):
        def predict(self, recording) -> Chords:
            return super().predict(recording)

    samples = np.zeros(16000)
    soundfile.write(tmp_path / "a.wav", samples, 8000)
    (tmp_path / "b.wav").write_text("junk")
    assert bench.predict(method=Clear(), audio=(samples, 8000), executor="inline").intervals.tolist() == [
        [0, 2]
    ]
    found = bench.predict(method=Vague(), task="chords", audio=tmp_path, executor="inline")
    assert list(found) == [tmp_path / "a.wav"]
    with pytest.raises(bench.InputError, match="task='chords'"):
        bench.run(method=Vague())
    with pytest.raises(bench.InputError, match="not readable audio"):
        bench.predict(method=Clear(), audio=tmp_path / "b.wav", executor="inline")


def test_objects_are_scored_as_mir_eval_does_and_leave_no_file(home):
    reference = Chords.from_rows([(0, 2, "C"), (2, 4, "G:7")])
    estimate = Chords.from_rows([(0, 3, "C"), (3, 4, "G")])
    expected = mir_eval.chord.evaluate(
        *(x for c in (reference, estimate) for x in (c.intervals, list(c.labels)))
    )
    row = bench.score("chords", reference, estimate).iloc[0]
    assert (row["majmin"], row["sevenths"]) == (expected["majmin"], expected["sevenths"])
    many = bench.score("chords", {"a": reference, "b": reference}, {"a": reference})
    assert (many["majmin"].item(), many["n_failed"].item()) == (0.5, 1)
    assert not (home / "results").exists()
    with pytest.raises(bench.InputError, match="must be a file or a Chords"):
        bench.score("chords", reference, [(0, 4, "C")])


def test_text_is_an_answer_where_the_task_answers_in_text(lab):
    assert bench.score("side", "high", "high")["right"].item() == 1


def test_the_version_is_the_distributions():
    assert bench.__version__ == importlib.metadata.version("mir-bench")


def test_a_plug_in_with_a_syntax_error_costs_only_itself(lab):
    (lab / "unfinished.py").write_text("def predict(")
    yaml = "_target_: unfinished.Method\nabout: {task: side, role: baseline}"
    (lab / "conf/method/unfinished.yaml").write_text(yaml)
    assert bench.run(method="cut", dataset="numbers", **INLINE)["right"].item() == 0.8
    with pytest.raises(bench.InputError, match="SyntaxError"):
        bench.run(method="unfinished", dataset="numbers", **INLINE)
