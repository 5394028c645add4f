"""Expands a sweep into its runs."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from bench.config import registry
from bench.config.choosing import chosen_entries, hints_by_key, with_names_resolved
from bench.config.entry import Entry
from bench.config.fields import holds, takes_whole_list
from bench.config.grammar import sweep_values
from bench.config.model_use import model_facts
from bench.config.overrides import Overrides
from bench.config.resolving import resolve
from bench.display.console import say
from bench.errors import InputError
from bench.spec.run_spec import GROUPS, RunSpec

_NEVER_SWEPT = ("name", "tags")


def expand(swept: Overrides, fixed: Overrides | None = None) -> list[RunSpec]:
    """Every run of a sweep."""
    return [resolve(point) for point in sweep_points(swept, fixed)]


def sweep_points(swept: Overrides, fixed: Overrides | None = None) -> list[Overrides]:
    """The overrides of each run, with one value for each key.

    Words sweep as in Hydra (`1,3`, `range(1,4)`, `glob(a*)`), but for paths. So does a Python list, unless
    it is its field's value. Nothing in `fixed` sweeps.
    """
    overrides = with_names_resolved((fixed or Overrides()) | swept)
    points = []
    for names in _name_combinations(overrides):
        named = overrides | Overrides(names)
        hints = hints_by_key(chosen_entries(named))
        axes = []
        for key in swept.without([*GROUPS, *_NEVER_SWEPT]).given_keys:
            axes.append(_axis(key, overrides, hints.get(key)))
        for settings in itertools.product(*axes):
            points.append(_merged([named, *settings]))
    if not points:
        raise InputError("No method and dataset of the sweep share a task, so there is nothing to run.")
    return points


def is_python_sweep(value: Any, hint: Any) -> bool:
    """Whether a Python value lists several values for a field of the type `hint`."""
    return isinstance(value, list | tuple | range) and not takes_whole_list(hint, value)


def combinations(axes: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _axis(key: str, overrides: Overrides, hint: Any) -> list[Overrides]:
    """Each value that one key takes."""
    if key in overrides.words:
        if holds(hint, Path):
            return [overrides.only([key])]
        return [Overrides({key: word}) for word in sweep_values(key, overrides.words[key], hint=hint)]
    values = overrides.values[key]
    if not is_python_sweep(values, hint):
        return [overrides.only([key])]
    if not values:
        raise InputError(f"{key}=[] has no values, so there is nothing to run.")
    axis = []
    for value in values:
        if isinstance(value, str):
            axis.append(Overrides(words={key: value}))
        else:
            axis.append(Overrides(values={key: value}))
    return axis


def _merged(parts: Iterable[Overrides]) -> Overrides:
    merged = Overrides()
    for part in parts:
        merged |= part
    return merged


def _name_combinations(overrides: Overrides) -> list[dict[str, str]]:
    """Each combination of the groups' names."""
    axes = {}
    globbed = []
    for group in overrides.only(GROUPS).given_keys:
        text = str(overrides.text(group))
        known: list[str] = []
        if text.startswith("glob("):
            globbed.append(group)
            known = list(dict.fromkeys(entry.name for entry in _entries_of(group)))
        axes[group] = sweep_values(group, text, known)
    if not globbed:
        return combinations(axes)
    return _runnable(combinations(axes), globbed, _fixed_task(overrides))


def _runnable(candidates: list[dict[str, str]], globbed: list[str], task: str | None) -> list[dict[str, str]]:
    """What a glob matches is left out if it is for another task, or, with a message, if it is not ready."""
    known = {group: _entries_of(group) for group in ("method", "dataset", "train")}
    defaults = registry.default_names()
    kept = []
    left_out: dict[str, str] = {}
    for candidate in candidates:
        names = defaults | candidate
        entries = _entries_for_task(names, known, task or registry.find_method(names["method"]).task)
        if entries is None:
            continue
        reasons = _why_unavailable([entries[group] for group in globbed if group in entries])
        left_out.update(reasons)
        if not reasons:
            kept.append(candidate)
    for name, reason in left_out.items():
        say(f"Left out {name}: {reason}")
    if left_out and not kept:
        raise InputError("Nothing that the glob matches is ready to run.")
    return kept


def _entries_for_task(
    names: Mapping[str, str], known: Mapping[str, Sequence[Entry[Any]]], task: str
) -> dict[str, Entry[Any]] | None:
    """By group. None if a dataset of that name exists, but not for this task."""
    found = {}
    for group, entries in known.items():
        by_task = {entry.task: entry for entry in entries if entry.name == names.get(group)}
        if task in by_task:
            found[group] = by_task[task]
        elif by_task and group != "method":
            return None
    return found


def _why_unavailable(entries: Sequence[Entry[Any]]) -> dict[str, str]:
    reasons = {}
    for entry in entries:
        reason = entry.why_unavailable()
        if reason:
            reasons[entry.name] = reason
    return reasons


def _entries_of(group: str) -> Sequence[Entry[Any]]:
    if group == "train":
        return registry.datasets()
    return registry.entries(group)


def _fixed_task(overrides: Overrides) -> str | None:
    """The task, where an object or a model file decides it."""
    if overrides.method_object:
        return overrides.method_object.about.task
    model = model_facts(overrides)
    if model:
        return model.task
    return None
