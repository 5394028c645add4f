"""Finds methods, datasets and executors by their YAML files, without importing them."""

import importlib
import importlib.metadata
import importlib.util
import os
import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

import bench.conf
from bench.errors import InputError, describe, unknown
from bench.paths import data_folder
from bench.tasks import TASK_NAMES

CONF = Path(bench.conf.__file__).parent
ENTRY_POINT_GROUP = "mir_bench.plugins"
_ABOUT_CHOICES = {
    "method": {"task": TASK_NAMES, "role": ("paper", "baseline", "improved", "oracle")},
    "dataset": {
        "task": TASK_NAMES,
        "audio": ("recorded", "rendered", "features"),
        "labels": ("human", "rule-derived", "generated"),
    },
    "executor": {},
}


@dataclass(frozen=True)
class Entry:
    """One YAML file: `_target_` names the class, `about` declares facts, other keys set its fields."""

    kind: str
    name: str
    path: Path
    config: dict[str, Any] = field(default_factory=dict)
    fault: str | None = None

    @property
    def about(self) -> dict[str, Any]:
        about = self.config.get("about")
        return about if isinstance(about, dict) else {}

    @property
    def task(self) -> str:
        return str(self.about.get("task", ""))

    @property
    def is_plugin(self) -> bool:
        return CONF not in self.path.parents

    def load_class(self) -> type:
        if reason := self._missing_requirement():
            raise InputError(f"The {self.kind} '{self.name}' is unavailable: {reason}")
        module, _, name = self.config["_target_"].rpartition(".")
        try:
            return getattr(importlib.import_module(module), name)
        except (Exception, SystemExit) as error:
            reason = f"importing {self.config['_target_']} raised {describe(error)}"
            raise InputError(f"The {self.kind} '{self.name}' is unavailable: {reason}") from None

    def why_unavailable(self) -> str | None:
        """A quick look: libraries, a plug-in's import, and the files under `about.needs`."""
        if reason := self._missing_requirement():
            return reason
        for program, remedy in self.about.get("programs", {}).items():
            if shutil.which(program) is None:
                return f"it needs the program {program}. {remedy}"
        if self.is_plugin:
            try:
                self.load_class()
            except InputError as error:
                return str(error).partition("unavailable: ")[2]
        if "folder" in self.about:
            root = data_folder(self.about["folder"])
            for what, patterns in self.about.get("needs", {}).items():
                if not any(next(root.glob(pattern), None) for pattern in patterns):
                    return f"no {what} in {root}"
        return None

    def _missing_requirement(self) -> str | None:
        for module, remedy in self.about.get("requires", {}).items():
            if importlib.util.find_spec(module) is None:
                return f"it needs {module}. {remedy}"
        return self.fault


def plugin_folders() -> list[Path]:
    """Folders whose `conf/` adds methods and datasets, and whose Python files can be imported."""
    listed = [Path(part) for part in os.environ.get("BENCH_PLUGINS", "").split(os.pathsep) if part]
    folders = (folder.expanduser().resolve() for folder in (Path.cwd(), *listed))
    return list(dict.fromkeys(f for f in folders if (f / "conf").is_dir() and f / "conf" != CONF.resolve()))


def conf_folders() -> list[Path]:
    """Ours, then those of installed plug-ins, then the user's."""
    installed = []
    for point in importlib.metadata.entry_points(group=ENTRY_POINT_GROUP):
        top, *inner = point.module.split(".")
        spec = importlib.util.find_spec(top)
        for location in (spec.submodule_search_locations or []) if spec else []:
            installed.append(Path(location, *inner, "conf"))
    local = plugin_folders()
    sys.path.extend(str(folder) for folder in local if str(folder) not in sys.path)
    return [CONF, *installed, *(folder / "conf" for folder in local)]


def entries(kind: str) -> list[Entry]:
    """Every `method`, `dataset` or `executor`. A dataset has one entry for each of its tasks."""
    paths = [path for folder in conf_folders() for path in sorted((folder / kind).rglob("*.y*ml"))]
    return [_read_entry(kind, path) for path in paths if not path.name.startswith(".")]


def find(kind: str, name: str, task: str | None = None) -> Entry:
    known = entries(kind)
    named = [entry for entry in known if entry.name == name]
    if not named:
        raise unknown(kind, name, (entry.name for entry in known if task in (None, entry.task)))
    fitting = [entry for entry in named if task in (None, entry.task) or entry.fault]
    if not fitting:
        others = ", ".join(entry.name for entry in known if entry.task == task)
        tasks = " and ".join(entry.task for entry in named)
        raise InputError(f"The {kind} '{name}' is for {tasks}, not {task}. For {task} there are: {others}.")
    if len(fitting) > 1 and fitting[0].task == fitting[1].task:
        raise InputError(f"Both {fitting[0].path} and {fitting[1].path} define '{name}'. Rename one.")
    return fitting[0]


def _read_entry(kind: str, path: Path) -> Entry:
    try:
        config = yaml.load(path.read_bytes(), Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (OSError, yaml.YAMLError) as error:
        return Entry(kind, path.stem, path, fault=f"{path} is not readable YAML: {error}")
    if not isinstance(config, dict) or "." not in str(config.get("_target_", "")):
        return Entry(kind, path.stem, path, fault=f"{path} needs a line `_target_: module.Class`.")
    entry = Entry(kind, path.stem, path, config)
    for key, choices in _ABOUT_CHOICES[kind].items():
        if entry.about.get(key) not in choices:
            fault = f"{path} must set about.{key} to one of {', '.join(choices)}."
            return Entry(kind, path.stem, path, config, fault)
    return entry
