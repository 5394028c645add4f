import sys

import pytest

from bench.environments import children
from tests.sample_files import QUICK
from tests.tiny_peer import write_lab


@pytest.fixture(scope="module", autouse=True)
def offline_uv(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UV_OFFLINE", "1")
        patch.setenv("UV_PYTHON_DOWNLOADS", "never")
        patch.setenv("UV_CACHE_DIR", str(tmp_path_factory.getbasetemp() / "uv"))
        yield


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    """A plug-in whose method `tiny` is not installed yet."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    write_lab(tmp_path)
    yield tmp_path
    children.stop_all()


@pytest.fixture
def install(bench):
    return lambda method="tiny": bench("install", f"method={method}", "--json")


@pytest.fixture
def run(bench):
    return lambda *words: bench("run", "method=tiny", "dataset=folder", "dataset.root=songs", *QUICK, *words)
