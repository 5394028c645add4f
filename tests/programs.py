"""Optional programs. Only a marked test sees them, so that no other can pass by what this machine has."""

import importlib.util
import os
import shutil
from pathlib import Path

import pytest

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
COMMANDS = {"mma": ("mma",), "ffmpeg": ("ffmpeg",), "chromium": BROWSERS, "git": ("git",)}
LIBRARIES = {"chordino": ("vamp", "chord_extractor"), "torch": ("torch",)}
"""CI keeps these in folders of their own, and puts one on PYTHONPATH for the tests that need it."""


def find(program):
    """The path of a command, or whether a library can be imported."""
    if program in LIBRARIES:
        return all(importlib.util.find_spec(module) for module in LIBRARIES[program])
    for command in COMMANDS[program]:
        path = shutil.which(command)
        if path:
            return path
    return None


def pytest_addoption(parser):
    parser.addoption(
        "--programs",
        choices=("found", "required", "hidden"),
        default="found",
        help="optional programs: use those found, fail without one, or act as if none were installed",
    )


def pytest_configure(config):
    config.addinivalue_line("markers", "programs(*names): sees optional programs, and needs those named")


@pytest.fixture(scope="session")
def bare_path(tmp_path_factory):
    """A PATH with every command but the optional ones."""
    folder = tmp_path_factory.mktemp("path")
    optional = {command for commands in COMMANDS.values() for command in commands}
    commands = {file.name: file for place in reversed(os.get_exec_path()) for file in Path(place).glob("*")}
    for name in commands.keys() - optional:
        (folder / name).symlink_to(commands[name].absolute())
    return str(folder)


@pytest.fixture(autouse=True)
def optional_programs(request, monkeypatch, bare_path):
    mode = request.config.getoption("--programs")
    marker = request.node.get_closest_marker("programs")
    if marker is None or mode == "hidden":
        monkeypatch.setenv("PATH", bare_path)
    if marker is None:
        return
    for program in marker.args:
        if mode != "hidden" and find(program):
            continue
        if mode == "required":
            pytest.fail(f"needs {program}")
        pytest.skip(f"needs {program}")
