"""Expands the words of a sweep into its runs."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path

from bench.config import registry, run_config
from bench.config.composing import GROUPS
from bench.config.instances import InstanceEntry
from bench.config.model_use import model_facts
from bench.config.overrides import holds, split_overrides, sweep_values
from bench.config.run_config import RunConfig
from bench.display.console import say
from bench.errors import InputError

_NEVER_SWEPT = ("name", "tags")


def expand(
    words: Sequence[str], method: InstanceEntry | None = None, fixed: Mapping[str, str] | None = None
) -> list[RunConfig]:
    """Every run. Values sweep as in Hydra (`1,3`, `range(1,4)`, `glob(a*)`); paths and `fixed` never do."""
    swept = split_overrides(words)
    overrides = run_config.with_choices_resolved({**(fixed or {}), **swept})
    model = model_facts(overrides)
    configs = []
    for chosen in _choices(overrides, method.task if method else model.task if model else None):
        hints = run_config.hints_by_key(run_config.find_entries(chosen, method, model))
        axes = {
            key: sweep_values(key, value, hint=hints.get(key))
            if key in swept and key not in _NEVER_SWEPT and not holds(hints.get(key), Path)
            else [value]
            for key, value in overrides.items()
            if key not in GROUPS
        }
        configs += [run_config.resolve(chosen | point, method) for point in product(axes)]
    if not configs:
        raise InputError("No method and dataset of the sweep share a task, so there is nothing to run.")
    return configs


def product(axes: Mapping[str, Sequence[str]]) -> list[dict[str, str]]:
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _choices(overrides: Mapping[str, str], task: str | None) -> list[dict[str, str]]:
    """The combinations of groups. What a glob matches is left out if it is not ready, or for another task."""
    groups = {key: text for key, text in overrides.items() if key in GROUPS}
    globs = [group for group, text in groups.items() if text.startswith("glob(")]
    if not globs:
        return product({group: sweep_values(group, text) for group, text in groups.items()})
    entries = {group: registry.entries("dataset" if group == "train" else group) for group in GROUPS}
    axes = {
        group: sweep_values(group, text, list(dict.fromkeys(entry.name for entry in entries[group])))
        for group, text in groups.items()
    }
    kept, reasons = [], dict[str, str]()
    for chosen in product(axes):
        names = run_config.DEFAULT_CHOICES | chosen
        own_task = task or registry.find("method", names["method"]).task
        named = {g: [e for e in entries[g] if e.name == names[g]] for g in names if g != "executor"}
        fitting = {g: [e for e in found if e.task == own_task] for g, found in named.items() if found}
        if not all(found for group, found in fitting.items() if group != "method"):
            continue
        unready = {names[g]: why for g in globs for e in fitting.get(g, ()) if (why := e.why_unavailable())}
        reasons |= unready
        kept += [] if unready else [chosen]
    for name, reason in reasons.items():
        say(f"Left out {name}: {reason}")
    if reasons and not kept:
        raise InputError("Nothing that the glob matches is ready to run.")
    return kept
