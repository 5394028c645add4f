"""What people write in YAML is read as they meant it, or refused with the cause."""

import pytest
import yaml

from bench.config import registry
from bench.regression.suite import read_cases
from bench.reproduction.experiment import read_experiment
from bench.spec.about import MethodAbout
from tests.sample_files import QUICK

pytestmark = pytest.mark.usefixtures("lab")
RUN = ("run", "method=mine", "dataset=numbers", *QUICK)


@pytest.fixture
def declare(lab):
    def write_method(*lines, encoding="utf-8"):
        text = "\n  ".join(["_target_: toys.Cut\nabout:", "task: side", "role: baseline", *lines])
        (lab / "conf/method/mine.yaml").write_bytes(text.encode(encoding))

    return write_method


def listed(bench):
    (row,) = [row for row in bench("list", "--json").record["methods"] if row["name"] == "mine"]
    return row


@pytest.mark.slow
@pytest.mark.parametrize("value", ["numbers", "[numbers]", "other, numbers"])
def test_one_name_stands_for_a_list_of_them(bench, declare, value):
    declare(f"pretrained_on: {value}")
    bench(*RUN)
    assert bench("table", "method=mine", "--json").record["cells"][0]["trained_on_test"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("pretrained-on: [numbers]", "Did you mean 'pretrained_on'"),
        ("Developed On: [numbers]", "Did you mean 'developed_on'"),
        ("acepts_features: true", "Did you mean 'accepts_features'"),
        ("at: 5", "to set method.at"),
        ("chance: maybe", "about.chance must be true or false"),
        ("pretrained_on: {numbers: all}", "a list of names"),
        ("role: improved", "line 5: the key 'role' comes twice"),
        ("requires: [no_such_module]", "it needs no_such_module"),
        ("requires: no_such.module", "it needs no_such.module"),
    ],
)
def test_a_fault_under_about_costs_that_plug_in_alone(bench, declare, line, message):
    declare(line)
    run = bench(*RUN)
    assert (run.status, message in run.err) == (2, True), run.err
    assert message in listed(bench)["reason"]
    assert bench("run", "method=cut", "dataset=numbers", *QUICK).status == 0


def test_a_users_own_keys_are_kept(bench, declare):
    own = ["author: Kim", "site: x", "pretrained: true", "change: none", "added: 2026-01-02", "license: MIT"]
    declare(*own, "requires: [numpy]")
    assert bench(*RUN).status == 0
    about = bench("list", "method=mine", "--json").record["about"]
    assert (about["author"], about["added"]) == ("Kim", "2026-01-02")
    assert registry.find_method("mine").about.licence == "MIT"


def test_a_stored_result_opens_whatever_it_declared():
    about = MethodAbout.read({"pretrained-on": ["a"], "chance": "maybe", "role": "paper"})
    assert (about.role, about.chance, about.declared["pretrained-on"]) == ("paper", False, ["a"])


def test_another_encoding_is_named(bench, declare):
    declare("citation: Müller", encoding="cp1252")
    assert "Save it as UTF-8" in listed(bench)["reason"]
    declare("citation: Müller", encoding="utf-16")
    assert registry.find_method("mine").about.citation == "Müller"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "text", "words"),
    [
        ("a.yaml", "method: {name: cut, at: 1}\nmethod: {name: cut}", ["run", "--config-name=a"]),
        ("a.yaml", "runs: [method=cut]\nruns: [method=noise]", ["check", "suite=a.yaml"]),
        ("a.yaml", "title: a\ntitle: b", ["reproduce", "paper=a.yaml"]),
        ("conf/leaderboard.yaml", "side: [a]\nside: [b]", ["leaderboard"]),
    ],
)
def test_a_key_that_comes_twice_is_refused_in_every_kind_of_file(bench, lab, file, text, words):
    (lab / file).write_text(text)
    output = bench(*words)
    assert (output.status, "line 2: the key" in output.err) == (2, True), output.err


def test_a_merged_key_may_be_set_again(lab):
    text = "tolerance: &usual {item: 0.1, mean: 0.1}\nruns:\n- run: method=cut dataset=numbers\n"
    (lab / "a.yaml").write_text(text + "  tolerance: {<<: *usual, mean: 0.3}")
    (case,) = read_cases(lab / "a.yaml")
    assert (case.tolerance.item, case.tolerance.mean) == (0.1, 0.3)


def test_text_stays_as_typed(bench, lab):
    (lab / "conf/method/off.yaml").write_text(
        "_target_: toys.Memory\nfallback: no\nabout: {task: side, role: baseline, developed_on: [007]}"
    )
    text = "method: off\ndataset: {name: numbers, text: 1e3, size: 010}\nname: 1.10\ntags: [1.10, no, 007]"
    (lab / "a.yaml").write_text(text)
    config = yaml.safe_load(bench("run", "--config-name=a", "--cfg", "job").out)
    assert (config["name"], config["tags"]) == ("1.10", ["1.10", "no", "007"])
    assert (config["method"], config["dataset"]["text"]) == ({"name": "off", "fallback": "no"}, "1e3")
    assert registry.find_method("off").about.developed_on == ("007",)
    (lab / "a.yaml").write_text("format: 1\ntitle: 1.10\nwhere: {id: 0101}\ndata: {a: {paper: no}}")
    experiment = read_experiment(lab / "a.yaml")
    assert (experiment.title, experiment.where) == ("1.10", {"id": "0101"})
