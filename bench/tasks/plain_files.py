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
    return (".txt", ".json") if kind in _SCALARS else (".json", ".txt") if _is_array(kind) else (".json",)


def to_json(value: Any, export: Callable[[Any], Any] | None = None, *, computed_fields: bool = False) -> Any:
    """Dataclasses as objects, and arrays as lists. `export` may replace any part first, such as a recording.

    Fields that a dataclass computes are left out by default, since it could not be built again from them.
    """

    def plain(part: Any) -> Any:
        part = export(part) if export else part
        if dataclasses.is_dataclass(part):
            part = {
                f.name: getattr(part, f.name) for f in dataclasses.fields(part) if f.init or computed_fields
            }
        if isinstance(part, dict):
            return {str(key): plain(element) for key, element in part.items()}
        if isinstance(part, list | tuple | set | frozenset):
            return list(map(plain, part))
        return part.tolist() if isinstance(part, np.ndarray | np.generic) else part

    return plain(value)


def write_value(value: Any, path: Path) -> None:
    plain = to_json(value)
    if path.suffix.lower() == ".json":
        write_text(path, json.dumps(plain, ensure_ascii=False) + "\n")
    else:
        rows = plain if isinstance(plain, list) else [plain]
        write_text(path, "".join("\t".join(map(str, r if isinstance(r, list) else [r])) + "\n" for r in rows))


def read_value(path: Path, kind: Any) -> Any:
    """A value of the type `kind`. Raises `InputError`, naming the file."""
    try:
        if path.suffix.lower() == ".json":
            return _from_json(json.loads(read_text(path)), kind)
        if _is_array(kind):
            filled = (row for row in read_rows(path) if not row.cell(0).startswith("#"))
            rows = [[row.number(column) for column in range(len(row.cells))] for row in filled]
            return np.array([row[0] if len(row) == 1 else row for row in rows], float)
        lines = [line.strip() for line in read_text(path).splitlines() if line.strip()]
        if len(lines) != 1:
            raise ValueError(f"expected one line, but found {len(lines)}")
        number = None if kind is str else parse_number(lines[0])
        return _from_json(lines[0] if number is None else number, kind)
    except pydantic.ValidationError as error:
        cause = f"{error.errors()[0]['msg']}, not {str(error.errors()[0]['input'])[:80]!r}"
    except (ValueError, TypeError) as error:
        cause = str(error)
    raise InputError(f"{path} does not hold a {getattr(kind, '__name__', kind)}: {cause}.")


def _from_json(value: Any, kind: Any) -> Any:
    """Pydantic checks the plain values. It cannot build arrays, or dataclasses that hold them."""
    origin, inner = typing.get_origin(kind), typing.get_args(kind)
    if _is_array(kind) and isinstance(value, list):
        if len({isinstance(cell, int | float) for cell in np.array(value, object).flat}) > 1:
            raise ValueError("an array mixes numbers with text or null")
        return np.array(value)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind) and isinstance(value, dict):
        hints = typing.get_type_hints(kind)
        return kind(**{key: _from_json(element, hints.get(key, Any)) for key, element in value.items()})
    if origin in (types.UnionType, typing.Union) and len(inner) == 2 and type(None) in inner:
        return None if value is None else _from_json(value, inner[inner[0] is type(None)])
    if (origin is list or (origin is tuple and inner[-1:] == (...,))) and isinstance(value, list):
        return origin(_from_json(element, inner[0]) for element in value)
    if origin is dict and isinstance(value, dict):
        return {_from_json(key, inner[0]): _from_json(element, inner[1]) for key, element in value.items()}
    return pydantic.TypeAdapter(list[kind], config={"arbitrary_types_allowed": True}).validate_python(
        [value]
    )[0]


def _is_array(kind: Any) -> bool:
    return (typing.get_origin(kind) or kind) is np.ndarray
