"""From `key=value` overrides to checked, runnable configurations, through Hydra."""

import dataclasses
import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import pydantic

from bench.config import composing, fields, registry
from bench.config.composing import GROUPS
from bench.config.instances import InstanceEntry
from bench.config.model_use import check_use, method_of, model_facts
from bench.config.overrides import as_typed, is_text, parse_tags, parse_value
from bench.errors import InputError, unknown
from bench.models.model_file import ModelFacts
from bench.results import INCIDENTAL_KEYS, flatten

DEFAULT_CHOICES = {"method": "hpss_tuning", "dataset": "demo", "executor": "local"}
_NOT_PROTOCOL = ("dataset.name", "dataset.root", "dataset.audio_root", "dataset.index")
_NOT_RECORDED = ("requires", "programs", "needs", "folder", "if_task_has", "names_depend_on")
_RECORDED_IF_SET = ("model", "name", "tags", "timeout")


@dataclass(frozen=True)
class Settings:
    """The top-level keys of conf/config.yaml."""

    seed: Annotated[int, pydantic.Field(ge=0, lt=2**32)]
    """Seeds the folds, generated data and methods."""
    folds: Annotated[int, pydantic.Field(ge=2)]
    """Of cross-validation. A dataset keeps its groups (album, artist, source clip) whole."""
    limit: pydantic.PositiveInt | None
    """Score the first N items. Training is thinned to N too (8 at least), so this is for trials."""
    jobs: pydantic.PositiveInt | None
    """Worker processes, each with one thread. Default: one a core. Scores do not depend on it."""
    tracking: bool
    """Log to MLflow."""
    model: Path | None
    """A file of `bench fit`, used in place of fitting."""
    name: str | None
    """Stands for the run wherever its id does."""
    tags: list[str]
    """To find the run again."""
    timeout: Annotated[float, pydantic.Field(gt=0, le=1e6)] | None = None
    """Seconds to load, prepare or predict one item. One that takes longer fails alone."""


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
            if isinstance(self.entry, InstanceEntry):
                return self.entry.build(self.params)
            return self.entry.load_class()(**self.params)
        except ValueError as error:
            raise InputError(f"The {self.entry.kind} '{self.name}' refuses its config: {error}") from None

    def about(self) -> dict[str, Any]:
        """What its YAML file declares, and what a dataset learns of itself from its config."""
        learns = self.entry.kind == "dataset" and callable(getattr(self.entry.load_class(), "about", None))
        return self.entry.about | (self.build().about() if learns else {})

    def as_json(self) -> dict[str, Any]:
        return {"name": self.name, **fields.plain_values(self.params)}


@dataclass(frozen=True)
class RunConfig:
    method: Component
    dataset: Component
    train: Component | None
    executor: Component
    settings: Settings
    overrides: Mapping[str, str]
    """As typed, with each `${…}` replaced by its value."""
    model: ModelFacts | None = None
    """What the file of `model=` says of itself."""

    @property
    def task(self) -> str:
        return self.method.entry.task

    @property
    def command(self) -> str:
        """The command that gives these scores again."""
        entry = self.method.entry
        own = fields.plain_values(entry.changed) if isinstance(entry, InstanceEntry) else {}
        chosen = {"method": self.method.name, "dataset": self.dataset.name}
        chosen |= {f"method.{key}": as_typed(value) for key, value in own.items()} | dict(self.overrides)
        words = [
            f"{key}={value}" for key, value in chosen.items() if key.partition(".")[0] not in INCIDENTAL_KEYS
        ]
        return shlex.join(["bench", "run", *words])

    def as_json(self) -> dict[str, Any]:
        components = {group: getattr(self, group) for group in GROUPS}
        settings = fields.plain_values(dataclasses.asdict(self.settings))
        return {g: c.as_json() if c else None for g, c in components.items()} | {
            key: value for key, value in settings.items() if value or key not in _RECORDED_IF_SET
        }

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


def resolve(overrides: Mapping[str, str], method: InstanceEntry | None = None) -> RunConfig:
    """One run's configuration. Raises `InputError` for an unknown name or key, or an invalid value."""
    overrides = with_choices_resolved(overrides)
    model = model_facts(overrides)
    entries = find_entries(overrides, method, model)
    if entries["method"].has_environment and overrides.keys() & {"method.requirements", "method.python"}:
        raise InputError(
            f"Change the requirements in {entries['method'].path}, where bench install reads them."
        )
    hints = hints_by_key(entries)
    own = model.config if model else {}
    own = {key: value for key, value in own.items() if key == "seed"} | method.changed if method else own
    fixed = {f"method.{key}": value for key, value in own.items()}
    values, interpolated = _values(entries, hints, overrides, fixed)
    for key, value in values.items():
        if not (method and key in fixed and key not in overrides):  # An object may hold anything.
            values[key] = fields.validate(key, value, hints[key])
    components = {group: _component(group, entry, values) for group, entry in entries.items()}
    if model and "train" in components:
        raise InputError("model= is already fitted, so train= has no use. Leave one of them out.")
    if model:
        check_use(model, entries["method"], components["method"].params, hints)
    shown = {key: as_typed(fields.plain_values(values)[key], hints[key]) for key in interpolated}
    return RunConfig(
        method=components["method"],
        dataset=components["dataset"],
        train=components.get("train"),
        executor=components["executor"],
        settings=Settings(**{key: value for key, value in values.items() if "." not in key}),
        overrides=overrides | shown,
        model=model,
    )


