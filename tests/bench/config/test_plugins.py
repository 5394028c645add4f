"""Plug-ins, written exactly as docs/add-your-method.md shows them."""

import os
import re
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

import bench as api

PAGE = (Path(__file__).parents[3] / "docs" / "add-your-method.md").read_text()
FILES = dict(re.findall(r"`([\w/]+\.(?:py|yaml))`[^`\n]*:\n\n```\w+\n(.*?)```", PAGE, re.S))
QUICK = ("executor=inline", "tracking=false", "--json")
CONSTANT = """
from dataclasses import dataclass
from bench import Chords
from answer import LABEL

@dataclass
class Constant:
    def predict(self, recording):
        return Chords.from_rows([(0, recording.duration, LABEL)])
"""
TOOL = """
import sys, wave
with wave.open(sys.argv[1]) as sound:
    print(0, sound.getnframes() / sound.getframerate(), "C", file=open(sys.argv[2], "w"))
"""


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def method_yaml(target):
    return f"_target_: {target}\nabout: {{task: chords, role: baseline}}\n"


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    """The page's files and four one-chord songs, three of them in C, in the working folder."""
    write(tmp_path, FILES | {"my_tool.py": TOOL})
    (tmp_path / "songs").mkdir()
    for seed, name in enumerate(["ann-C", "bo-C", "cy-C", "di-G"]):
        noise = np.random.default_rng(seed).uniform(-0.1, 0.1, 8000)
        soundfile.write(tmp_path / "songs" / f"{name}.wav", noise, 8000)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield tmp_path
    for name in ("my_songs", "nearest_chord", "constant", "answer"):
        sys.modules.pop(name, None)


@pytest.mark.slow
def test_the_pages_example_is_short_and_runs(bench_process):
    assert len(FILES["nearest_chord.py"].splitlines()) < 30
    command = re.search(r"```sh\nbench (.*)\n", PAGE)[1]
    sweep = bench_process(*command.split(), "--json", "jobs=1", "tracking=false")
    assert sweep.status == 0, sweep.err
    scores = [record["metrics"]["frame_accuracy"] for record in sweep.records]
    assert len(set(scores)) == 2
    assert min(scores) > 0.2


@pytest.mark.slow
def test_an_outside_program_on_a_dataset_of_ones_own_and_its_edit(bench, lab):
    words = ("run", "method=my_tool", "dataset=my_songs", *QUICK)
    assert bench(*words).record["metrics"]["root"] == 0.75
    (lab / "my_tool.py").write_text(TOOL.replace('"C"', '"G"'))
    assert bench(*words).record["metrics"]["root"] == 0.25


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("raise SystemExit('no licence key')", "status 1: no licence key"),
        ("pass", "without writing"),
        ("import time; time.sleep(60)", "method.timeout=2"),
    ],
)
def test_a_failing_program_costs_its_item(bench, lab, script, cause):
    (lab / "my_tool.py").write_text(script)
    run = bench("run", "method=my_tool", "dataset=my_songs", "limit=1", "method.timeout=2", *QUICK)
    assert run.status == 1
    assert cause in run.record["items"][0]["error"]


def test_a_missing_program_is_bad_usage(bench):
    run = bench("run", "method=my_tool", "method.command=[no-such-tool,'{out}']")
    assert (run.status, "no program 'no-such-tool'" in run.err) == (2, True)


@pytest.mark.slow
def test_a_notebook_sees_an_edit_to_a_module_that_the_method_imports(lab):
    write(lab, {"constant.py": CONSTANT, "conf/method/constant.yaml": method_yaml("constant.Constant")})
    scores = []
    for label in ("C", "G:maj"):
        write(lab, {"answer.py": f"LABEL = {label!r}"})
        table = api.run(method="constant", dataset="my_songs", executor="inline", tracking=False)
        scores += table["root"].tolist()
    assert scores == [0.75, 0.25]


@pytest.mark.slow
def test_an_installed_package_through_its_entry_point(bench_process, lab, monkeypatch):
    package = {
        "my_lab/__init__.py": "",
        "my_lab/constant.py": CONSTANT.replace("from answer import LABEL", "LABEL = 'C'"),
        "my_lab/conf/method/lab_constant.yaml": method_yaml("my_lab.constant.Constant"),
        "my_lab-1.0.dist-info/METADATA": "Metadata-Version: 2.1\nName: my-lab\nVersion: 1.0\n",
        "my_lab-1.0.dist-info/entry_points.txt": "[mir_bench.plugins]\nmy_lab = my_lab\n",
    }
    write(lab / "site-packages", package)
    monkeypatch.setenv("PYTHONPATH", str(lab / "site-packages"), prepend=os.pathsep)
    run = bench_process(
        "run", "method=lab_constant", "dataset=my_songs", "jobs=1", "tracking=false", "--json"
    )
    assert run.record["metrics"]["root"] == 0.75


def test_a_command_depends_on_a_subfolder_that_it_names_and_not_on_where_it_runs(lab):
    command = api.ExternalCommand(["python3", "my_tool.py", ".", "--model=songs", "{out}"], "chords", lab)
    assert command.depends_on()[1:] == [lab / "my_tool.py", lab / "songs"]
