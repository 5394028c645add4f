"""Reads a run's whole config, from a YAML file or from a stored result."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bench.config import registry
from bench.config.choosing import Entries, chosen_entries, hints_by_key, with_names_resolved
from bench.config.defaults import find_defaults
from bench.config.interpolation import RUN_SEED
from bench.config.overrides import Overrides
from bench.config.resolving import resolve_alone
from bench.config.yaml_files import read_yaml, restore_text
from bench.errors import InputError
from bench.spec.run_spec import CONFIG_FILE, GROUPS, Component
from bench.spec.values import group_of, plain_value, same_value

_HYDRA_ONLY = ("defaults", "hydra")


def find_config(name: str | None, folder: Path | None) -> Path:
    """The file of Hydra's `--config-name` and `--config-dir`. By default it is here or in a conf/."""
    name = name or CONFIG_FILE
    file_names = [f"{name}.yaml", f"{name}.yml"]
    if name.lower().endswith((".yaml", ".yml")):
        file_names = [name]
    folders = [Path(), *reversed(registry.conf_folders())]
    if folder:
        folders = [folder.expanduser()]
    for place in folders:
        for file_name in file_names:
            path = place / Path(file_name).expanduser()
            if path.is_file():
                return path
    raise InputError(
        f"There is no {file_names[0]} in {folders[0].absolute()}. Name its folder with --config-dir."
    )


def read_overrides(path: Path, typed: Overrides) -> Overrides:
    """What a file sets, to go under what was `typed`."""
    try:
        values, texts = _read_with_includes(path, ())
        return _as_overrides(values, texts, typed)
    except InputError as error:
        if str(path) in str(error):
            raise
        raise InputError(f"{path}: {error}") from None


def restore_dataset(stored: Component, task: str, root: Path | None = None) -> Component:
    """The dataset of a stored run with its fields' types, under another `root` if that is given."""
    entry = registry.find_dataset(stored.name, task)
    values = {f"dataset.{name}": value for name, value in stored.params.items()}
    if root:
        values["dataset.root"] = root
    return resolve_alone(entry, Overrides(values=_without_defaults(values, {"dataset": entry})))


def _as_overrides(values: Mapping[str, Any], texts: Mapping[str, Any], typed: Overrides) -> Overrides:
    names = _chosen_names(texts)
    # The fields of a method or a dataset go with it, where the words choose another.
    in_effect = registry.default_names() | names
    replaced = [group for group in GROUPS if typed.text(group) not in (None, in_effect.get(group))]

    chosen = dict(names)
    if texts.get("model"):
        chosen["model"] = texts["model"]
    entries = chosen_entries(with_names_resolved(Overrides(values=chosen)))
    hints = hints_by_key(entries)
    kept = {}
    for key, value in values.items():
        if key not in GROUPS and group_of(key) not in replaced:
            kept[key] = restore_text(value, texts.get(key), hints.get(key, Any))
    return Overrides(values=names | _without_defaults(kept, entries))


def _chosen_names(texts: Mapping[str, Any]) -> dict[str, str]:
    names = {}
    for group in GROUPS:
        if texts.get(group) not in (None, "", "null"):
            names[group] = str(texts[group])
        elif group in texts and group != "train":
            raise InputError(f"`{group}` has no name. Give it one, or leave it out for the default.")
    return names


def _without_defaults(values: Mapping[str, Any], entries: Entries) -> dict[str, Any]:
    """A whole config spells out every default. Left in, `method.seed` would not follow a typed `seed=`."""
    defaults = find_defaults(entries).values
    kept = {}
    for key, value in values.items():
        default = defaults.get(key)
        if default is RUN_SEED:
            default = values.get("seed", defaults["seed"])
        if key not in defaults or not same_value(plain_value(value), plain_value(default)):
            kept[key] = value
    return kept


def _read_with_includes(path: Path, including: tuple[Path, ...]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The values by dotted key, and the same as typed.

    Hydra's `defaults` list may choose groups, and include other files beside this one.
    """
    if path.resolve() in including:
        raise InputError(f"{path} includes itself through `defaults`.")
    file = read_yaml(path)
    if not isinstance(file.values, dict) or not isinstance(file.values.get("defaults", []), list):
        raise InputError(f"{path} is not a run's config. `bench run --cfg job` prints one.")
    values: dict[str, Any] = {}
    texts: dict[str, Any] = {}
    for line in file.texts.get("defaults", []):
        is_our_own_config = line == "config" and not path.with_name(CONFIG_FILE).exists()
        if isinstance(line, dict):
            values.update(_groups_in_defaults(line))
            texts.update(_groups_in_defaults(line))
        elif line != "_self_" and not is_our_own_config:
            included = find_config(str(line), path.parent)
            included_values, included_texts = _read_with_includes(included, (*including, path.resolve()))
            values.update(included_values)
            texts.update(included_texts)
    return values | _by_dotted_key(file.values), texts | _by_dotted_key(file.texts)


def _groups_in_defaults(line: Mapping[str, Any]) -> dict[str, Any]:
    """Of a line such as `- method: NAME` or `- override /dataset: NAME`."""
    chosen = {}
    for key, name in line.items():
        group = str(key).split()[-1].lstrip("/")
        if name != "???" and not group.startswith("hydra/"):
            chosen[group] = name
    return chosen


def _by_dotted_key(tree: Mapping[str, Any]) -> dict[str, Any]:
    """A group's `name` stands under the group's own key."""
    values: dict[str, Any] = {}
    for key, value in tree.items():
        if key in _HYDRA_ONLY:
            continue
        if not (key in GROUPS and isinstance(value, dict)):
            values[str(key)] = value
            continue
        for name, field_value in value.items():
            dotted = key if name == "name" else f"{key}.{name}"
            values[dotted] = field_value
    return values
