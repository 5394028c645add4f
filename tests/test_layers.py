"""Data flows one way: dataset, method, task, result, then comparison and leaderboard."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FORBIDDEN = {
    "bench": ("bench.methods", "bench.datasets"),
    "methods": ("bench.datasets", "bench.leaderboard"),
    "datasets": ("bench.methods", "bench.leaderboard"),
    "leaderboard": ("bench.methods", "bench.datasets", "bench.tasks", "bench.runner", "bench.pipeline"),
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_a_layer_imports_only_from_below(layer):
    breaches = [
        f"{path.relative_to(ROOT)} imports {name}"
        for path in (ROOT / layer).rglob("*.py")
        for name in imported(path)
        if f"{name}.".startswith(tuple(f"{package}." for package in FORBIDDEN[layer]))
    ]
    assert breaches == []
