"""One method or dataset: what it is, and its fields with their defaults and meaning."""

from typing import Any

from bench.abilities import Trainable, has_ability
from bench.config import field_docs, fields, registry
from bench.config.catalogue import Row, availability
from bench.config.entry import Entry
from bench.errors import InputError
from bench.spec.about import About
from bench.spec.values import plain_values

_USUAL_MEANINGS = {
    "seed": "The run's seed, unless it is set.",
    "root": "Where its files are. Default: its folder under BENCH_DATA.",
    "font": "The sound font that renders it. Default: the one in pretty_midi.",
}


def describe_chosen(method: str | None, dataset: str | None, task: str | None) -> list[Row]:
    """A record for the method, and one for each task of the dataset, or only for the method's task."""
    records = []
    if method:
        records += _describe("method", method, task)
        task = registry.find_method(method, task).task
    if dataset:
        records += _describe("dataset", dataset, task)
    return records


def fields_of(entry: Entry[About]) -> list[Row]:
    """Each field's `name`, `key`, `type`, `default` and `meaning`, and whether it is `required`."""
    cls = entry.load_class()
    hints = fields.field_hints(cls)
    defaults = plain_values(fields.class_defaults(cls) | entry.implied_fields() | entry.fields(hints))
    meanings = _USUAL_MEANINGS | field_docs.meanings(cls)
    rows = []
    for name, hint in hints.items():
        rows.append(
            {
                "name": name,
                "key": f"{entry.kind}.{name}",
                "type": field_docs.type_text(hint),
                "default": defaults.get(name),
                "required": name not in defaults,
                "meaning": meanings.get(name),
            }
        )
    return rows


def _describe(kind: str, name: str, task: str | None) -> list[Row]:
    registry.find(kind, name, task)  # For its error.
    records = []
    for entry in registry.entries(kind):
        if entry.name == name and task in (None, entry.task):
            records.append(_record(entry))
    return records


def _record(entry: Entry[About]) -> Row:
    record: dict[str, Any] = {
        "kind": entry.kind,
        "name": entry.name,
        "task": entry.task,
        "file": str(entry.path),
        **availability([entry.why_unavailable()]),
        "about": dict(entry.about.declared),
        "description": None,
        "fields": [],
    }
    try:
        cls = entry.load_class()
        record["fields"] = fields_of(entry)
    except InputError:  # Its `reason` says why it does not import.
        return record
    record["description"] = field_docs.description_of(cls)
    if entry.kind == "method":
        record["needs_fitting"] = has_ability(cls, Trainable)
    return record
