"""A class's fields are its config: their types and defaults, and the check of a value."""

import dataclasses
import os
import typing
from collections.abc import Collection
from pathlib import Path
from typing import Any

import pydantic

from bench.config.yaml_files import union_members
from bench.errors import InputError


def field_hints(cls: type) -> dict[str, Any]:
    """The type of each field."""
    if not dataclasses.is_dataclass(cls):
        raise InputError(f"{cls.__name__} must be a dataclass: its fields are its config.")
    hints = typing.get_type_hints(cls, include_extras=True)
    return {field.name: hints[field.name] for field in dataclasses.fields(cls) if field.init}


def class_defaults(cls: type) -> dict[str, Any]:
    """Of the fields that have one."""
    defaults = {}
    for field in dataclasses.fields(cls):
        if not field.init:
            continue
        if field.default is not dataclasses.MISSING:
            defaults[field.name] = field.default
        elif field.default_factory is not dataclasses.MISSING:
            defaults[field.name] = field.default_factory()
    return defaults


def holds(hint: Any, kind: type) -> bool:
    """Whether a hint is `kind` or `kind | None`."""
    return hint == kind or hint == kind | None


def is_text(hint: Any) -> bool:
    """Whether a field takes a word just as it is typed."""
    return holds(hint, Path) or holds(hint, str)


def validate(key: str, value: Any, hint: Any) -> Any:
    """The value with its field's type. A path is made absolute. Raises `InputError`."""
    if is_text(hint) and isinstance(value, int | float | os.PathLike):
        value = str(value)
    config: pydantic.ConfigDict | None = {"allow_inf_nan": False, "arbitrary_types_allowed": True}
    if dataclasses.is_dataclass(hint):
        config = None  # pydantic refuses one for a dataclass.
    try:
        checked = pydantic.TypeAdapter(hint, config=config).validate_python(value)
    except pydantic.ValidationError as error:
        raise InputError(f"{key}={value} is not valid. {error.errors()[0]['msg']}.") from None
    if isinstance(checked, Path):
        return Path(os.path.abspath(checked.expanduser()))
    return checked


def takes_whole_list(hint: Any, values: Collection[Any]) -> bool:
    """Whether a Python list is one value of a field, and not several to sweep over."""
    if not any(map(_is_collection, union_members(hint))):
        return False
    try:
        validate("", values, hint)
    except InputError:
        return False
    return True


def _is_collection(hint: Any) -> bool:
    kind = typing.get_origin(hint) or hint
    return isinstance(kind, type) and issubclass(kind, Collection) and not issubclass(kind, str | bytes)
