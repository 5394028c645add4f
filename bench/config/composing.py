"""Composes the chosen YAML files through Hydra, and resolves `${…}`."""

import copy
import os
import re
from collections.abc import Mapping
from typing import Any

from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.core.utils import setup_globals
from hydra.errors import HydraException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from bench.config import registry
from bench.errors import InputError

GROUPS = ("method", "dataset", "executor", "train")
_REFERENCE = re.compile(r"\$\{\s*([\w.]+)\s*([:}])")
_composed: dict[str, dict[str, Any]] = {}


def composed_values(entries: Mapping[str, registry.Entry]) -> dict[str, Any]:
    """The YAML files' values by dotted key, with `${…}` left in them."""
    fields: dict[str, Any] = {"method": {}, "executor": {}}  # A dataset may be resolved alone.
    fields |= {group: entry.fields for group, entry in entries.items()}
    key = repr(fields)
    if key not in _composed:  # Hydra takes a fifth of a second, so a sweep pays once.
        _composed[key] = _compose_with_hydra(fields)
    return copy.deepcopy(_composed[key])


def is_interpolated(text: str, keys: Mapping[str, Any]) -> bool:
    """Whether a typed path or free text refers to a resolver or a key. A file's name may hold `${` too."""
    found = _REFERENCE.findall(text)
    is_meant = any(end == ":" or name in keys or name.lstrip(".") != name for name, end in found)
    return is_meant and not os.path.exists(text)


def resolved(pending: Mapping[str, Any], context: Mapping[str, Any]) -> dict[str, Any]:
    """The values of `pending` with each `${…}` replaced. Both are by dotted key; `context` is literal."""
    if not pending:
        return {}
    setup_globals()  # For `${now:…}`.
    tree = OmegaConf.create({}, flags={"allow_objects": True})
    values = {}
    for key, value in ({k: _escaped(v) for k, v in context.items()} | dict(pending)).items():
        try:
            OmegaConf.update(tree, key, value, merge=False)
        except OmegaConfBaseException as error:
            if key in pending:
                raise _unresolved(key, value, error) from None
    for key, value in pending.items():
        try:
            found = OmegaConf.select(tree, key, throw_on_missing=True)
            values[key] = OmegaConf.to_container(found, resolve=True) if OmegaConf.is_config(found) else found
        except OmegaConfBaseException as error:
            raise _unresolved(key, value, error) from None
    return values


def _unresolved(key: str, value: Any, error: Exception) -> InputError:
    reason = str(error).partition("\n")[0].rpartition("while resolving interpolation: ")[2].strip('"')
    return InputError(f"Cannot resolve {key}={value}: {reason}.")


def _escaped(value: Any) -> Any:
    return value.replace("${", r"\${") if isinstance(value, str) else value


def _compose_with_hydra(entries: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    choices = [f"{'+' * (group == 'train')}{group}=chosen" for group in entries]
    outer = GlobalHydra.instance().hydra  # The caller may be a Hydra application itself.
    GlobalHydra.instance().clear()
    try:
        for group, fields in entries.items():
            ConfigStore.instance().store(group=group, name="chosen", node=fields)
        with initialize_config_dir(str(registry.CONF), version_base="1.3"):
            tree: Any = OmegaConf.to_container(compose("config", choices))
    except (HydraException, OmegaConfBaseException) as error:
        raise InputError(f"The config cannot be composed: {error}") from None
    finally:
        GlobalHydra.instance().hydra = outer
    values = {key: value for key, value in tree.items() if key not in GROUPS}
    return values | {f"{g}.{key}": value for g in entries for key, value in (tree.get(g) or {}).items()}
