"""From `key=value` overrides to checked, runnable configurations, through Hydra."""

import copy
import dataclasses
import itertools
import os
import shlex
import typing
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import pydantic
from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from bench.config import registry
from bench.errors import InputError, unknown
from bench.results import INCIDENTAL_KEYS, flatten

_DEFAULT_CHOICES = {"method": "hpss_tuning", "dataset": "demo", "executor": "local"}
_NOT_PROTOCOL = ("dataset.name", "dataset.root", "dataset.audio_root", "dataset.index")
_NOT_RECORDED = ("requires", "programs", "needs", "folder", "if_task_has", "only_with_task")
_GROUPS = ("method", "dataset", "executor", "train")
_composed: dict[str, dict[str, Any]] = {}


@dataclass(frozen=True)
class Settings:
    """The top-level keys of conf/config.yaml."""

    seed: Annotated[int, pydantic.Field(ge=0, lt=2**32)]
    folds: Annotated[int, pydantic.Field(ge=2)]
    limit: pydantic.PositiveInt | None
    jobs: pydantic.PositiveInt | None
    tracking: bool


@dataclass(frozen=True)
class Component:
    """A method, dataset or executor with every field resolved."""

    entry: registry.Entry
    params: dict[str, Any]

    @property
    def name(self) -> str:
        return self.entry.name

    def build(self) -> Any:
        try:
            return self.entry.load_class()(**self.params)
        except ValueError as error:
            raise InputError(f"The {self.entry.kind} '{self.name}' refuses its config: {error}") from None

    def about(self) -> dict[str, Any]:
        """What its YAML file declares, and what a dataset learns of itself from its config."""
        learns = self.entry.kind == "dataset" and callable(getattr(self.entry.load_class(), "about", None))
        return self.entry.about | (self.build().about() if learns else {})

    def as_json(self) -> dict[str, Any]:
        return {"name": self.name, **pydantic.TypeAdapter(dict).dump_python(self.params, mode="json")}


@dataclass(frozen=True)
class RunConfig:
    method: Component
    dataset: Component
    train: Component | None
    executor: Component
    settings: Settings
    overrides: Mapping[str, str]

    @property
    def task(self) -> str:
        return self.method.entry.task

    @property
    def command(self) -> str:
        """The command that gives these scores again."""
        chosen = {"method": self.method.name, "dataset": self.dataset.name, **self.overrides}
        words = [
            f"{key}={value}" for key, value in chosen.items() if key.partition(".")[0] not in INCIDENTAL_KEYS
        ]
        return shlex.join(["bench", "run", *words])

    def as_json(self) -> dict[str, Any]:
        components = {group: getattr(self, group) for group in _GROUPS}
        return {g: c.as_json() if c else None for g, c in components.items()} | dataclasses.asdict(
            self.settings
        )

    def description(self) -> dict[str, Any]:
        """The fields of a `Result` that say what was run."""
        components = {"method": self.method, "dataset": self.dataset, "train": self.train}
        about = {group: component.about() for group, component in components.items() if component}
        # The protocol leaves out where the data lies: the fingerprint covers that.
        protocol = flatten({"dataset": self.dataset.as_json()}) | {"limit": self.settings.limit}
        protocol |= {f"dataset.{k}": v.name for k, v in self.dataset.params.items() if isinstance(v, Path)}
        return {
            "method": self.method.name,
            "dataset": self.dataset.name,
            "about": {
                g: {k: v for k, v in facts.items() if k not in _NOT_RECORDED} for g, facts in about.items()
            },
            "config": self.as_json(),
            "protocol": {key: value for key, value in protocol.items() if key not in _NOT_PROTOCOL},
            "command": self.command,
        }

    def check_pairing(self) -> None:
        """Raise `InputError` if the method cannot run on the data."""
        self.method.build()
        for data in filter(None, (self.dataset, self.train)):
            if data.entry.about["audio"] == "features" and not self.method.entry.about.get(
                "accepts_features"
            ):
                raise InputError(
                    f"The method '{self.method.name}' needs audio, "
                    f"and the dataset '{data.name}' has only features computed from it."
                )


def split_overrides(words: Sequence[str]) -> dict[str, str]:
    """`key=value` words as a dict. Hydra's `+` prefixes are accepted and not needed."""
    overrides = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals or not key:
            raise InputError(f"Expected key=value, but got '{word}'. Quote a value that holds spaces.")
        overrides[key.lstrip("+")] = value
    return overrides


