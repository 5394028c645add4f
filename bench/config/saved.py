"""A run's whole config as a YAML file, and such a file as overrides."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from bench.config import composing, fields, registry, run_config
from bench.config.composing import GROUPS
from bench.config.model_use import model_facts
from bench.config.overrides import as_typed
from bench.config.yaml_files import read_yaml
from bench.errors import InputError

FILE_NAME = "config.yaml"
_HYDRA_ONLY = ("defaults", "hydra")


def config_text(config: Mapping[str, Any]) -> str:
    return yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True)


def find_config(name: str | None, folder: Path | None) -> Path:
    """The file of Hydra's `--config-name` and `--config-dir`. By default it is here or in a conf/."""
    name = name or FILE_NAME
    names = [name] if name.lower().endswith((".yaml", ".yml")) else [f"{name}.yaml", f"{name}.yml"]
    folders = [folder.expanduser()] if folder else [Path(), *reversed(registry.conf_folders())]
    for path in (place / Path(file).expanduser() for place in folders for file in names):
        if path.is_file():
            return path
    raise InputError(f"There is no {names[0]} in {folders[0].absolute()}. Name its folder with --config-dir.")


def read_overrides(path: Path, typed: Mapping[str, str]) -> dict[str, str]:
    """What the file sets, to go under the words that were `typed`."""
    try:
        return as_overrides(_read_tree(path, ()), typed)
    except InputError as error:
        raise InputError(str(error) if str(path) in str(error) else f"{path}: {error}") from None


def as_overrides(tree: Mapping[str, Any], typed: Mapping[str, str]) -> dict[str, str]:
    """A config's values as words, less those that repeat a default, or whose group `typed` replaces."""
    values = _dotted(tree)
    names = {g: str(values.pop(g) or "null") for g in GROUPS if g in values}
    for group in (group for group in run_config.DEFAULT_CHOICES if names.get(group) == "null"):
        raise InputError(f"`{group}` has no name. Give it one, or leave it out for the default.")
    replaced = [g for g in GROUPS if g in typed and typed[g] != (run_config.DEFAULT_CHOICES | names).get(g)]
    values = {key: value for key, value in values.items() if key.partition(".")[0] not in replaced}
    names = {group: name for group, name in names.items() if name != "null"}
    model = {"model": str(values["model"])} if values.get("model") else {}
    chosen = run_config.with_choices_resolved(names | model)
    entries = run_config.find_entries(chosen, model=model_facts(chosen))
    return names | _changes(values, entries)


def dataset_of(config: Mapping[str, Any], task: str) -> run_config.Component:
    """The dataset of a stored run, whose method may be gone."""
    values = _dotted({"dataset": config["dataset"]})
    entry = registry.find("dataset", values.pop("dataset"), task)
    return run_config.resolve_dataset(entry, _changes(values, {"dataset": entry}))


def _changes(values: Mapping[str, Any], entries: Mapping[str, registry.Entry]) -> dict[str, str]:
    hints = run_config.hints_by_key(entries)
    defaults = fields.plain_values(run_config.default_values(entries))
    defaults |= {key: values.get("seed", 0) for key in hints if key.endswith(".seed")}
    defaults |= composing.composed_values(entries)
    return {
        key: ",".join(map(str, value))
        if key == "tags" and isinstance(value, list)
        else as_typed(value, hints.get(key))
        for key, value in values.items()
        if key not in defaults or value != defaults[key]
    }


def _dotted(tree: Mapping[str, Any]) -> dict[str, Any]:
    """A group's `name` stands under the group's own key."""
    values: dict[str, Any] = {}
    for key, value in tree.items():
        if key in GROUPS and isinstance(value, dict):
            values |= {key if inner == "name" else f"{key}.{inner}": v for inner, v in value.items()}
        else:
            values[str(key)] = value
    return values


def _read_tree(path: Path, including: tuple[Path, ...]) -> dict[str, Any]:
    """By dotted key. Hydra's `defaults` list may choose groups, and include other files beside this one."""
    if path.resolve() in including:
        raise InputError(f"{path} includes itself through `defaults`.")
    tree = read_yaml(path)
    if not isinstance(tree, dict) or not isinstance(tree.get("defaults", []), list):
        raise InputError(f"{path} is not a run's config. `bench run --cfg job` prints one.")
    values: dict[str, Any] = {}
    for line in tree.get("defaults", []):
        if isinstance(line, dict):
            chosen = {str(key).split()[-1].lstrip("/"): name for key, name in line.items() if name != "???"}
            values |= {group: name for group, name in chosen.items() if not group.startswith("hydra/")}
        elif line != "_self_" and (line != "config" or path.with_name(FILE_NAME).exists()):
            values |= _read_tree(find_config(str(line), path.parent), (*including, path.resolve()))
    own = _dotted({key: value for key, value in tree.items() if key not in _HYDRA_ONLY})
    return values | own
