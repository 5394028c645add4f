"""The files of a task that defines none: JSON for any type, and text for a word, a number or an array."""

import dataclasses
import json
import types
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pydantic

from bench.annotations.rows import parse_number
from bench.annotations.tables import read_rows
from bench.annotations.text import read_text
from bench.errors import InputError
from bench.paths import write_text

_SCALARS = (str, int, float)


def suffixes_for(kind: Any) -> tuple[str, ...]:
    """The suffixes of the files that can hold a value of the type `kind`, the usual one first."""
    if kind in _SCALARS:
        return (".txt", ".json")
    if _is_array(kind):
        return (".json", ".txt")
    return (".json",)


def to_json(value: Any, export: Callable[[Any], Any] | None = None, *, computed_fields: bool = False) -> Any:
    """Dataclasses as objects, and arrays as lists. `export` may replace any part first, such as a recording.

    Fields that a dataclass computes are left out by default, since it could not be built again from them.
    """
    if export:
        value = export(value)
    if dataclasses.is_dataclass(value):
        value = _fields_of(value, computed_fields)
    if isinstance(value, dict):
        converted = {}
        for key, element in value.items():
            converted[str(key)] = to_json(element, export, computed_fields=computed_fields)
        return converted
    if isinstance(value, list | tuple | set | frozenset):
        return [to_json(element, export, computed_fields=computed_fields) for element in value]
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return value


def write_value(value: Any, path: Path) -> None:
    """Write JSON if the suffix is `.json`, and otherwise lines of text with tabs between the cells."""
    plain = to_json(value)
    if path.suffix.lower() == ".json":
        write_text(path, json.dumps(plain, ensure_ascii=False) + "\n")
        return
    lines = []
    for row in _as_list(plain):
        cells = [str(cell) for cell in _as_list(row)]
        lines.append("\t".join(cells) + "\n")
    write_text(path, "".join(lines))


def read_value(path: Path, kind: Any) -> Any:
    """Read a value of the type `kind`. Raises `InputError`, naming the file."""
    try:
        if path.suffix.lower() == ".json":
            return _from_json(json.loads(read_text(path)), kind)
        if _is_array(kind):
            return _read_array(path)
        return _read_scalar(path, kind)
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        found = str(first["input"])[:80]
        cause = f"{first['msg']}, not {found!r}"
    except (ValueError, TypeError) as error:
        cause = str(error)
    type_name = getattr(kind, "__name__", kind)
    raise InputError(f"{path} does not hold a {type_name}: {cause}.")


def _fields_of(instance: Any, computed_fields: bool) -> dict[str, Any]:
    values = {}
    for field in dataclasses.fields(instance):
        if field.init or computed_fields:
            values[field.name] = getattr(instance, field.name)
    return values


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, list):
        return value
    return [value]


def _read_array(path: Path) -> np.ndarray:
    """(rows,) if each row has one number, and otherwise (rows, columns)."""
    rows: list[float | list[float]] = []
    for row in read_rows(path):
        if row.cell(0).startswith("#"):
            continue
        if len(row.cells) == 1:
            rows.append(row.number(0))
        else:
            rows.append([row.number(column) for column in range(len(row.cells))])
    return np.array(rows, float)


def _read_scalar(path: Path, kind: Any) -> Any:
    lines = [line for line in read_text(path).splitlines() if line.strip()]
    if len(lines) != 1:
        raise ValueError(f"expected one line, but found {len(lines)}")
    text = lines[0].strip()
    number = parse_number(text)
    if kind is str or number is None:
        return _from_json(text, kind)
    return _from_json(number, kind)


def _from_json(value: Any, kind: Any) -> Any:
    """Build a value of the type `kind`. Pydantic cannot build arrays, or dataclasses that hold them."""
    origin = typing.get_origin(kind)
    arguments = typing.get_args(kind)
    if _is_array(kind) and isinstance(value, list):
        return _array_from_json(value)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind) and isinstance(value, dict):
        return _dataclass_from_json(value, kind)
    if _is_optional(kind):
        if value is None:
            return None
        if arguments[0] is types.NoneType:
            return _from_json(value, arguments[1])
        return _from_json(value, arguments[0])
    if _is_sequence_of_any_length(kind) and isinstance(value, list):
        elements = [_from_json(element, arguments[0]) for element in value]
        return origin(elements)
    if origin is dict and isinstance(value, dict):
        converted = {}
        for json_key, element in value.items():
            key = _from_json(json_key, arguments[0])
            converted[key] = _from_json(element, arguments[1])
        return converted
    # Pydantic refuses a config for a type that has its own, such as a dataclass, but not for a list of them.
    adapter = pydantic.TypeAdapter(list[kind], config={"arbitrary_types_allowed": True})
    return adapter.validate_python([value])[0]


def _array_from_json(value: list[Any]) -> np.ndarray:
    is_number = [isinstance(cell, int | float) for cell in np.array(value, object).flat]
    if any(is_number) and not all(is_number):
        raise ValueError("an array mixes numbers with text or null")
    return np.array(value)


def _dataclass_from_json(value: dict[str, Any], kind: type) -> Any:
    hints = typing.get_type_hints(kind)
    fields = {}
    for name, element in value.items():
        fields[name] = _from_json(element, hints.get(name, Any))
    return kind(**fields)


def _is_array(kind: Any) -> bool:
    return kind is np.ndarray or typing.get_origin(kind) is np.ndarray


def _is_optional(kind: Any) -> bool:
    """Whether it is `X | None`."""
    if typing.get_origin(kind) not in (types.UnionType, typing.Union):
        return False
    arguments = typing.get_args(kind)
    return len(arguments) == 2 and types.NoneType in arguments


def _is_sequence_of_any_length(kind: Any) -> bool:
    """Whether it is `list[X]` or `tuple[X, ...]`."""
    origin = typing.get_origin(kind)
    if origin is tuple:
        return typing.get_args(kind)[-1:] == (...,)
    return origin is list
