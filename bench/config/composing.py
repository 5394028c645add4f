"""Composes the chosen YAML files through Hydra."""

import copy
from collections.abc import Mapping
from typing import Any

from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.errors import HydraException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from bench.config.entry import CONF
from bench.errors import InputError
from bench.spec.run_spec import GROUPS

_composed: dict[str, dict[str, Any]] = {}


def composed_values(fields_by_group: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """The values of conf/config.yaml and of each group's fields, by dotted key, with `${…}` left in them."""
    chosen = {"method": {}, "dataset": {}, "executor": {}, **fields_by_group}
    key = repr(chosen)
    if key not in _composed:  # Hydra takes a fifth of a second, so a sweep pays once.
        _composed[key] = _by_dotted_key(_compose(chosen))
    return copy.deepcopy(_composed[key])


def _compose(fields_by_group: Mapping[str, dict[str, Any]]) -> Any:
    choices = [f"{group}=chosen" for group in fields_by_group if group != "train"]
    if "train" in fields_by_group:
        choices.append("+train=chosen")  # It is not in the list of defaults.
    callers_hydra = GlobalHydra.instance().hydra  # The caller may be a Hydra application itself.
    GlobalHydra.instance().clear()
    try:
        for group, fields in fields_by_group.items():
            ConfigStore.instance().store(group=group, name="chosen", node=fields)
        with initialize_config_dir(str(CONF), version_base="1.3"):
            return OmegaConf.to_container(compose("config", choices))
    except (HydraException, OmegaConfBaseException) as error:
        raise InputError(f"The config cannot be composed: {error}") from None
    finally:
        GlobalHydra.instance().hydra = callers_hydra


def _by_dotted_key(tree: Mapping[str, Any]) -> dict[str, Any]:
    values = {}
    for key, value in tree.items():
        if key not in GROUPS:
            values[key] = value
            continue
        for name, field_value in (value or {}).items():
            values[f"{key}.{name}"] = field_value
    return values
