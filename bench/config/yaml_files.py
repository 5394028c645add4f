"""Reads the YAML files that people write. A key that comes twice is refused, and text can stay as typed."""

import copy
import functools
import types
import typing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from bench.errors import InputError

_SafeLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True)
class YamlFile:
    """One file, read in two ways. Both trees have the same shape."""

    values: Any
    """As YAML types them: `1.10` is the number 1.1, and `no` is False."""
    texts: Any
    """With each of those as it was typed. Only null is not text."""


class _ValueLoader(_SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    raise _RepeatedKeyError(key.value, key.start_mark.line + 1)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


class _TextLoader(_SafeLoader):
    pass


for _tag in ("bool", "int", "float", "timestamp"):
    _TextLoader.add_constructor(f"tag:yaml.org,2002:{_tag}", _TextLoader.construct_yaml_str)


class _RepeatedKeyError(Exception):
    """Its arguments are the key and its line."""


def read_yaml(path: Path) -> YamlFile:
    """Raises `InputError` with the file and the cause."""
    try:
        parsed = _parse(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except _RepeatedKeyError as error:
        key, line = error.args
        raise InputError(f"{path}, line {line}: the key '{key}' comes twice. Keep one.") from None
    except yaml.reader.ReaderError:
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except (yaml.YAMLError, ValueError) as error:  # The second is for a date that does not exist.
        cause = " ".join(str(error).replace('in "<byte string>", ', "at ").split())
        raise InputError(f"{path} is not readable YAML: {cause}") from None
    return YamlFile(copy.copy(parsed.values), parsed.texts)


def restore_text(value: Any, text: Any, hint: Any) -> Any:
    """A value of a `YamlFile`, with its `text` put back wherever the type `hint` asks for text."""
    if value is None or isinstance(value, str):
        return value
    options = union_members(hint)
    if isinstance(value, list) and isinstance(text, list):
        inner = _element_hint(options)
        return [restore_text(element, own, inner) for element, own in zip(value, text, strict=True)]
    if isinstance(value, dict) and isinstance(text, dict) and len(value) == len(text):
        return _restore_mapping(value, text, options)
    if all(_wants_text(option, text) for option in options):
        return text
    return value


def union_members(hint: Any) -> list[Any]:
    """The types that a hint allows, without None and without what `Annotated` adds."""
    origin = typing.get_origin(hint)
    if origin is typing.Annotated:
        return union_members(typing.get_args(hint)[0])
    if origin not in (typing.Union, types.UnionType):
        return [hint]
    members = []
    for member in typing.get_args(hint):
        if member is not types.NoneType:
            members += union_members(member)
    return members


@functools.lru_cache(maxsize=4096)
def _parse(content: bytes) -> YamlFile:
    return YamlFile(yaml.load(content, _ValueLoader), yaml.load(content, _TextLoader))


def _wants_text(hint: Any, text: Any) -> bool:
    arguments = typing.get_args(hint)
    if typing.get_origin(hint) is typing.Literal:
        return text in arguments
    return hint in (str, Path) or arguments in ((str,), (str, ...))  # One name may stand for a list of them.


def _element_hint(options: list[Any]) -> Any:
    for option in options:
        arguments = set(typing.get_args(option)) - {...}
        if len(arguments) == 1:
            return arguments.pop()
    return Any


def _restore_mapping(values: dict[Any, Any], texts: dict[Any, Any], options: list[Any]) -> dict[Any, Any]:
    key_hint = value_hint = Any
    for option in options:
        if len(typing.get_args(option)) == 2:
            key_hint, value_hint = typing.get_args(option)
    restored = {}
    for (key, value), (key_text, text) in zip(values.items(), texts.items(), strict=True):
        restored[restore_text(key, key_text, key_hint)] = restore_text(value, text, value_hint)
    return restored
