"""A changed input of a method never gets the old answer, and a result says which code gave it."""

import importlib.metadata
import shutil
import subprocess
import sys

import pytest

import bench as api
from bench import results
from bench.cache import code_digests, libraries
from bench.cache.digests import digest
from tests.sample_files import QUICK, write, write_songs

WEIGHTED = """
from dataclasses import dataclass
from pathlib import Path

import dateutil
from bench import Chords

@dataclass
class Weighted:
    weights: Path

    def predict(self, recording):
        return Chords.from_rows([(0, 4, (self.weights / "deep/label.txt").read_text())])
"""
EMPTY = """
from dataclasses import dataclass
from bench import Dataset

@dataclass
class Empty(Dataset):
    items, load = list, None
"""
RUN = ("run", "method=weighted", "method.weights=weights", "dataset=folder", "dataset.root=songs", *QUICK)


@pytest.fixture
def lab(tmp_path, monkeypatch):
    write(tmp_path / "weighted.py", WEIGHTED)
    write(
        tmp_path / "conf/method/weighted.yaml",
        "_target_: weighted.Weighted\nabout: {task: chords, role: baseline}",
    )
    write(tmp_path / "weights/deep/label.txt", "C")
    write_songs(tmp_path / "songs", 1)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    yield tmp_path
    code_digests.forget("weighted")
    code_digests.imports_of.cache_clear()


def test_a_folder_of_weights_counts_by_its_content(bench, lab):
    assert bench(*RUN).record["metrics"]["root"] == 0.125
    write(lab / "weights/deep/label.txt", "G")
    assert bench(*RUN).record["metrics"]["root"] == 0.875


def test_a_folder_counts_by_names_and_through_links_but_not_by_place(tmp_path):
    write(tmp_path / "a/one", "1")
    shutil.copytree(tmp_path / "a", tmp_path / "b")
    assert digest(tmp_path / "a") == digest(tmp_path / "b")
    (tmp_path / "b/one").rename(tmp_path / "b/two")
    assert digest(tmp_path / "a") != digest(tmp_path / "b")
    (tmp_path / "a/link").symlink_to(tmp_path / "b")
    (tmp_path / "b/loop").symlink_to(tmp_path / "a")
    before = digest(tmp_path / "a")
    write(tmp_path / "b/two", "2")
    assert digest(tmp_path / "a") != before


@pytest.mark.parametrize(
    ("top", "name"), [("PIL", "pillow"), ("dateutil", "python-dateutil"), ("hydra", "hydra-core")]
)
def test_an_import_name_finds_its_distribution(top, name):
    assert libraries.library_versions([top]) == {name: importlib.metadata.version(name)}


@pytest.mark.parametrize(
    ("statement", "changed"),
    [
        ("import short", "site-packages/long_name-1.dist-info/METADATA"),
        ("import short", "site-packages/beneath-1.dist-info/METADATA"),
        (
            "import importlib\nimportlib.import_module('short')",
            "site-packages/long_name-1.dist-info/METADATA",
        ),
        ("from no_init import helper", "no_init/helper.py"),
        ("import loose", "site-packages/loose.py"),
    ],
)
def test_the_cache_key_follows_whatever_is_imported(tmp_path, monkeypatch, statement, changed):
    for name, top, needs in (("long_name", "short", "Requires-Dist: beneath>=1\n"), ("beneath", "under", "")):
        write(tmp_path / f"site-packages/{name}-1.dist-info/METADATA", f"Name: {name}\nVersion: 1\n{needs}")
        write(tmp_path / f"site-packages/{name}-1.dist-info/RECORD", f"{top}/__init__.py,,\n")
        write(tmp_path / f"site-packages/{top}/__init__.py", "")
    for name in ("no_init/helper.py", "site-packages/loose.py"):
        write(tmp_path / name, "Version: 1")
    write(tmp_path / "importer.py", statement)
    monkeypatch.setattr(sys, "path", [str(tmp_path), str(tmp_path / "site-packages")])

    def key():
        libraries._index.cache_clear()
        code_digests.forget("importer")
        return code_digests.source_digest("importer")

    before = key()
    assert key() == before
    write(tmp_path / changed, (tmp_path / changed).read_text().replace("Version: 1", "Version: 2"))
    assert key() != before


@pytest.mark.slow
@pytest.mark.programs("git")
def test_a_result_has_the_methods_imports_and_its_repositorys_state(bench, lab):
    def git(*words):
        return subprocess.check_output(
            ["git", "-c", "user.name=a", "-c", "user.email=a@a", *words], cwd=lab, text=True
        )

    def versions():
        return results.read_result(results.locate(bench(*RUN).record["run_id"])).versions

    git("init", "-q"), git("add", "conf"), git("commit", "-qm", "Start", "--no-gpg-sign")
    assert versions()["method_dirty"] == "true"  # Its module is in no commit.
    git("add", "weighted.py"), git("commit", "-qm", "Add the method", "--no-gpg-sign")
    clean = versions()
    assert git("rev-parse", "HEAD").startswith(clean["method_commit"])
    assert (clean["method_dirty"], clean["python-dateutil"]) == (
        "false",
        importlib.metadata.version("python-dateutil"),
    )
    write(lab / "weighted.py", WEIGHTED + "# An edit.\n")
    assert versions()["method_dirty"] == "true"


def test_what_measures_nothing_does_not_succeed(bench, lab):
    write(
        lab / "empty.py",
        EMPTY,
    )
    write(
        lab / "conf/dataset/empty.yaml",
        "_target_: empty.Empty\nabout: {task: chords, audio: recorded, labels: human}",
    )
    check = bench("data", "check", "dataset=empty")
    assert (check.status, "no items" in check.err) == (2, True)
    sweep = bench("run", "-m", "method.tuning_candidates=range(7,1)")
    assert (sweep.status, "nothing to run" in sweep.err) == (2, True)
    with pytest.raises(api.InputError, match="nothing to run"):
        api.run(method=[])
    write(lab / "songs/song0.lab", "0 4 X")
    for run in (bench(*RUN), bench("score", "task=chords", "reference=songs", "estimate=songs")):
        assert (run.status, "Nothing was measured" in run.err) == (2, True)
    with pytest.raises(api.InputError, match="Nothing was measured"):
        api.score("chords", "songs", "songs")
    write(lab / "suite.yaml", f"runs: ['{' '.join(RUN[1:-3])}']")
    assert bench("check", "suite=suite.yaml", "executor=inline", "--accept").status == 2
