"""A Python call's arguments as overrides."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from bench.config import registry
from bench.config.instances import as_method_object
from bench.config.model_use import model_facts
from bench.config.overrides import Overrides, from_words
from bench.config.reloading import reload_edited_code
from bench.errors import InputError
from bench.spec.run_spec import GROUPS


def to_overrides(words: Sequence[str], settings: Mapping[str, Any]) -> Overrides:
    """Text is read as a word of a command is, and anything else is a value. Plug-ins are read afresh."""
    for word in words:
        if not isinstance(word, str):
            raise InputError(f"Expected key=value text, but got a {type(word).__name__}. Give it as method=.")
    settings = dict(settings)
    task = settings.pop("task", None)
    method = settings.get("method", "")
    if _is_names(method):
        reload_edited_code()
        if task and method and isinstance(method, str):
            registry.find_method(method, task)  # For its error.
        return from_words(words) | from_keywords(settings)

    if _is_list(method):
        raise InputError("method= takes one object at a time. Call once for each.")
    del settings["method"]
    overrides = from_words(words) | from_keywords(settings)
    model = model_facts(overrides)
    if model:
        task = task or model.task
    return overrides | Overrides(method_object=as_method_object(method, task, overrides.text("dataset")))


def from_keywords(settings: Mapping[str, Any]) -> Overrides:
    """Config keys alone: no plug-in is looked up or imported."""
    words = {}
    values = {}
    for key, value in settings.items():
        if key in GROUPS and _is_list(value):
            if not value:
                raise InputError(f"{key}=[] has no values, so there is nothing to run.")
            words[key] = ",".join(name or "null" for name in value)
        elif isinstance(value, str):
            words[key] = value
        else:
            values[key] = _without_numpy_scalars(value)
    return Overrides(words, values)


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range)


def _is_names(method: Any) -> bool:
    if _is_list(method):
        return all(isinstance(name, str) for name in method)
    return isinstance(method, str)


def _without_numpy_scalars(value: Any) -> Any:
    if isinstance(value, np.floating):
        return float(str(value))  # As it prints: `item()` would turn a float32's 0.1 into 0.10000000149.
    if isinstance(value, np.generic):
        return value.item()
    if type(value) in (list, tuple):
        return type(value)(map(_without_numpy_scalars, value))
    return value
