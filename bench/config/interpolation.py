"""Replaces each `${…}` in a config by its value, through OmegaConf."""

import os
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from hydra.core.utils import setup_globals
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from bench.errors import InputError

_REFERENCE = re.compile(r"\$\{\s*([\w.]+)\s*([:}])")


@dataclass(frozen=True)
class Unresolved:
    """Marks a value that holds `${…}`. In any other value, those characters are only text."""

    template: Any


RUN_SEED = Unresolved("${seed}")


def marked(value: Any) -> Any:
    """The value, as `Unresolved` if it holds `${` anywhere."""
    if "${" in repr(value):
        return Unresolved(value)
    return value


def is_interpolated(text: str, keys: Collection[str]) -> bool:
    """Whether a typed path or free text refers to a resolver or to a key. A file's name may hold `${` too."""
    if os.path.exists(text):
        return False
    for name, end in _REFERENCE.findall(text):
        is_resolver = end == ":"
        if is_resolver or name in keys or name.startswith("."):
            return True
    return False


def interpolate(values: Mapping[str, Any]) -> dict[str, Any]:
    """The same values by dotted key, with none `Unresolved`. Raises `InputError`."""
    pending = [key for key, value in values.items() if isinstance(value, Unresolved)]
    if "seed" not in pending and all(values[key] is RUN_SEED for key in pending):
        # The usual case. It keeps OmegaConf away from fields that hold a user's own objects.
        return dict(values) | dict.fromkeys(pending, values.get("seed"))
    setup_globals()  # For `${now:…}`.
    tree = _as_tree(values)
    resolved = dict(values)
    for key in pending:
        try:
            found = OmegaConf.select(tree, key, throw_on_missing=True)
            if OmegaConf.is_config(found):
                found = OmegaConf.to_container(found, resolve=True)
        except OmegaConfBaseException as error:
            raise _cannot_resolve(key, values[key], error) from None
        resolved[key] = found
    return resolved


def _as_tree(values: Mapping[str, Any]) -> Any:
    tree = OmegaConf.create({}, flags={"allow_objects": True})
    for key, value in values.items():
        try:
            OmegaConf.update(tree, key, _as_node(value), merge=False)
        except OmegaConfBaseException as error:
            if isinstance(value, Unresolved):  # Any other matters only if something refers to it.
                raise _cannot_resolve(key, value, error) from None
    return tree


def _as_node(value: Any) -> Any:
    if isinstance(value, Unresolved):
        return value.template
    if isinstance(value, str):
        return value.replace("${", r"\${")
    return value


def _cannot_resolve(key: str, value: Unresolved, error: Exception) -> InputError:
    first_line = str(error).partition("\n")[0]
    reason = first_line.rpartition("while resolving interpolation: ")[2].strip('"')
    return InputError(f"Cannot resolve {key}={value.template}: {reason}.")
