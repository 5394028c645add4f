"""One method or dataset: what it is, and its fields with their defaults and meaning."""

import contextlib
import inspect
import sys
from typing import Any

from bench.config import fields, registry
from bench.config.catalogue import availability
from bench.errors import InputError

_USUAL_MEANINGS = {
    "seed": "The run's seed, unless it is set.",
    "root": "Where its files are. Default: its folder under BENCH_DATA.",
    "font": "The sound font that renders it. Default: the one in pretty_midi.",
}


def describe_chosen(method: str | None, dataset: str | None, task: str | None) -> list[dict[str, Any]]:
    """A record for the method, and one for each task of the dataset, or only for the method's task."""
    records = _describe("method", method, task) if method else []
    return records + (
        _describe("dataset", dataset, records[0]["task"] if records else task) if dataset else []
    )


def _describe(kind: str, name: str, task: str | None) -> list[dict[str, Any]]:
    registry.find(kind, name, task)
    entries = [entry for entry in registry.entries(kind) if entry.name == name and task in (None, entry.task)]
    return [_record(entry) for entry in entries]


def _record(entry: registry.Entry) -> dict[str, Any]:
    record: dict[str, Any] = {
        "kind": entry.kind,
        "name": entry.name,
        "task": entry.task,
        "file": str(entry.path),
    }
    record |= availability([entry.why_unavailable()])
    record |= {"about": fields.plain_values(entry.about), "description": None, "fields": []}
    with contextlib.suppress(InputError):  # Then its `reason` says why it does not import.
        cls = entry.load_class()
        record |= {"description": description_of(cls), "fields": fields_of(entry, cls)}
        record |= {"needs_fitting": hasattr(cls, "fit")} if entry.kind == "method" else {}
    return record


def description_of(cls: type) -> str | None:
    """Its docstring, or else its module's. A dataclass with none has its signature there."""
    is_written = cls.__doc__ and not cls.__doc__.startswith(f"{cls.__name__}(")
    text = inspect.cleandoc((cls if is_written else sys.modules[cls.__module__]).__doc__ or "")
    return " ".join(text.partition("\n\nParameters\n")[0].split()) or None


def fields_of(entry: registry.Entry, cls: type) -> list[dict[str, Any]]:
    defaults = fields.plain_values(fields.class_defaults(cls) | fields.implied(entry) | entry.fields)
    meanings = _USUAL_MEANINGS | fields.meanings(cls)
    return [
        {
            "name": name,
            "key": f"{entry.kind}.{name}",
            "type": fields.type_text(hint),
            "default": defaults.get(name),
            "required": name not in defaults,
            "meaning": meanings.get(name),
        }
        for name, hint in fields.field_hints(cls).items()
    ]
