"""The first step to a spec: which plug-ins the overrides name, and so which keys exist."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from bench.config import fields, registry
from bench.config.entry import Entry
from bench.config.instances import ObjectEntry, object_entry
from bench.config.interpolation import Unresolved, interpolate, is_interpolated
from bench.config.model_use import method_of, model_facts
from bench.config.overrides import Overrides
from bench.errors import InputError
from bench.spec.about import MethodAbout
from bench.spec.run_spec import GROUPS, Settings

Entries = Mapping[str, Entry[Any]]
"""By group: `method`, `dataset`, `executor` and `train`."""


def with_names_resolved(overrides: Overrides) -> Overrides:
    """The groups and the model decide which other keys exist, so their `${…}` are replaced first."""
    defaults = registry.default_names()
    names: dict[str, Any] = dict(defaults)
    pending = []
    for key in (*GROUPS, "model"):
        text = overrides.text(key)
        if text is None:
            continue
        names[key] = text
        if is_interpolated(text, defaults):
            names[key] = Unresolved(text)
            pending.append(key)
    resolved = Overrides(values=interpolate(names))
    return overrides | Overrides({key: str(resolved.text(key)) for key in pending})


def chosen_method(overrides: Overrides) -> Entry[MethodAbout]:
    """The method that was given as an object, by its name or by a model file, or else the default."""
    if overrides.method_object:
        return object_entry(overrides.method_object)
    name = _single_name(overrides, "method")
    model = model_facts(overrides)
    if model:
        return method_of(model, overrides.text("method"))
    return registry.find_method(name)


def chosen_entries(overrides: Overrides) -> dict[str, Entry[Any]]:
    """The method decides the task, and with it which of a dataset's entries is meant."""
    method = chosen_method(overrides)
    method.load_class()  # A faulty file may name no task, so its own error comes first.
    entries: dict[str, Entry[Any]] = {"method": method}
    entries["executor"] = registry.find("executor", _single_name(overrides, "executor"))
    entries["dataset"] = registry.find_dataset(_single_name(overrides, "dataset"), method.task)
    if overrides.text("train") not in (None, "null"):
        entries["train"] = registry.find_dataset(_single_name(overrides, "train"), method.task)
    return entries


def hints_by_key(entries: Entries) -> dict[str, Any]:
    """The type of every key that a run of these entries has."""
    hints = fields.field_hints(Settings)
    for group, entry in entries.items():
        for name, hint in own_hints(entry).items():
            hints[f"{group}.{name}"] = hint
    return hints


def own_hints(entry: Entry[Any]) -> dict[str, Any]:
    """The type of each of one entry's fields. Only a Python object need not be a dataclass."""
    cls = entry.load_class()
    if isinstance(entry, ObjectEntry) and not dataclasses.is_dataclass(cls):
        return {}
    return fields.field_hints(cls)


def _single_name(overrides: Overrides, group: str) -> str:
    name = overrides.text(group)
    if name is None:
        return registry.default_names()[group]
    if "," in name or name.startswith("glob("):
        raise InputError(f"{group}={name} lists several values. Add -m to sweep over them.")
    return name
