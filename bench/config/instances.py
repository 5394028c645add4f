"""A method that is an object in the caller's process, with no YAML file."""

import copy
import dataclasses
import inspect
import typing
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.config import registry
from bench.config.fields import class_defaults
from bench.config.tasks import get_task
from bench.errors import InputError


@dataclass(frozen=True)
class InstanceEntry(registry.Entry):
    """Stands where a YAML file would. The object itself is never changed."""

    instance: Any = None
    token: str = field(default_factory=lambda: uuid.uuid4().hex)
    """For cache keys. An object may hold anything, so no other call's answers are reused."""

    def load_class(self) -> type:
        return type(self.instance)

    @property
    def values(self) -> dict[str, Any]:
        """Its fields, if it is a dataclass."""
        if not dataclasses.is_dataclass(self.instance):
            return {}
        return {f.name: getattr(self.instance, f.name) for f in dataclasses.fields(self.instance) if f.init}

    @property
    def changed(self) -> dict[str, Any]:
        """The fields that differ from its class's defaults."""
        defaults = class_defaults(self.load_class()) if self.values else {}
        return {k: v for k, v in self.values.items() if k not in defaults or repr(v) != repr(defaults[k])}

    def build(self, params: Mapping[str, Any]) -> Any:
        new = {name: value for name, value in params.items() if value is not self.values[name]}
        method = copy.deepcopy(self.instance)
        for name, value in new.items():
            object.__setattr__(method, name, value)
        if new and hasattr(method, "__post_init__"):
            method.__post_init__()
        return method


def instance_entry(method: Any, task: str | None, dataset: str | None) -> InstanceEntry:
    """With no `task`, it is told from the object, or from a dataset that serves one task alone."""
    method = _instantiated(method) if inspect.isclass(method) else method
    cls = type(method)
    if not callable(getattr(method, "predict", None)):
        raise InputError(f"method= takes a name or an object with `predict`, not a {cls.__name__}.")
    own = getattr(method, "about", None)
    about = {"role": "baseline"} | _about_of_known_class(cls) | (own if isinstance(own, dict) else {})
    task = task or about.get("task") or _task_of(method, dataset)
    about |= {"task": registry.find("task", task).name, "in_python": True}
    config = {"_target_": f"{cls.__module__}.{cls.__qualname__}", "about": about}
    return InstanceEntry("method", cls.__name__, Path(), config, instance=method)


def _instantiated(cls: type) -> Any:
    try:
        return cls()
    except TypeError as error:
        raise InputError(f"Give method= an object of {cls.__name__}, since {error}.") from None


def _about_of_known_class(cls: type) -> dict[str, Any]:
    """A subclass keeps its parent's task and training data, and loses its role and citation."""
    by_target = {entry.config.get("_target_"): entry.about for entry in registry.entries("method")}
    for base in cls.__mro__:
        if about := by_target.get(f"{base.__module__}.{base.__qualname__}"):
            inherited = ("task", "accepts_features", "pretrained_on")
            return {key: value for key, value in about.items() if base is cls or key in inherited}
    return {}


def _task_of(method: Any, dataset: str | None) -> str:
    if isinstance(declared := getattr(method, "task", None), str):
        return declared
    tasks = [entry.task for entry in registry.entries("dataset") if entry.name == (dataset or "demo")]
    try:
        returned = typing.get_type_hints(method.predict).get("return")
    except (NameError, TypeError):
        returned = None
    if len(tasks) > 1 and returned:
        kinds = {task: get_task(task).types[2] for task in tasks}
        tasks = [task for task, kind in kinds.items() if returned in (kind, *typing.get_args(kind))]
    if len(tasks) != 1:
        raise InputError(
            f"Say which task {type(method).__name__} is for, as in task='chords'. "
            f"Known: {', '.join(registry.task_names())}."
        )
    return tasks[0]