def expand(words: Sequence[str]) -> list[RunConfig]:
    """Every run of a sweep. Values sweep as in Hydra (`1,3`, `range(1,4)`); paths are never split."""
    overrides = split_overrides(words)
    choices = {key: _sweep_values(key, value) for key, value in overrides.items() if key in _GROUPS}
    configs = []
    for chosen in _product(choices):
        hints = _hints_by_key(_find_entries(chosen))
        axes = {
            key: [value] if _holds(hints.get(key), Path) else _sweep_values(key, value)
            for key, value in overrides.items()
            if key not in _GROUPS
        }
        configs += [resolve(chosen | point) for point in _product(axes)]
    return configs


def resolve(overrides: Mapping[str, str]) -> RunConfig:
    """One run's configuration. Raises `InputError` for an unknown name or key, or an invalid value."""
    entries = _find_entries(overrides)
    if entries["method"].has_environment and overrides.keys() & {"method.requirements", "method.python"}:
        raise InputError(
            f"Change the requirements in {entries['method'].path}, where bench install reads them."
        )
    hints = _hints_by_key(entries)
    values = _compose(entries)
    for key, text in overrides.items():
        outer, _, inner = key.rpartition(".")
        if key not in hints and isinstance(values.get(outer), dict):
            values[outer] = _with_entry(outer, values[outer], inner, text)
        elif key not in _GROUPS:
            values[key] = _parse_value(key, text, hints[key]) if key in hints else text
    for key in values:
        if key not in hints:
            raise unknown("config key", key, [*hints, *_GROUPS])
    for group, entry in entries.items():
        if f"{group}.seed" in hints:
            values.setdefault(f"{group}.seed", values["seed"])
        values = {f"{group}.{name}": value for name, value in _implied(entry).items()} | values
    values = {key: _validate(key, value, hints[key]) for key, value in values.items()}
    components = {group: _component(group, entry, values) for group, entry in entries.items()}
    return RunConfig(
        method=components["method"],
        dataset=components["dataset"],
        train=components.get("train"),
        executor=components["executor"],
        settings=Settings(**{key: value for key, value in values.items() if "." not in key}),
        overrides=dict(overrides),
    )


def resolve_dataset(entry: registry.Entry, overrides: Mapping[str, str]) -> Component:
    """A dataset alone, from `dataset.key=value` overrides."""
    hints = _hints_by_key({"dataset": entry})
    values = {f"dataset.{key}": value for key, value in (_implied(entry) | entry.fields).items()}
    for key, text in overrides.items():
        if key not in hints:
            raise unknown("config key", key, hints)
        values[key] = _parse_value(key, text, hints[key])
    return _component("dataset", entry, {k: _validate(k, v, hints.get(k, Any)) for k, v in values.items()})


def _implied(entry: registry.Entry) -> dict[str, Any]:
    """Fields that a class takes from its YAML file's place and facts."""
    return getattr(entry.load_class(), "implied_config", lambda _: {})(entry)


def _find_entries(overrides: Mapping[str, str]) -> dict[str, registry.Entry]:
    names = _DEFAULT_CHOICES | {key: value for key, value in overrides.items() if key in _GROUPS}
    for group, name in names.items():
        if "," in name:
            raise InputError(f"{group}={name} lists several values. Add -m to sweep over them.")
    method = registry.find("method", names["method"])
    method.load_class()
    entries = {"method": method, "executor": registry.find("executor", names["executor"])}
    for group in ("dataset", "train"):
        if names.get(group, "null") != "null":
            entries[group] = registry.find("dataset", names[group], method.task)
    return entries


def _field_hints(cls: type) -> dict[str, Any]:
    if not dataclasses.is_dataclass(cls):
        raise InputError(f"{cls.__name__} must be a dataclass: its fields are its config.")
    hints = typing.get_type_hints(cls, include_extras=True)
    return {field.name: hints[field.name] for field in dataclasses.fields(cls) if field.init}


def _hints_by_key(entries: Mapping[str, registry.Entry]) -> dict[str, Any]:
    hints = _field_hints(Settings)
    for group, entry in entries.items():
        hints |= {f"{group}.{name}": hint for name, hint in _field_hints(entry.load_class()).items()}
    return hints


