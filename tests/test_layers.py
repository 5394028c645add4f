"""A module imports only from its own package and from the rows below it, as in docs/design.md."""

import ast
from pathlib import Path

import bench

ROOT = Path(__file__).parent.parent
LAYERS = (
    ("cli",),
    ("suite",),
    ("api", "regression", "reproduction"),
    ("inspection", "writeup"),
    ("tuning", "scoring", "own_music"),
    ("running",),
    ("environments",),
    ("dask_executor", "external"),
    ("executors",),
    ("config",),
    ("models",),
    ("tasks",),
    ("abilities",),
    ("data", "media"),
    ("annotations",),
    ("cache",),
    ("results",),
    ("spec",),
    ("display", "journal", "paths"),
    ("errors", "conf", "loaded_code"),
)
CORE = {
    name: {b for row in LAYERS[depth + 1 :] for b in row} for depth, row in enumerate(LAYERS) for name in row
}
BELOW = CORE | {
    "cli": CORE["cli"] | {"leaderboard"},
    "suite": CORE["suite"] | {"leaderboard"},
    "methods": CORE["running"],  # With config to find a beat tracker by its name, and environments for peers.
    "datasets": CORE["executors"],
    "leaderboard": CORE["annotations"] | {"config"},
}
SOURCES = [
    path
    for folder in ("bench", "methods", "datasets", "leaderboard")
    for path in (ROOT / folder).rglob("*.py")
]


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(parts if parts[0] == "bench" else ("bench", *parts)).removesuffix(".__init__")


def package(name):
    return [*name.split("."), None][1]


def imported(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_a_package_imports_only_from_below():
    breaches = [
        f"{path.relative_to(ROOT)} imports {name}"
        for path in SOURCES
        for name in imported(path)
        if (own := package(module_name(path)))
        and name.startswith("bench.")
        and package(name) not in (own, *BELOW[own])
    ]
    assert breaches == []


def test_the_core_has_few_loose_modules_and_none_hides_a_public_name():
    assert len(list((ROOT / "bench").glob("*.py"))) <= 10
    assert not set(BELOW) & {*bench.__all__, "fit", "predict", "tune"}


def test_each_folder_of_tests_mirrors_a_package():
    packages = {path.parent.name for path in (ROOT / "bench").glob("*/__init__.py")}
    assert {path.parent.name for path in (ROOT / "tests/bench").glob("*/test_*.py")} <= packages
