"""Finds tasks, metrics, methods, datasets and executors by their YAML files, without importing them."""

import copy
import functools
import importlib
import importlib.metadata
import importlib.util
import os
import shutil
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

import bench.conf
from bench.errors import InputError, describe, unknown
from bench.paths import data_folder, environments_folder

CONF = Path(bench.conf.__file__).parent
ENTRY_POINT_GROUP = "mir_bench.plugins"
ANY_TASK = "any"
_SCRIPT_TARGETS = ("bench.ExternalScript", "bench.methods.parts.transcribe_then_sort.TranscribeThenSort")
_TARGETS_WITH_REQUIREMENTS = dict.fromkeys(
    ("bench.ExternalCommand", "bench.external.ExternalCommand"), "bench.environments.command.IsolatedCommand"
)
_ABOUT_CHOICES: dict[str, dict[str, Sequence[str]]] = {
    "method": {"role": ("paper", "baseline", "improved", "oracle", "control")},
    "dataset": {
        "audio": ("recorded", "rendered", "features"),
        "labels": ("human", "rule-derived", "generated"),
    },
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
    def fields(self) -> dict[str, Any]:
        others = ("_target_", "about", *(("requirements", "python") if self.has_environment else ()))
        return {key: value for key, value in self.config.items() if key not in others}

    @property
    def has_environment(self) -> bool:
        """Whether `bench install` applies. To any other class, `requirements` is a field like the rest."""
        target = str(self.config.get("_target_"))
        is_listed = not self.config.keys().isdisjoint(("requirements", "python"))
        return target in _SCRIPT_TARGETS or (is_listed and target in _TARGETS_WITH_REQUIREMENTS)

    @property
    def root(self) -> Path:
        """The folder that holds its conf/."""
        return next(folder for folder in self.path.parents if folder.name == "conf").parent

    @property
    def task(self) -> str:
        return str(self.about.get("task", ""))

    @property
    def is_plugin(self) -> bool:
        return CONF not in self.path.parents

    def load_class(self) -> type:
        if reason := self._missing_requirement():
            raise InputError(f"The {self.kind} '{self.name}' is unavailable: {reason}")
        target = self.config["_target_"]
        if self.has_environment:
            target = _TARGETS_WITH_REQUIREMENTS.get(target, target)
        module, _, name = target.rpartition(".")
        try:
            return getattr(importlib.import_module(module), name)
        except (Exception, SystemExit) as error:
            reason = f"importing {self.config['_target_']} raised {describe(error)}"
            raise InputError(f"The {self.kind} '{self.name}' is unavailable: {reason}") from None

    def why_unavailable(self) -> str | None:
        """A quick look: libraries, a plug-in's import, an environment, and the files under `about.needs`."""
        if reason := self._missing_requirement():
            return reason
        for program, remedy in self.about.get("programs", {}).items():
            if shutil.which(program) is None:
                return f"it needs the program {program}. {remedy}"
        try:
            if self.is_plugin:
                self.load_class()
            if reason := self.why_not_installed():
                return reason
        except InputError as error:
            return str(error).partition("unavailable: ")[2] or str(error)
        if "folder" in self.about:
            root = data_folder(self.about["folder"])
            for what, patterns in self.about.get("needs", {}).items():
                if not any(next(root.glob(pattern), None) for pattern in patterns):
                    return f"no {what} in {root}"
        return None

    def why_not_installed(self) -> str | None:
        """With the command that installs it. Raises `InputError` if its requirements cannot be read."""
        if self.has_environment and not self.is_plugin and not (environments_folder() / self.name).exists():
            # Said without the slow imports, which `bench list` would otherwise always pay for.
            return f"it is not installed. Run: bench install method={self.name}"
        cls: Any = self.load_class() if self.has_environment else None
        return cls and cls.why_not_installed(self)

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
    for module in _plugin_packages(tuple((p, os.path.getmtime(p)) for p in sys.path if os.path.exists(p))):
        top, *inner = module.split(".")
        spec = importlib.util.find_spec(top)
        for location in (spec.submodule_search_locations or []) if spec else []:
            installed.append(Path(location, *inner, "conf"))
    local = plugin_folders()
    sys.path.extend(str(folder) for folder in local if str(folder) not in sys.path)
    return [CONF, *installed, *(folder / "conf" for folder in local)]


def entries(kind: str) -> list[Entry]:
    """Every `task`, `metric`, `method`, `dataset` or `executor`. A dataset has an entry for each task."""
    folders = conf_folders()
    if kind in ("task", "executor"):
        return _read_entries(kind, folders, {})
    tasks = _in_order(_read_entries("task", folders, {}))
    names = [task.name for task in tasks] + [ANY_TASK] * (kind == "dataset")
    found = _read_entries(kind, folders, {"task": names, **_ABOUT_CHOICES.get(kind, {})})
    own = {(entry.name, entry.task) for entry in found}
    # A dataset for any task serves those that have none of its name, and that declare what it asks for.
    return [entry for entry in found if entry.task != ANY_TASK] + [
        replace(entry, config=entry.config | {"about": entry.about | {"task": task.name}})
        for entry in found
        for task in (tasks if entry.task == ANY_TASK else ())
        if (entry.name, task.name) not in own
        and all(key in task.about for key in entry.about.get("if_task_has", ()))
    ]


def task_names() -> list[str]:
    """In the order of their `about.position`, then by name."""
    return [entry.name for entry in _in_order(entries("task"))]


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


@functools.lru_cache(maxsize=1)
def _plugin_packages(search_path: object) -> list[str]:
    """Reading every distribution is slow, so it is done again only when a folder of the path has changed."""
    return [point.module for point in importlib.metadata.entry_points(group=ENTRY_POINT_GROUP)]


def _in_order(tasks: list[Entry]) -> list[Entry]:
    positions = {task.name: task.about.get("position") for task in tasks}
    return sorted(
        tasks, key=lambda t: (p if isinstance(p := positions[t.name], int) else sys.maxsize, t.name)
    )


def _read_entries(kind: str, folders: list[Path], choices: Mapping[str, Sequence[str]]) -> list[Entry]:
    paths = [path for folder in folders for path in sorted((folder / kind).rglob("*.y*ml"))]
    return [_read_entry(kind, path, choices) for path in paths if not path.name.startswith(".")]


def _read_entry(kind: str, path: Path, choices: Mapping[str, Sequence[str]]) -> Entry:
    try:
        config = copy.copy(_parsed(path.read_bytes()))
    except (OSError, yaml.YAMLError) as error:
        return Entry(kind, path.stem, path, fault=f"{path} is not readable YAML: {error}")
    if not isinstance(config, dict) or "." not in str(config.get("_target_", "")):
        return Entry(kind, path.stem, path, fault=f"{path} needs a line `_target_: module.Class`.")
    entry = Entry(kind, path.stem, path, config)
    for key, known in choices.items():
        if entry.about.get(key) not in known:
            return replace(entry, fault=f"{path} must set about.{key} to one of {', '.join(known)}.")
    return entry


@functools.lru_cache(maxsize=4096)
def _parsed(content: bytes) -> Any:
    return yaml.load(content, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