def _compose(entries: Mapping[str, registry.Entry]) -> dict[str, Any]:
    """The YAML files' values by dotted key, with interpolations resolved."""
    fields = {group: entry.fields for group, entry in entries.items()}
    key = repr(fields)
    # Hydra takes a fifth of a second, so a sweep pays once. But `${…}` may read the environment.
    if key not in _composed or "${" in key:
        _composed[key] = _compose_with_hydra(fields)
    return copy.deepcopy(_composed[key])


def _compose_with_hydra(entries: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    for group, fields in entries.items():
        ConfigStore.instance().store(group=group, name="chosen", node=fields)
    choices = [f"{'+' * (group == 'train')}{group}=chosen" for group in entries]
    outer = GlobalHydra.instance().hydra  # The caller may be a Hydra application itself.
    GlobalHydra.instance().clear()
    try:
        with initialize_config_dir(str(registry.CONF), version_base="1.3"):
            tree: Any = OmegaConf.to_container(compose("config", choices), resolve=True)
    except (HydraException, OmegaConfBaseException) as error:
        raise InputError(f"The config cannot be composed: {error}") from None
    finally:
        GlobalHydra.instance().hydra = outer
    values = {key: value for key, value in tree.items() if key not in _GROUPS}
    return values | {f"{g}.{key}": value for g in entries for key, value in (tree.get(g) or {}).items()}


def _component(group: str, entry: registry.Entry, values: Mapping[str, Any]) -> Component:
    params = {}
    for field in dataclasses.fields(entry.load_class()):
        key = f"{group}.{field.name}"
        if not field.init:
            continue
        if key in values:
            params[field.name] = values[key]
        elif field.default is not dataclasses.MISSING:
            params[field.name] = field.default
        elif field.default_factory is not dataclasses.MISSING:
            params[field.name] = field.default_factory()
        else:
            raise InputError(f"The {entry.kind} '{entry.name}' needs {key}=…")
    return Component(entry, params)


def _holds(hint: Any, kind: type) -> bool:
    """Whether a hint is `kind` or `kind | None`."""
    return hint == kind or hint == kind | None


def _parse_value(key: str, text: str, hint: Any) -> Any:
    if _holds(hint, Path) or _holds(hint, str):
        # Paths and free text are taken as typed, since Hydra's grammar breaks on `, ( = &` and more.
        if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
            return text[1:-1]
        return None if text == "null" and hint not in (Path, str) else text
    override = _parse_override(key, text)
    if override.is_sweep_override():
        raise InputError(f"{key}={text} lists several values. Add -m to sweep, or write a list as [{text}].")
    return override.value()


def _with_entry(key: str, mapping: dict[str, Any], name: str, text: str) -> dict[str, Any]:
    """A field that is a dict in the YAML file, after an override such as `method.options.threshold=0.3`."""
    if name not in mapping:
        raise unknown("config key", f"{key}.{name}", (f"{key}.{known}" for known in mapping))
    return mapping | {name: _parse_value(f"{key}.{name}", text, type(mapping[name]))}


def _parse_override(key: str, text: str) -> Any:
    try:
        return OverridesParser.create().parse_override(f"value={text}")
    except HydraException:
        raise InputError(
            f"Cannot read the value of {key}={text}. Put text in quotes, a list in []."
        ) from None


def _sweep_values(key: str, text: str) -> list[str]:
    if "," not in text and not text.startswith(("range(", "choice(")):
        return [text]
    override = _parse_override(key, text)
    values = list(override.sweep_string_iterator()) if override.is_discrete_sweep() else [text]
    if not values:
        raise InputError(f"{key}={text} has no values, so there is nothing to run.")
    return values


def _product(axes: Mapping[str, list[str]]) -> list[dict[str, str]]:
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _validate(key: str, value: Any, hint: Any) -> Any:
    try:
        checked = pydantic.TypeAdapter(hint, config=_adapter_config(hint)).validate_python(value)
    except pydantic.ValidationError as error:
        raise InputError(f"{key}={value} is not valid. {error.errors()[0]['msg']}.") from None
    return Path(os.path.abspath(checked.expanduser())) if isinstance(checked, Path) else checked


def _adapter_config(hint: Any) -> pydantic.ConfigDict | None:
    return (
        None if dataclasses.is_dataclass(hint) else {"allow_inf_nan": False, "arbitrary_types_allowed": True}
    )
