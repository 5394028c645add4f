"""The value that each key has when a user does not give it."""

from dataclasses import dataclass
from typing import Any

from bench.config import fields
from bench.config.choosing import Entries, own_hints
from bench.config.composing import composed_values
from bench.config.interpolation import RUN_SEED, marked
from bench.models.model_file import ModelFacts


@dataclass(frozen=True)
class Defaults:
    """By dotted key."""

    of_classes: dict[str, Any]
    """Used just as each class has them, since it was written for those very values."""
    of_files: dict[str, Any]
    """From the YAML files and a model file. They win over a class's, and may be `Unresolved`."""

    @property
    def values(self) -> dict[str, Any]:
        return self.of_classes | self.of_files


def find_defaults(entries: Entries, model: ModelFacts | None = None) -> Defaults:
    of_classes = {}
    of_files: dict[str, Any] = {}
    fields_by_group = {}
    for group, entry in entries.items():
        hints = own_hints(entry)
        fields_by_group[group] = entry.fields(hints)
        if not hints:
            continue
        for name, value in fields.class_defaults(entry.load_class()).items():
            of_classes[f"{group}.{name}"] = value
        if "seed" in hints:
            of_files[f"{group}.seed"] = RUN_SEED
        for name, value in entry.implied_fields().items():
            of_files[f"{group}.{name}"] = value
    for key, value in composed_values(fields_by_group).items():
        of_files[key] = marked(value)
    if model:
        for name, value in model.config.items():
            of_files[f"method.{name}"] = value
    return Defaults(of_classes, of_files)
