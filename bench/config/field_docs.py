"""A class and its fields in words, for `bench list`, completion and the manual."""

import ast
import inspect
import itertools
import re
import sys
import textwrap
import types
import typing
from pathlib import Path
from typing import Any

_LIMITS = {"gt": "over", "ge": "from", "lt": "under", "le": "up to"}
_TYPE_NAMES = {types.NoneType: "null", Path: "path", str: "text"}
_PARAMETER = re.compile(r"^(\w[\w, ]*?)(?: :.*)?\n((?: .*\n?)+)", re.M)


def description_of(cls: type) -> str | None:
    """Its docstring up to `Parameters`, or else its module's."""
    text = cls.__doc__
    if not text or text.startswith(f"{cls.__name__}("):  # A dataclass with none has its signature there.
        text = sys.modules[cls.__module__].__doc__ or ""
    summary = inspect.cleandoc(text).partition("\n\nParameters\n")[0]
    return " ".join(summary.split()) or None


def meanings(cls: type) -> dict[str, str]:
    """Each field's docstring, or its entry under `Parameters` in its class's."""
    found: dict[str, str] = {}
    for base in reversed(cls.__mro__):
        found.update(_documented_parameters(base))
        found.update(_field_docstrings(base))
    return {name: " ".join(text.split()) for name, text in found.items()}


def choices(hint: Any) -> list[Any]:
    """The values of a `Literal` or a `bool`, wherever it stands in the hint."""
    if hint is bool:
        return [True, False]
    if typing.get_origin(hint) is typing.Literal:
        return list(typing.get_args(hint))
    values = []
    for inner in typing.get_args(hint):
        values += choices(inner)
    return values


def type_text(hint: Any) -> str:
    """A hint in words, as in `int from 1 up to 100`."""
    origin = typing.get_origin(hint)
    inner = typing.get_args(hint)
    if origin is typing.Annotated:
        return " ".join([type_text(inner[0]), *_limits(inner[1:])])
    if origin is typing.Literal:
        return " | ".join(map(str, inner))
    if origin in (typing.Union, types.UnionType):
        return " | ".join(map(type_text, inner))
    if origin is tuple and inner:
        return f"list of {type_text(inner[0])}"
    if inner:
        return f"{getattr(origin, '__name__', origin)} of {type_text(inner[0])}"
    return _TYPE_NAMES.get(hint) or getattr(hint, "__name__", str(hint))


def _limits(annotations: tuple[Any, ...]) -> list[str]:
    rules: list[Any] = []
    for annotation in annotations:
        rules += getattr(annotation, "metadata", [annotation])  # `pydantic.Field` holds several.
    limits = []
    for rule in rules:
        for attribute, word in _LIMITS.items():
            if hasattr(rule, attribute):
                limits.append(f"{word} {getattr(rule, attribute)}")
    return limits


def _documented_parameters(cls: type) -> dict[str, str]:
    section = inspect.cleandoc(cls.__doc__ or "").partition("Parameters\n----------\n")[2]
    found = {}
    for names, text in _PARAMETER.findall(section):
        for name in re.findall(r"\w+", names):
            found[name] = text
    return found


def _field_docstrings(cls: type) -> dict[str, str]:
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(cls))).body[0]
    except (OSError, TypeError, SyntaxError):  # Its source is not at hand.
        return {}
    found = {}
    for field, after in itertools.pairwise(ast.iter_child_nodes(definition)):
        match field, after:
            case ast.AnnAssign(target=name), ast.Expr(value=ast.Constant(value=str(text))):
                found[ast.unparse(name)] = text
    return found