def resolve_dataset(entry: registry.Entry, overrides: Mapping[str, str]) -> Component:
    """A dataset alone, from `dataset.key=value` overrides."""
    hints = hints_by_key({"dataset": entry})
    values, _ = _values({"dataset": entry}, hints, overrides, {})
    checked = {key: fields.validate(key, value, hints[key]) for key, value in values.items()}
    return _component("dataset", entry, checked)


def with_choices_resolved(overrides: Mapping[str, str]) -> dict[str, str]:
    """The groups and the model decide which other keys exist, so their `${…}` are replaced first."""
    chosen = {key: text for key, text in overrides.items() if key in (*GROUPS, "model")}
    pending = {key: text for key, text in chosen.items() if composing.is_interpolated(text, DEFAULT_CHOICES)}
    found = composing.resolved(pending, DEFAULT_CHOICES | chosen)
    return dict(overrides) | {key: "null" if name is None else str(name) for key, name in found.items()}


def find_entries(
    overrides: Mapping[str, str], method: registry.Entry | None = None, model: ModelFacts | None = None
) -> dict[str, registry.Entry]:
    names = DEFAULT_CHOICES | {key: value for key, value in overrides.items() if key in GROUPS}
    for group, name in names.items():
        if "," in name or name.startswith("glob("):
            raise InputError(f"{group}={name} lists several values. Add -m to sweep over them.")
    if model and not method:
        method = method_of(model, overrides.get("method"))
    method = method or registry.find("method", names["method"])
    method.load_class()
    entries = {"method": method, "executor": registry.find("executor", names["executor"])}
    for group in ("dataset", "train"):
        if names.get(group, "null") != "null":
            entries[group] = registry.find("dataset", names[group], method.task)
    return entries


def hints_by_key(entries: Mapping[str, registry.Entry]) -> dict[str, Any]:
    hints = fields.field_hints(Settings)
    for group, entry in entries.items():
        if _has_fields(entry):
            hints |= {
                f"{group}.{name}": hint for name, hint in fields.field_hints(entry.load_class()).items()
            }
    return hints


def default_values(entries: Mapping[str, registry.Entry]) -> dict[str, Any]:
    """By dotted key, what the classes give a field that neither a YAML file nor a word sets."""
    return {
        f"{group}.{name}": value
        for group, entry in entries.items()
        if _has_fields(entry)
        for name, value in (fields.class_defaults(entry.load_class()) | fields.implied(entry)).items()
    }


def _has_fields(entry: registry.Entry) -> bool:
    return not isinstance(entry, InstanceEntry) or bool(entry.values)


def _values(
    entries: Mapping[str, registry.Entry],
    hints: Mapping[str, Any],
    overrides: Mapping[str, str],
    fixed: Mapping[str, Any],
) -> tuple[dict[str, Any], list[str]]:
    """Every value that is set, by dotted key, and the keys of the overrides that held `${…}`.

    The YAML files give way to the `fixed` values of an object or a model file, and those to the overrides.
    """
    names = {f"{group}.name": entry.name for group, entry in entries.items()}
    values, literal = {**composing.composed_values(entries), **fixed}, set(fixed)
    for key, text in overrides.items():
        outer, _, inner = key.rpartition(".")
        if key not in hints and isinstance(values.get(outer), dict):
            values[outer] = _with_entry(outer, values[outer], inner, text)
        elif key not in GROUPS:
            hint = hints.get(key, str)
            values[key] = parse_tags(text) if key == "tags" else parse_value(key, text, hint)
            is_literal = is_text(hint) and not composing.is_interpolated(text, {**hints, **names})
            literal = literal | {key} if is_literal else literal - {key}
    for key in (key for key in values if key not in hints):
        raise unknown("config key", key, [*hints, *GROUPS])
    seeded = [key for key in hints if key.endswith(".seed") and key not in values]
    pending = {key: value for key, value in values.items() if key not in literal and "${" in repr(value)}
    if pending:
        context = names | default_values(entries) | values
        values |= composing.resolved(pending | dict.fromkeys(seeded, "${seed}"), context)
    implied = {f"{g}.{k}": v for g, entry in entries.items() for k, v in fields.implied(entry).items()}
    values = implied | values | dict.fromkeys(seeded, values["seed"])
    for key in (key for key in pending if is_text(hints[key]) and isinstance(values[key], int | float)):
        values[key] = str(values[key])
    return values, [key for key in pending if key in overrides]


def _component(group: str, entry: registry.Entry, values: Mapping[str, Any]) -> Component:
    if not _has_fields(entry):
        return Component(entry, {})
    cls = entry.load_class()
    defaults = entry.values if isinstance(entry, InstanceEntry) else fields.class_defaults(cls)
    params = {}
    for name in (field.name for field in dataclasses.fields(cls) if field.init):
        if f"{group}.{name}" not in values and name not in defaults:
            raise InputError(f"The {entry.kind} '{entry.name}' needs {group}.{name}=…")
        params[name] = values.get(f"{group}.{name}", defaults.get(name))
    return Component(entry, params)


def _with_entry(key: str, mapping: dict[str, Any], name: str, text: str) -> dict[str, Any]:
    """A field that is a dict in the YAML file, after an override such as `method.options.threshold=0.3`."""
    if name not in mapping:
        raise unknown("config key", f"{key}.{name}", (f"{key}.{known}" for known in mapping))
    return mapping | {name: parse_value(f"{key}.{name}", text, type(mapping[name]))}
