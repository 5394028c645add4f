"""Two ways to say one run give one spec, and its command says all that decides its scores."""

import dataclasses
import json
import shlex
from pathlib import Path

import numpy as np
import pytest

import bench as api
from bench import results
from bench.api.arguments import to_overrides
from bench.cache import code_digests
from bench.config import saved
from bench.config.entry import CONF
from bench.config.overrides import Overrides, from_words, repeating
from bench.config.resolving import resolve
from bench.config.sweeps import expand
from bench.config.yaml_files import read_yaml
from bench.leaderboard import sources, standings
from bench.paths import results_folder
from bench.spec.run_spec import Settings
from bench.spec.values import config_text, plain_values
from tests.sample_files import QUICK, write

CODE = """
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import bench


@dataclass
class Close(bench.Task[int, float, float]):
    within: float = 0.1

    def evaluate(self, reference, prediction):
        return {"hit": float(abs(reference - prediction) <= self.within)}


@dataclass
class Counting(bench.Dataset):
    seed: int = 0

    def items(self):
        return [bench.Item(str(number)) for number in range(8)]

    def load(self, item):
        return bench.Example(int(item.id), float(item.id))


@dataclass
class Shift:
    by: float = 0
    pause: float = 0.0
    sizes: list[int] = field(default_factory=lambda: [1])
    options: dict[str, int] = field(default_factory=lambda: {"a": 1, "b": 2})
    share: int | float = 1.0
    version: str = ""
    mode: Literal["on", "off", "a, b"] = "on"
    weights: Path = Path("weights.txt")
    seed: int = 0

    def predict(self, number):
        time.sleep(self.pause * (number == 3))
        return number + self.by


def distance(reference, prediction):
    return abs(reference - prediction)
"""
BASE = ("method=shift", "dataset=counting")
INLINE = {"method": "shift", "dataset": "counting", "executor": "inline", "tracking": False}


@pytest.fixture(autouse=True)
def shifts(lab):
    write(lab / "shifts.py", CODE)
    write(lab / "conf/task/close.yaml", "_target_: shifts.Close")
    write(lab / "conf/method/shift.yaml", "_target_: shifts.Shift\nabout: {task: close, role: baseline}")
    about = "about: {task: close, audio: recorded, labels: human}"
    write(lab / "conf/dataset/counting.yaml", f"_target_: shifts.Counting\n{about}")
    yield
    code_digests.forget("shifts")


def spec_of(*words):
    return resolve(from_words([*BASE, *words]))


def stored(run):
    return results.read_result(results.locate(run.record["run_id"]))


def test_words_yaml_and_python_give_equal_specs(lab):
    typed = spec_of("seed=3", "method.sizes=[4,8]", "method.by=2", "method.version=1.10", "method.mode=off")
    text = "method: {name: shift; mode: off; by: 2.0; sizes: [4, 8]; version: 1.10}".replace(";", ",")
    file = write(lab / "mine.yaml", f"{text}\ndataset: counting\nseed: 3")
    settings = {"method.by": np.float32(2), "method.sizes": [4, 8], "method.version": "1.10", "seed": 3}
    (from_python,) = expand(to_overrides([*BASE, "method.mode=off"], settings))
    whole = write(lab / "whole.yaml", config_text(typed.config()))
    for other in (from_python, *(resolve(saved.read_overrides(f, Overrides())) for f in (file, whole))):
        assert (other, other.command) == (typed, typed.command)
    assert typed != spec_of("seed=3")
    with pytest.raises(dataclasses.FrozenInstanceError):
        typed.kind = "files"


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        "seed=0 folds=2 limit=null train=null timeout=null",
        "method.by=0",
        "method.by=0.0 method.pause=0",
        "method.sizes=[1] method.options.a=1 method.weights=weights.txt",
        "method.seed=0 dataset.seed=0",
    ],
)
def test_typing_a_default_gives_the_same_run(words):
    spec = spec_of(*words.split())
    assert (spec, spec.changes, spec.command) == (spec_of(), {}, f"bench run {' '.join(BASE)}")


@pytest.mark.slow
@pytest.mark.parametrize(
    "word",
    [
        "method.by=2",
        "method.share=1",
        "method.options.b=3",
        'method.options={"b": 2, "a": 1}',
        "method.mode='a, b'",
        "method.version=null",
        "method.weights=some folder/é, (1).txt",
        "timeout=0.5",
    ],
)
def test_a_change_is_in_the_command_and_both_give_the_spec_again(word):
    spec = spec_of(word)
    assert list(spec.changes) == [word.partition("=")[0]]
    assert resolve(from_words(shlex.split(spec.command)[2:])) == resolve(repeating(spec)) == spec != spec_of()


