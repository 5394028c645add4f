"""Makes the task, the dataset and the method of a request, from names, classes or objects."""

import copy
import inspect
from dataclasses import replace
from pathlib import Path
from typing import Any

from bench.abilities import Method
from bench.config import registry
from bench.config.building import build
from bench.config.choosing import own_hints
from bench.config.entry import Entry
from bench.config.instances import ObjectEntry, as_method_object, copy_with_fields, object_entry
from bench.config.overrides import Overrides
from bench.config.resolving import resolve_alone
from bench.config.tasks import get_task
from bench.contract.report import BrokenRule
from bench.contract.request import Request, class_of
from bench.contract.requirements import class_path
from bench.data import Dataset
from bench.errors import InputError, unknown
from bench.spec.about import MethodAbout
from bench.spec.run_spec import MethodObject
from bench.tasks.base import AnyTask


def find_entry(request: Request) -> Entry[Any] | None:
    """The YAML file of the plug-in that is checked, if it was named. Raises if this machine cannot use it."""
    name = request.plugins[request.kind]
    if not isinstance(name, str):
        return None
    entry = registry.find(request.kind, name)
    if request.kind != "task" and not entry.fault:
        entry = registry.find(request.kind, name, task_name(request))
    reason = entry.why_lacks_library() or entry.why_not_installed()
    if reason:
        raise InputError(f"The {entry.kind} '{name}' cannot be checked here: {reason}")
    return entry


def check_loads(entry: Entry[Any]) -> None:
    """Its YAML file is valid, and its class can be imported and built."""
    try:
        cls = entry.load_class()
        if entry.kind == "task":
            get_task(entry.name)
            return
        hints = own_hints(entry)
        unknown_keys = sorted(entry.fields(hints).keys() - hints.keys())
        if unknown_keys:
            raise unknown(f"field of {cls.__name__}", unknown_keys[0], hints)
        if entry.kind == "dataset" and not issubclass(cls, Dataset):
            raise InputError(f"{cls.__name__} is not a subclass of bench.Dataset.")
    except InputError as error:
        raise BrokenRule(str(error), f"Mend {entry.path}, or the class that it names.") from None


def task_name(request: Request) -> str | None:
    """None for a task that is given as a class or an object, and that no YAML file names."""
    task = request.plugins.get("task")
    method = request.plugins.get("method")
    dataset = request.plugins.get("dataset")
    if isinstance(task, str):
        return registry.find_task(task).name
    if task is not None:
        return _only_task(_entries_of_class("task", class_of(task)), request)
    if isinstance(method, str):
        return registry.find_method(method).task
    if method is not None and (dataset is None or isinstance(dataset, str)):
        return as_method_object(method, None, dataset).about.task

    if isinstance(dataset, str):
        registry.find_dataset(dataset)  # For its error.
        entries = [entry for entry in registry.entries("dataset") if entry.name == dataset]
    else:
        entries = _entries_of_class("dataset", class_of(dataset))
    if entries:
        return _only_task(entries, request)
    if method is not None:
        return as_method_object(method, None, None).about.task
    raise _which_task(request, registry.task_names())


def build_task(request: Request) -> AnyTask:
    task: Any = request.plugins.get("task")
    if task is None or isinstance(task, str):
        return get_task(str(task_name(request)))
    return _instance(task)


def build_dataset(request: Request, dataset: Any, group: str = "dataset") -> Dataset:
    """`group` is `dataset` or `train`: the keys that set its fields."""
    entry: Entry[Any]
    if isinstance(dataset, str):
        entry = registry.find_dataset(dataset, task_name(request))
    elif inspect.isclass(dataset):
        entry = ObjectEntry(
            group, dataset.__name__, Path(), MethodAbout(), cls=dataset
        )  # It declares nothing.
    elif request.field_keys(group):
        raise InputError(f"The dataset is an object, so set {request.field_keys(group)[0]} on it.")
    else:
        return dataset
    return build(entry, resolve_alone(replace(entry, kind=group), request.config_of(group)))


def build_method(request: Request, method: Any) -> Method:
    """A method that has its config and is not fitted. The user's own object is copied."""
    config = request.config_of("method")
    if isinstance(method, str):
        entry = registry.find_method(method, task_name(request))
        return build(entry, resolve_alone(entry, config))
    given = MethodObject(_instance(method), MethodAbout())
    component = resolve_alone(object_entry(given), config | Overrides(method_object=given))
    try:
        copy.deepcopy(given.instance)
    except Exception:
        return given.instance  # It cannot be pickled either, which a check reports.
    try:
        return copy_with_fields(given.instance, component.params)
    except ValueError as error:
        raise InputError(f"The method '{component.name}' refuses its config: {error}") from None


def _instance(plugin: Any) -> Any:
    if not inspect.isclass(plugin):
        return plugin
    try:
        return plugin()
    except TypeError as error:
        raise InputError(f"Give an object of {plugin.__name__}, since {error}.") from None


def _entries_of_class(kind: str, cls: type) -> list[Entry[Any]]:
    """The YAML files that name the class, or else the nearest of its bases."""
    known = registry.entries(kind)
    for base in cls.__mro__:
        entries = [entry for entry in known if entry.target == class_path(base)]
        if entries:
            return entries
    return []


def _only_task(entries: list[Entry[Any]], request: Request) -> str | None:
    names = set()
    for entry in entries:
        names.add(entry.name if entry.kind == "task" else entry.task)
    if not names:
        return None
    if len(names) > 1:
        raise _which_task(request, sorted(names))
    return names.pop()


def _which_task(request: Request, names: list[str]) -> InputError:
    return InputError(
        f"Say which task to check '{request.name_of(request.kind)}' for, as in task='{names[0]}'. "
        f"Known: {', '.join(names)}."
    )
