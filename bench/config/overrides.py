"""The grammar of `key=value` words: Hydra's, but paths and free text are taken as typed."""

import functools
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override, Quote, QuotedString
from hydra.errors import HydraException

from bench.errors import InputError

_SWEEP_FUNCTIONS = ("range(", "choice(", "glob(", "sort(", "shuffle(", "int(", "float(")
_LISTED_WORD = r"""(?:'[^']*'|"[^"]*"|\\.|[^,])+"""
_PLAIN_WORD = re.compile(r"[\w.+-]+")


def split_overrides(words: Sequence[str]) -> dict[str, str]:
    """`key=value` words as a dict. Hydra's `+` prefixes are accepted and not needed."""
    overrides = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals or not key:
            raise InputError(f"Expected key=value, but got '{word}'. Quote a value that holds spaces.")
        overrides[key.lstrip("+")] = value
    return overrides


def holds(hint: Any, kind: type) -> bool:
    """Whether a hint is `kind` or `kind | None`."""
    return hint == kind or hint == kind | None


def is_text(hint: Any) -> bool:
    return holds(hint, Path) or holds(hint, str)


def parse_value(key: str, text: str, hint: Any) -> Any:
    if is_text(hint):
        # Hydra's grammar breaks on `, ( = &` and more.
        if _is_quoted(text):
            return text[1:-1]
        return None if text == "null" and hint not in (Path, str) else text
    if text.lstrip("[").startswith('{"'):  # JSON, for keys that Hydra's grammar cannot hold.
        try:
            return json.loads(text)
        except ValueError as error:
            raise InputError(f"Cannot read the value of {key}={text}: {error}.") from None
    override = parse_override(key, text)
    _refuse_interval(key, text, override)
    if override.is_sweep_override():
        raise InputError(f"{key}={text} lists several values. Add -m to sweep, or write a list as [{text}].")
    return override.value()


def parse_tags(text: str) -> list[str]:
    """`a,b` or `[a,b]`."""
    bare = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}") or _is_one_quote(text) else text
    tags = (tag.strip() for tag in bare.split(",") if text != "null")
    return list(dict.fromkeys(tag[1:-1] if _is_quoted(tag) else tag for tag in tags if tag))


def parse_override(key: str, text: str) -> Override:
    try:
        return _parser().parse_override(f"value={text}")
    except HydraException:
        raise InputError(
            f"Cannot read the value of {key}={text}. Put text in quotes, a list in []."
        ) from None


def may_sweep(text: str) -> bool:
    return "," in text or text.startswith(_SWEEP_FUNCTIONS)


def sweep_values(key: str, text: str, names: Sequence[str] = (), hint: Any = None) -> list[str]:
    """The values of `1,3`, `range(1,4)` and the like. `glob(…)` picks from `names`. Text stays as typed."""
    if not may_sweep(text):
        return [text]
    override = parse_override(key, text)
    _refuse_interval(key, text, override)
    if text.startswith("glob("):
        values = override.value().filter(list(names))  # type: ignore[union-attr]
    else:
        values = list(override.sweep_string_iterator()) if override.is_discrete_sweep() else [text]
    listed = text[len("choice(") : -1] if text.startswith("choice(") else text
    if holds(hint, str) and not listed.startswith(_SWEEP_FUNCTIONS):
        typed = [word.strip() for word in re.findall(_LISTED_WORD, listed)]
        if len(typed) == len(values):  # Hydra would take 1.10 for a number, and give back 1.1.
            values = [
                word if _PLAIN_WORD.fullmatch(word) or _is_quoted(word) else v
                for word, v in zip(typed, values, strict=True)
            ]
    if not values:
        raise InputError(f"{key}={text} has no values, so there is nothing to run.")
    return values


def as_typed(value: Any, hint: Any = None) -> str:
    """The text that `parse_value` reads as this value."""
    value = os.fspath(value) if isinstance(value, os.PathLike) else value
    if isinstance(value, str) and is_text(hint):
        return f"'{value}'" if value == "null" or _is_quoted(value) else value
    if isinstance(value, str):
        is_word = value.isidentifier() and value.lower() not in ("null", "true", "false", "inf", "nan")
        return value if is_word and value.isascii() else QuotedString(value, Quote.single).with_quotes()
    if isinstance(value, list | tuple) and not any(isinstance(element, Mapping) for element in value):
        return f"[{','.join(map(as_typed, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)


@functools.cache
def _parser() -> OverridesParser:
    return OverridesParser.create()


def _refuse_interval(key: str, text: str, override: Override) -> None:
    if override.is_interval_sweep():
        raise InputError(f"{key}={text} is a range. Only `bench tune` searches one, for a method's field.")


def _is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] and text[0] in "'\""


def _is_one_quote(text: str) -> bool:
    return _is_quoted(text) and text[0] not in text[1:-1]