def test_a_seed_of_its_own_is_a_change_only_beside_another():
    assert list(spec_of("seed=3", "dataset.seed=3", "method.seed=0").changes) == ["method.seed", "seed"]


def test_runs_that_type_defaults_share_one_ranked_row_and_their_predictions(bench, cold_cache):
    for words in (["method.by=0"], ["method.by=0.0", "seed=0", "folds=2"], []):
        bench("run", *BASE, *words, *QUICK)
        (board,) = standings.boards([s.result for s in sources.newest(sources.from_path(results_folder()))])
        assert [(row.label, row.rank) for row in board.rows] == [("shift", 1)]
    assert [cell["method"] for cell in bench("table", "method=shift", "--json").record["cells"]] == ["shift"]
    assert len(list(cold_cache.glob("*/predictions/*"))) == 8


@pytest.mark.slow
def test_the_command_repeats_a_score_that_a_timeout_lowered(bench):
    first = stored(bench("run", *BASE, "method.pause=30", "timeout=0.3", *QUICK))
    again = stored(bench(*shlex.split(first.command)[1:], *QUICK))
    assert first.metrics == again.metrics == {"hit": 7 / 8}


@pytest.mark.slow
def test_a_python_list_is_its_fields_value_or_else_a_sweep():
    def column(key, value):
        return api.run(**INLINE, **{key: value})[key].tolist()

    assert column("method.sizes", [4, 8]) == [[4, 8]]
    assert column("method.sizes", []) == [[]]
    assert column("method.sizes", [[4], [8]]) == [[4], [8]]
    assert column("method.by", [4, 8]) == [4, 8]
    assert api.run(**INLINE, **{"method.options": {"c": 5}})["method.options.c"].item() == 5
    assert api.tune(**INLINE, **{"method.by": [3, 0]})["hit"].item() == 1


def test_a_tasks_yaml_sets_its_fields_and_they_are_part_of_the_test(bench, lab):
    strict = bench("run", *BASE, "method.by=0.3", *QUICK).record
    write(lab / "conf/task/close.yaml", "_target_: shifts.Close\nwithin: 0.5")
    lenient = bench("run", *BASE, "method.by=0.3", *QUICK).record
    assert (strict["metrics"]["hit"], lenient["metrics"]["hit"]) == (0, 1)
    assert "task.within is 0.1 and 0.5" in bench("compare", strict["run_id"], lenient["run_id"]).err
    write(lab / "conf/task/close.yaml", "_target_: shifts.Close\nwithn: 0.5")
    assert "Did you mean 'within'" in bench("run", *BASE).err


def test_a_misspelt_key_of_a_metric_is_an_error(bench, lab):
    about = "about: {task: close, higher_is_beter: false}"
    write(lab / "conf/metric/distance.yaml", f"_target_: shifts.distance\n{about}")
    run = bench("run", *BASE, *QUICK)
    assert (run.status, "Did you mean 'higher_is_better'" in run.err) == (2, True)
    assert bench("run", "method=cut", "dataset=numbers", *QUICK).status == 0  # Another task's.


@pytest.mark.slow
def test_each_kind_is_stored_and_read_back(bench, lab):
    write(lab / "a.txt", "high")
    bench("fit", "method=memory", "dataset=numbers", "out=a.model", *QUICK)
    commands = {
        "run": ("run", "method=cut", "method.at=5", "dataset=numbers", *QUICK),
        "tuning": ("tune", "method=cut", "method.at=1,5", "dataset=numbers", *QUICK),
        "model": ("run", "model=a.model", "dataset=numbers", *QUICK),
        "files": ("score", "task=side", "reference=a.txt", "estimate=a.txt", "--json"),
    }
    for kind, words in commands.items():
        result = stored(bench(*words))
        spec = result.spec
        assert (spec.kind, spec.command, spec.config()) == (kind, result.command, result.config)
        # Version 0.1.0 stored no spec.
        fields = json.loads(result.to_json())
        del fields["spec"]
        older = results.read_result(write(lab / "older.json", json.dumps(fields).encode())).spec
        assert (older.kind, older.changes, older.settings) == (kind, spec.changes, spec.settings)
        assert (older.search, older.files, older.dataset) == (spec.search, spec.files, spec.dataset)


def test_the_settings_have_the_defaults_of_the_config_file():
    written = read_yaml(CONF / "config.yaml").values
    for key, default in plain_values(dataclasses.asdict(Settings())).items():
        assert written[key] == default


def test_a_path_is_absolute_in_the_spec_and_as_typed_in_the_command(lab):
    spec = spec_of("method.weights=other.txt")
    assert spec.method.params["weights"] == Path.cwd() / "other.txt"
    assert spec.command.endswith(" method.weights=other.txt")
