import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

import bench
from tests.sample_files import TASK_NAMES


@pytest.mark.slow
def test_a_sweep_and_its_items_as_tables():
    table = bench.run("method.tuning_candidates=1,7", limit=2, executor="inline", tracking=False)
    assert table["method.tuning_candidates"].tolist() == [1, 7]
    assert table["n_items"].tolist() == [2, 2]
    items = bench.items(table.index[1])
    assert items.index.tolist() == ["song000", "song001"]
    assert items["root"].min() < table["root"].iloc[1] < items["root"].max()
    (difference,) = bench.compare(*table.index)["difference"]
    assert difference == pytest.approx(table["frame_accuracy"].diff().iloc[1])
    assert sorted(bench.runs().index) == sorted(table.index)


def test_scoring_two_files(tmp_path):
    (tmp_path / "a.lab").write_text("0 2 C\n2 4 G\n")
    (tmp_path / "b.lab").write_text("0 3 C\n3 4 G\n")
    assert bench.score("chords", tmp_path / "a.lab", tmp_path / "b.lab")["majmin"].tolist() == [0.75]


def test_a_mistake_raises_the_public_error():
    with pytest.raises(bench.InputError, match="hpss_tuning"):
        bench.run(method="hpss_tunig")


def test_every_public_name_exists_and_no_module_shadows_it():
    for name in bench.__all__:
        assert callable(getattr(bench, name)), name


@pytest.mark.parametrize("command", ["--help", "list"])
def test_quick_commands_import_nothing_slow(command):
    code = f"import sys; from bench.cli.main import main; main([{command!r}]); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"numpy", "hydra", "mlflow", "pandas", "pydantic"} & set(loaded)


@pytest.mark.slow
def test_the_manual_names_each_tasks_public_types_and_its_example_runs(tmp_path, monkeypatch):
    page = (Path(__file__).parents[3] / "docs" / "python-api.md").read_text()
    for task in TASK_NAMES:
        module = importlib.import_module(f"bench.tasks.{task}")
        (row,) = re.findall(rf"^\| {task} .*", page, re.M)
        assert all(name in row and hasattr(module, name) for name in module.__all__)
    monkeypatch.chdir(tmp_path)
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.S)), {})
    assert len(bench.runs()) == 3
    assert all(re.search(rf"`(bench\.)?{name}\b", page) for name in bench.__all__)
