"""A plug-in task with no audio, so that tests of the harness take milliseconds: is a number high or low?"""

import json
import sys

import pytest

from bench.cache import code_digests
from tests.sample_files import write

CODE = '''
import json, random
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from bench import Dataset, Example, Item, Task


def log(*facts):
    with open("calls.log", "a") as stream:
        print(json.dumps(facts), file=stream)


class Side(Task[int, str, str]):
    def evaluate(self, reference, prediction):
        return {"right": float(reference == prediction)}


@dataclass
class Numbers(Dataset):
    """Whole numbers, in groups of four."""

    size: int = 40
    """How many."""
    first: int = 0
    text: str = "low"

    def items(self):
        numbers = range(self.first, self.first + self.size)
        return [Item(f"n{n}", f"numbers/{n // 4}", tags={"parity": "eo"[n % 2]}, source=n) for n in numbers]

    def load(self, item):
        return Example(item.source, "high" if item.source % 10 >= 5 else self.text)


@dataclass
class Cut:
    """Calls a number high from a cut on."""

    at: float = 3.0
    """Where the last digit starts to be high."""
    mode: Literal["plain", "broken"] = "plain"
    seed: int = 0

    def predict(self, number):
        log("predict", self.at, number)
        if self.mode == "broken":
            raise ValueError("broken")
        return "high" if number % 10 >= self.at else "low"


@dataclass
class Noise:
    salt: int = 0

    def predict(self, number):
        return random.Random(f"{self.salt} {number}").choice(["high", "low"])


@dataclass
class Memory:
    """Right only for the numbers that it was fitted on."""

    fallback: str = "wrong"
    known = {}

    @property
    def needs_fitting(self):
        return self.fallback != "as shipped"

    def fit(self, examples):
        log("fit", [example.input for example in examples])
        self.known = {example.input: example.reference for example in examples}

    def predict(self, number):
        log("asked", number, sorted(self.known))
        return self.known.get(number, self.fallback)


@dataclass
class Trees:
    trees: int = 3

    def fit(self, examples):
        from sklearn.ensemble import RandomForestClassifier

        log("fit")
        digits = [[example.input % 10] for example in examples]
        self.forest = RandomForestClassifier(self.trees, bootstrap=False, random_state=0)
        self.forest.fit(digits, [example.reference for example in examples])

    def predict(self, number):
        return str(self.forest.predict([[number % 10]])[0])


@dataclass
class Closure:
    def fit(self, examples):
        log("fit")
        self.cut = cut = min(e.input % 10 for e in examples if e.reference == "high")
        self.rule = lambda number: number % 10 >= cut

    def predict(self, number):
        return "high" if self.rule(number) else "low"


@dataclass
class OwnFormat(Closure):
    def save(self, folder):
        (folder / "weights").mkdir()
        (folder / "weights/cut.txt").write_text(str(self.cut))

    def load(self, folder):
        cut = int((folder / "weights/cut.txt").read_text())
        self.rule = lambda number: number % 10 >= cut
'''
METHODS = {name.lower(): name for name in ("Cut", "Noise", "Memory", "Trees", "Closure", "OwnFormat")}


@pytest.fixture
def lab(tmp_path, monkeypatch, cold_cache):
    """The plug-in, in the working folder."""
    write(tmp_path / "toys.py", CODE)
    write(tmp_path / "conf/task/side.yaml", "_target_: toys.Side")
    about = "about: {task: side, audio: recorded, labels: human}"
    write(tmp_path / "conf/dataset/numbers.yaml", f"_target_: toys.Numbers\n{about}")
    for name, cls in METHODS.items():
        about = "about: {task: side, role: baseline}"
        write(tmp_path / f"conf/method/{name}.yaml", f"_target_: toys.{cls}\n{about}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    yield tmp_path
    code_digests.forget("toys")


@pytest.fixture
def calls(lab):
    """`calls("fit")` gives what the methods logged of that kind since it was last asked."""

    def read(kind):
        path = lab / "calls.log"
        lines = [json.loads(line) for line in path.read_text().splitlines()] if path.exists() else []
        path.write_text("".join(json.dumps(line) + "\n" for line in lines if line[0] != kind))
        return [line[1:] for line in lines if line[0] == kind]

    return read
