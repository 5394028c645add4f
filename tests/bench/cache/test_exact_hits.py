"""A hit equals a miss, and no answer is kept under the key of other code than gave it."""

import enum
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import bench
from bench.cache import cached
from tests.sample_files import write

ROOT = Path(__file__).parents[3]
pytestmark = pytest.mark.usefixtures("cold_cache")
computed = []


class Mode(enum.StrEnum):
    MAJOR = "major"


@dataclass
class Scaled:
    value: float

    def __post_init__(self):
        self.doubled = 2 * self.value


VALUES = {
    "float32": np.float32(0.1),
    "float64": np.float64("inf"),
    "int8": np.int8(-3),
    "uint64": np.uint64(2**64 - 1),
    "bool": np.bool_(True),
    "text": np.str_("C:maj"),
    "complex": np.complex64(1j),
    "nested": {"b": [np.float16(1)], "a": (np.int32(2), 3.0), np.int64(1): None},
    "enum": Mode.MAJOR,
    "masked": np.ma.masked_equal([1, 2], 2),
}


@cached
def value_named(name):
    computed.append(name)
    return VALUES.get(name, Scaled(2))


@cached
def printed(value):
    return repr(value)


@pytest.mark.parametrize("name", VALUES)
def test_a_hit_has_the_types_of_a_miss(name):
    computed.clear()
    miss, hit = value_named(name), value_named(name)
    assert (type(hit), repr(hit)) == (type(miss), repr(miss))
    assert len(computed) == (2 if name in ("enum", "masked") else 1)  # Those cannot be stored as they are.


def test_a_dataclass_keeps_what_it_set_beside_its_fields():
    assert vars(value_named("other")) == vars(value_named("other")) == {"value": 2, "doubled": 4}


@pytest.mark.parametrize(
    "pair",
    [
        ({"a": 1, "b": 2}, {"b": 2, "a": 1}),
        ([{"a": 1, "b": 2}], [{"b": 2, "a": 1}]),
        ([1, 2], (1, 2)),
        (np.float32(0.5), 0.5),
        ("major", Mode.MAJOR),
    ],
)
def test_arguments_that_a_function_can_tell_apart_have_keys_of_their_own(pair):
    assert [printed(value) for value in pair] == [repr(value) for value in pair]


EDITS_A_BUILT_IN_METHOD = """
import sys
from pathlib import Path

import bench

source = Path(bench.__file__).parent / "methods/beats/baselines.py"
original = source.read_text()
edited = original + '''

_predict = SteadyBeats.predict
SteadyBeats.predict = lambda self, recording: Beats(_predict(self, recording).times + 0.25, None)
'''


def score(size, executor="local"):
    words = (f"dataset.size={size}", "dataset.seconds=12", "limit=2", f"executor={executor}")
    table = bench.run(*words, method="steady_beats", jobs=1, tracking=False)
    print(table["beat_f"].item())


bench.running.saving._PLOTTED_ITEMS = 0
if sys.argv[1:]:
    score(1)
    source.write_text(edited)
    score(2)
    score(2, "inline")
    source.write_text(original)
score(2)
"""


@pytest.mark.slow
def test_an_edit_to_a_built_in_method_counts_at_once_and_leaves_nothing_behind(tmp_path):
    package = tmp_path / "copy/bench"
    skipped = shutil.ignore_patterns("results", "*.npz")
    shutil.copytree(ROOT / "bench", package)
    for folder in ("methods", "datasets", "conf", "leaderboard"):
        shutil.copytree(ROOT / folder, package / folder, ignore=skipped)
    script = EDITS_A_BUILT_IN_METHOD.replace("import bench\n", "import bench.running.saving\n")

    def scores(*words):
        environment = os.environ | {"PYTHONPATH": str(package.parent)}
        command = [sys.executable, "-c", script, *words]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.split()

    _, edited, edited_inline, undone = scores("edit")
    assert [undone] == scores() and edited == edited_inline != undone


EDITS_ITSELF = """
from dataclasses import dataclass
from pathlib import Path

ANSWER = "low"


@dataclass
class Restless:
    def __post_init__(self):  # As an editor would, once the command has imported this and before workers do.
        if Path("edit").exists():
            Path(__file__).write_text(Path(__file__).read_text().replace('"low"', '"odd"', 1))

    def predict(self, number):
        return ANSWER
"""


@pytest.mark.slow
def test_an_edit_during_a_run_is_named_and_not_cached(lab):
    write(
        lab / "conf/method/restless.yaml", "_target_: restless.Restless\nabout: {task: side, role: baseline}"
    )
    settings = {"method": "restless", "dataset": "numbers", "limit": 4, "tracking": False, "jobs": 1}
    write(lab / "restless.py", EDITS_ITSELF)
    write(lab / "edit", "")
    during = bench.run(**settings)
    assert during["right"].item() == 0
    assert "restless was edited" in bench.show(during.index[0])["notes"][0]
    (lab / "edit").unlink()
    write(lab / "restless.py", EDITS_ITSELF)
    assert bench.run(**settings, executor="inline")["right"].item() == 1
