"""The suite file: which runs to check, and how closely."""

import importlib.util
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from bench.config import registry
from bench.config.run_config import RunConfig
from bench.config.sweeps import expand
from bench.config.yaml_files import Words, YamlModel, read_model
from bench.errors import InputError, unknown
from bench.results import INCIDENTAL_KEYS

DEFAULT_SUITE = registry.CONF / "check" / "demo.yaml"


class Tolerance(YamlModel):
    """How much worse a score may get, as a share of the metric's range."""

    item: float = Field(default=0.02, ge=0)
    mean: float = Field(default=0.005, ge=0)


class SuiteEntry(YamlModel):
    run: Words
    task: str | None = None
    """Stands for each of mir-bench's own methods for this task that no other entry names."""
    tolerance: Tolerance | None = None

    @model_validator(mode="after")
    def _check_method(self) -> Self:
        if ("method" in self.run) == (self.task is not None):
            raise ValueError("an entry has either method=… in its run, or a task")
        if self.task not in (None, *(tasks := registry.task_names())):
            raise ValueError(str(unknown("task", str(self.task), tasks)))
        return self

    @property
    def named_methods(self) -> list[str]:
        return [name.strip() for name in self.run["method"].split(",")] if self.task is None else []


class Suite(YamlModel):
    format: Literal[1] = 1
    tolerance: Tolerance = Tolerance()
    runs: list[SuiteEntry] = Field(min_length=1)

    @field_validator("runs", mode="before")
    @classmethod
    def _allow_bare_words(cls, runs: Any) -> Any:
        return (
            [{"run": run} if isinstance(run, str) else run for run in runs]
            if isinstance(runs, list)
            else runs
        )


@dataclass(frozen=True)
class Case:
    """One run of a suite. Without a config, it is either `skipped` or `broken`, and that says why."""

    name: str
    """Its words in a fixed order, under which its accepted result is kept."""
    method: str
    tolerance: Tolerance
    config: RunConfig | None = None
    skipped: str | None = None
    broken: str | None = None


def read_cases(
    path: Path, *, methods: Sequence[str] = (), task: str | None = None, options: Sequence[str] = ()
) -> list[Case]:
    """The runs of a suite, or those of some methods or one task. `options` are such as `jobs=1`."""
    suite = read_model(path, Suite)
    named = {name for entry in suite.runs for name in entry.named_methods}
    others = [e for e in registry.entries("method") if not e.is_plugin and e.name not in named]
    listed = [
        (entry, method)
        for entry in suite.runs
        for method in (
            *(registry.find("method", name) for name in entry.named_methods),
            *(method for method in others if method.task == entry.task),
        )
    ]
    for name in methods:
        if name not in (known := [method.name for _, method in listed]):
            raise unknown("method of this suite", name, known)
    if task not in (None, *(tasks := [method.task for _, method in listed])):
        raise unknown("task of this suite", str(task), tasks)
    cases = [
        case
        for entry, method in listed
        if method.name in (methods or [method.name]) and task in (None, method.task)
        for case in _cases(
            entry.run | {"method": method.name}, method, entry.tolerance or suite.tolerance, options
        )
    ]
    return list({case.name: case for case in cases}.values())


def _cases(
    words: dict[str, str], method: registry.Entry, tolerance: Tolerance, options: Sequence[str]
) -> list[Case]:
    if reason := _why_skipped(words, method):
        return [Case(_name(words), method.name, tolerance, skipped=reason)]
    try:
        method.load_class()
    except InputError as error:  # A method that no longer imports has regressed.
        return [Case(_name(words), method.name, tolerance, broken=str(error))]
    configs = expand([*(f"{key}={value}" for key, value in words.items()), *options])
    return [Case(_name(dict(run.overrides)), method.name, tolerance, run) for run in configs]


def _why_skipped(words: dict[str, str], method: registry.Entry) -> str | None:
    """Only what this machine lacks: an optional library, a method's environment, or a dataset."""
    lacks_library = any(importlib.util.find_spec(name) is None for name in method.about.get("requires", {}))
    if lacks_library or not (method.is_plugin or method.fault):
        reason = method.why_unavailable()
        if reason:
            return reason
    if not method.fault and (reason := method.why_not_installed()):
        return reason
    for group in ("dataset", "train"):
        if group in words and f"{group}.root" not in words and "," not in words[group]:
            dataset = registry.find("dataset", words[group], method.task)
            if "folder" in dataset.about and (reason := dataset.why_unavailable()):
                return reason
    return None


def _name(words: dict[str, str]) -> str:
    keys = sorted(words, key=lambda key: (key != "method", key != "dataset", key))
    return shlex.join(f"{key}={words[key]}" for key in keys if key.partition(".")[0] not in INCIDENTAL_KEYS)
