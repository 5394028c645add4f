"""The built wheel. tests/install/matrix.sh also installs it, and a git URL, into fresh environments."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FOLDERS = {"bench": "bench"} | {
    name: f"bench/{name}" for name in ("methods", "datasets", "conf", "leaderboard")
}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "setup.py", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, source)
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    return zipfile.ZipFile(next(source.glob("dist/*.whl")))


@pytest.mark.slow
def test_it_holds_every_source_file_under_one_import_name(wheel):
    expected = {
        f"{installed}/{path.relative_to(ROOT / folder)}"
        for folder, installed in FOLDERS.items()
        for path in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in path.parts and path.suffix not in (".md", ".png")
    }
    assert expected - set(wheel.namelist()) == set()
    assert {name.partition("/")[0] for name in wheel.namelist() if ".dist-info" not in name} == {"bench"}


@pytest.mark.slow
def test_it_runs_in_an_empty_folder_beside_another_package_called_datasets(wheel, tmp_path):
    site, empty = tmp_path / "site-packages", tmp_path / "empty"
    wheel.extractall(site)
    (site / "datasets.py").write_text("raise ImportError('this one belongs to someone else')")
    empty.mkdir()
    code = (
        f"import bench.conf, bench.cli.main as cli; assert bench.conf.__file__.startswith({str(site)!r});"
        "cli.main(['run', 'limit=1', 'executor=inline', 'tracking=false', '--json'])"
    )
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=empty, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["metrics"]["frame_accuracy"] > 0.3
    assert list(empty.iterdir()) == []
