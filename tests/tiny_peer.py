"""A package that builds with no network, and a plug-in that runs it in an environment of its own."""

import json
import time

import psutil

from bench.config.building import build_method
from bench.config.resolving import resolve_words
from tests.sample_files import write_songs

PROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
BACKEND = """
import os, pathlib, time, zipfile

def build_wheel(folder, config_settings=None, metadata_directory=None):
    if os.path.exists("../hold"):
        pathlib.Path("../building").write_text(str(os.getpid()))
    while os.path.exists("../hold"):
        time.sleep(0.02)
    name = f"{NAME}-{VERSION}"
    with zipfile.ZipFile(f"{folder}/{name}-py3-none-any.whl", "w") as wheel:
        wheel.write(f"{NAME}.py")
        facts = f"Metadata-Version: 2.1\\nName: {NAME}\\nVersion: {VERSION}\\n{NEEDS}"
        wheel.writestr(f"{name}.dist-info/METADATA", facts)
        wheel.writestr(f"{name}.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr(f"{name}.dist-info/RECORD", "")
    return f"{name}-py3-none-any.whl"
"""
MODULE = """
import sys, types

CHORD = "C"

class Recogniser:
    load = classmethod(lambda cls: cls())

    def transcribe(self, audio, threshold):
        return [types.SimpleNamespace(start=0, end=4, name=CHORD if threshold < 0.4 else "G")]

if __name__ == "__main__":
    open(sys.argv[2], "w").write(f"0 4 {CHORD}")
"""
SCRIPT = """
import os, sys
import my_package

print("loaded", os.getpid(), file=open("log", "a"), flush=True)

def predict(audio):
    print("predicted", os.getpid(), file=open("log", "a"), flush=True)
    calls = open("log").read().count("predicted")
    ORDERS
    return [(0, 4, my_package.CHORD)]
"""


def write_package(folder, version="1.0", needs=""):
    """`needs` is a requirement of its own."""
    folder.mkdir(exist_ok=True)
    facts = (folder.name, version, needs and f"Requires-Dist: {needs}\n")
    (folder / "pyproject.toml").write_text(PROJECT)
    (folder / "backend.py").write_text(f"NAME, VERSION, NEEDS = {facts!r}{BACKEND}")
    (folder / f"{folder.name}.py").write_text(MODULE)


def write_method(folder, name="tiny", task="chords", **keys):
    config = {
        "_target_": "bench.ExternalScript",
        "script": "tiny.py",
        "requirements": ["./my_package"],
    } | keys
    path = folder / f"conf/method/{name}.yaml"
    path.parent.mkdir(parents=True, exist_ok=True)
    about = {"about": {"task": task, "role": "baseline"}}
    path.write_text(json.dumps({key: value for key, value in config.items() if value is not None} | about))


def write_script(folder, orders="pass"):
    """`orders` is a line that runs for each item. `calls` counts items from 1, over all children."""
    (folder / "tiny.py").write_text(SCRIPT.replace("ORDERS", orders))


def write_lab(folder):
    write_package(folder / "my_package")
    write_method(folder)
    write_script(folder)
    write_songs(folder / "songs", 3)


def method():
    return build_method(resolve_words({"method": "tiny", "dataset": "folder", "dataset.root": "songs"}))


def logged(folder, word):
    """The process id of each time that the script `loaded` or `predicted`."""
    lines = (folder / "log").read_text().splitlines()
    return [int(line.split()[1]) for line in lines if line.startswith(word)]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
