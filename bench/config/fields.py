"""A class's fields are its config: their types, defaults and meaning, and the check of a value."""

import ast
import contextlib
import dataclasses
import inspect
import itertools
import os
import re
import textwrap
import typing
from pathlib import Path
from typing import Any

import pydantic

from bench.config.registry import Entry
from bench.errors import InputError

_LIMITS = {"gt": "over", "ge": "from", "lt": "under", "le": "up to"}


def field_hints(cls: type) -> dict[str, Any]:
    if not dataclasses.is_dataclass(cls):
        raise InputError(f"{cls.__name__} must be a dataclass: its fields are its config.")
    hints = typing.get_type_hints(cls, include_extras=True)
    return {field.name: hints[field.name] for field in dataclasses.fields(cls) if field.init}


def class_defaults(cls: type) -> dict[str, Any]:
    """Of the fields that have one."""
    defaults = {}
    for field in (field for field in dataclasses.fields(cls) if field.init):
        if field.default is not dataclasses.MISSING:
            defaults[field.name] = field.default
        elif field.default_factory is not dataclasses.MISSING:
            defaults[field.name] = field.default_factory()
    return defaults


def implied(entry: Entry) -> dict[str, Any]:
    """Fields that a class takes from its YAML file's place and facts."""
    return getattr(entry.load_class(), "implied_config", lambda _: {})(entry)


def validate(key: str, value: Any, hint: Any) -> Any:
    try:
        checked = pydantic.TypeAdapter(hint, config=_adapter_config(hint)).validate_python(value)
    except pydantic.ValidationError as error:
        raise InputError(f"{key}={value} is not valid. {error.errors()[0]['msg']}.") from None
    return Path(os.path.abspath(checked.expanduser())) if isinstance(checked, Path) else checked


def plain_values(values: dict[str, Any]) -> dict[str, Any]:
    """As JSON values. An object, such as an estimator, is given as it prints."""
    return pydantic.TypeAdapter(dict).dump_python(values, mode="json", fallback=_printed)


def meanings(cls: type) -> dict[str, str]:
    """Each field's docstring, or its entry under `Parameters` in its class's."""
    found: dict[str, str] = {}
    for base in reversed(cls.__mro__):
        section = inspect.cleandoc(base.__doc__ or "").partition("Parameters\n----------\n")[2]
        for names, text in re.findall(r"^(\w[\w, ]*?)(?: :.*)?\n((?: .*\n?)+)", section, re.M):
            found |= dict.fromkeys(re.findall(r"\w+", names), text)
        with contextlib.suppress(OSError, TypeError, SyntaxError):  # Its source may not be at hand.
            body = ast.parse(textwrap.dedent(inspect.getsource(base))).body[0].body  # type: ignore[attr-defined]
            for field, after in itertools.pairwise(body):
                text = getattr(after.value, "value", None) if isinstance(after, ast.Expr) else None
                if isinstance(field, ast.AnnAssign) and isinstance(text, str):
                    found[ast.unparse(field.target)] = text
    return {name: " ".join(text.split()) for name, text in found.items()}


def choices(hint: Any) -> list[Any]:
    """The values of a `Literal` or a `bool`, wherever it stands in the hint."""
    if hint is bool:
        return [True, False]
    if typing.get_origin(hint) is typing.Literal:
        return list(typing.get_args(hint))
    return [value for inner in typing.get_args(hint) for value in choices(inner)]


def type_text(hint: Any) -> str:
    """A hint in words, as in `int from 1 up to 100`."""
    origin, inner = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Annotated:
        rules = [rule for note in inner[1:] for rule in getattr(note, "metadata", [note])]
        limits = [f"{word} {getattr(r, k)}" for r in rules for k, word in _LIMITS.items() if hasattr(r, k)]
        return " ".join([type_text(inner[0]), *limits])
    if origin is typing.Literal:
        return " | ".join(map(str, inner))
    if origin is not None and origin.__name__ in ("Union", "UnionType"):
        return " | ".join(map(type_text, inner))
    if inner:
        return (
            f"{'list' if origin is tuple else getattr(origin, '__name__', origin)} of {type_text(inner[0])}"
        )
    return {type(None): "null", Path: "path", str: "text"}.get(hint) or getattr(hint, "__name__", str(hint))


def _printed(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else " ".join(repr(value).split())


def _adapter_config(hint: Any) -> pydantic.ConfigDict | None:
    return (
        None if dataclasses.is_dataclass(hint) else {"allow_inf_nan": False, "arbitrary_types_allowed": True}
    )
