"""Python arguments as the words of a command."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from bench.cache import code_digests
from bench.config import registry
from bench.config.instances import InstanceEntry, instance_entry
from bench.config.model_use import model_facts
from bench.config.overrides import split_overrides
from bench.errors import InputError


def as_words(overrides: Sequence[str], settings: Mapping[str, Any]) -> tuple[list[str], InstanceEntry | None]:
    """The words, and the method if it was given as an object. Plug-ins are read afresh."""
    settings = dict(settings)
    for key in (key for key, value in settings.items() if key != "tags" and _is_list(value) and not value):
        raise InputError(f"{key}=[] has no values, so there is nothing to run.")
    for word in (word for word in overrides if not isinstance(word, str)):
        raise InputError(f"Expected key=value text, but got a {type(word).__name__}. Give it as method=.")
    method, task = settings.get("method", ""), settings.pop("task", None)
    is_object = not all(isinstance(one, str) for one in (method if _is_list(method) else [method]))
    if is_object and _is_list(method):
        raise InputError("method= takes one object at a time. Call once for each.")
    if is_object:
        del settings["method"]
    words = [*overrides, *(f"{key}={_as_typed(value)}" for key, value in settings.items())]
    if not is_object:
        reload_plugins()
        if task and method and isinstance(method, str):
            registry.find("method", method, task)
        return words, None
    given = split_overrides(words)
    if model := model_facts(given):
        task = task or model.task
    return words, instance_entry(method, task, given.get("dataset"))


def reload_plugins() -> None:
    for entry in (
        entry for kind in ("task", "metric", "method", "dataset") for entry in registry.entries(kind)
    ):
        if entry.is_plugin and not entry.fault:
            code_digests.forget(entry.config["_target_"].rpartition(".")[0])


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range)


def _as_typed(value: Any) -> str:
    if _is_list(value):
        return ",".join(map(_as_typed, value))
    return "null" if value is None else os.fspath(value) if isinstance(value, os.PathLike) else str(value)
