"""The manual's commands run as its pages give them, and what is written from code and results is current."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import soundfile

import bench as api
from bench.cli.main import COMMANDS, help_text
from bench.config import registry
from bench.config.overrides import split_overrides
from bench.config.resolving import resolve_words
from bench.datasets.drums.demo import DemoDrums
from bench.datasets.parts.demo import DemoEnsembles
from bench.spec.run_spec import GROUPS
from bench.tasks.parts import TASK as PARTS
from tests.sample_files import write_songs

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
# These build on files that the page gives, and a test of their own runs them and looks at what they make.
RUN_ELSEWHERE = {"tutorial.md", "add-your-method.md", "add-your-task.md"}
OTHER_PROGRAMS = {"pip", "apt-get", "source", "export", "dask", "make", "python"}
IN_THIS_PROCESS = dict.fromkeys(
    ("run", "suite", "tune", "fit", "predict"), ("executor=inline", "tracking=false")
)
IN_THIS_PROCESS |= {"check": ("executor=inline",)}
YOURS = re.compile(r"method=(mine|my_system)")


def commands(page):
    """Each line's words, and whether it needs something from outside."""
    for block in re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.S):
        for line in filter(None, block.replace("\\\n", " ").splitlines()):
            yield shlex.split(line, comments=True), "# needs" in line


def pages_with(needs_outside):
    own = [page for page in PAGES if page.name not in RUN_ELSEWHERE]
    found = [p for p in own if any(w[0] == "bench" and needs == needs_outside for w, needs in commands(p))]
    return pytest.mark.parametrize("page", found, ids=[str(page.relative_to(ROOT)) for page in found])


def write_drum_song(path):
    dataset = DemoDrums(protocol="audio", size=2, bars=24)
    pair = dataset.load(dataset.items()[0]).input
    recording = (pair.source if path.stem == "b" else pair.base).recording
    soundfile.write(path, recording.load(recording.rate)[: 24 * recording.rate], recording.rate)


def write_quartet(path):
    dataset = DemoEnsembles(size=1, seconds=6)
    example = dataset.load(dataset.items()[0])
    recording = example.input.recording
    soundfile.write(path, recording.load(recording.rate, mono=False).T, recording.rate)
    PARTS.write(example.reference, path.with_name("notes.mid"))


SAMPLES = dict.fromkeys(("song.mp3", "a.wav", "b.wav"), write_drum_song)
SAMPLES |= {"quartet.wav": write_quartet, "songs": write_songs}


@pytest.mark.slow
@pages_with(needs_outside=False)
def test_its_commands_run(page, bench, tmp_path, monkeypatch):
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    monkeypatch.delenv("BENCH_DATA", raising=False)
    for words in (words[1:] for words, needs in commands(page) if words[0] == "bench" and not needs):
        for name in {word.partition("=")[2].rstrip("/") for word in words} & SAMPLES.keys():
            if not (tmp_path / name).exists():
                SAMPLES[name](tmp_path / name)
        output = bench(*words, *IN_THIS_PROCESS.get(words[0], ()))
        assert output.status == 0, f"{shlex.join(words)}\n{output.err}"
        for written in (word.partition("=")[2] for word in words if re.match("(out|export|backing)=", word)):
            assert (tmp_path / written).exists(), words


@pages_with(needs_outside=True)
def test_the_words_of_those_that_need_more_are_known(page):
    for command, *words in (words[1:] for words, needs in commands(page) if words[0] == "bench" and needs):
        assert command in COMMANDS
        given = split_overrides([word for word in words if "=" in word and not word.startswith("hydra")])
        if YOURS.search(" ".join(words)):
            continue
        for kind in given.keys() & {"method", "dataset"}:
            registry.find(kind, given[kind])
        own = set(re.findall(r"(\w+)=", help_text(command))) - set(GROUPS)
        if command in ("run", "predict") and not (
            "method" in given and registry.find("method", given["method"]).has_environment
        ):
            resolve_words({key: text.split(",")[0] for key, text in given.items() if key not in own})
        else:
            assert {key.partition(".")[0] for key in given} <= own | {"method", "dataset"}, words


def test_no_other_line_is_passed_over_unseen():
    targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(), re.M)
    for words in (words for page in PAGES for words, _ in commands(page) if words[0] != "bench"):
        assert words[0] in OTHER_PROGRAMS or (ROOT / words[0]).is_file(), words
        assert words[0] != "make" or set(words[1:]) <= set(targets), words
        if words[:2] == ["python", "-m"]:
            assert (ROOT / f"{words[2].replace('.', '/')}.py").is_file(), words
        elif words[0] == "python":
            assert (ROOT / words[1]).is_file(), words


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs/reference/api.md").read_text("utf-8")
    assert set(re.findall(r"^### bench\.(\w+)$", reference, re.M)) == set(api.__all__)


@pytest.mark.slow
def test_written_pages_are_current_and_a_changed_figure_is_found(tmp_path):
    for name in ("docs", "leaderboard"):
        shutil.copytree(ROOT / name, tmp_path / name)
    readme, count = re.subn(
        r"\*\*0\.\d{3}\*\*", "**0.999**", (ROOT / "README.md").read_text("utf-8"), count=1
    )
    (tmp_path / "README.md").write_text(readme, "utf-8")
    shutil.copy(ROOT / "README.md", tmp_path / "docs/the-true-readme.md")
    command = [sys.executable, "-m", "scripts.manual.write", "--check", "--root", tmp_path]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (count, done.returncode) == (1, 1), done.stderr
    assert re.findall("Out of date: (.*)", done.stdout) == ["README.md"], "Run `make docs`."
