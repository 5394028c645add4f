"""The grammar of what follows `key=`. It is Hydra's, but paths and free text are taken as typed."""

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

from bench.config.fields import holds, is_text
from bench.errors import InputError

_SWEEP_FUNCTIONS = ("range(", "choice(", "glob(", "sort(", "shuffle(", "int(", "float(")
_LISTED_WORD = r"""(?:'[^']*'|"[^"]*"|\\.|[^,])+"""
_PLAIN_WORD = re.compile(r"[\w.+-]+")
_RESERVED_WORDS = ("null", "true", "false", "inf", "nan")


def parse_value(key: str, text: str, hint: Any) -> Any:
    """One value for a field of the type `hint`. It is not yet checked against that type."""
    if is_text(hint):  # Hydra's grammar breaks on `, ( = &` and more.
        if text == "null" and hint not in (Path, str):
            return None
        return _unquoted(text)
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
    if text == "null":
        return []
    is_bracketed = text[:1] + text[-1:] in ("[]", "{}")
    is_one_quote = _is_quoted(text) and text[0] not in text[1:-1]
    if is_bracketed or is_one_quote:
        text = text[1:-1]
    tags = [_unquoted(tag.strip()) for tag in text.split(",") if tag.strip()]
    return list(dict.fromkeys(tags))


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
    """The words of `1,3`, `range(1,4)` and the like. `glob(…)` picks from `names`."""
    if not may_sweep(text):
        return [text]
    override = parse_override(key, text)
    _refuse_interval(key, text, override)
    if text.startswith("glob("):
        values = override.value().filter(list(names))  # type: ignore[union-attr]
    elif override.is_discrete_sweep():
        values = list(override.sweep_string_iterator())
    else:
        values = [text]
    if not values:
        raise InputError(f"{key}={text} has no values, so there is nothing to run.")
    if holds(hint, str):
        return _as_listed(text, values)
    return values


def as_typed(value: Any, hint: Any = None) -> str:
    """The text that `parse_value` reads as this value."""
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, str):
        return _text_as_typed(value, hint)
    if isinstance(value, list | tuple) and not any(isinstance(element, Mapping) for element in value):
        return f"[{','.join(map(as_typed, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)


@functools.cache
def _parser() -> OverridesParser:
    return OverridesParser.create()


def _as_listed(text: str, parsed: list[str]) -> list[str]:
    """The words of a sweep as they were typed. Hydra would take 1.10 for a number, and give back 1.1."""
    if text.startswith("choice("):
        text = text[len("choice(") : -1]
    typed = [word.strip() for word in re.findall(_LISTED_WORD, text)]
    if text.startswith(_SWEEP_FUNCTIONS) or len(typed) != len(parsed):
        return parsed
    words = []
    for typed_word, parsed_word in zip(typed, parsed, strict=True):
        if _PLAIN_WORD.fullmatch(typed_word) or _is_quoted(typed_word):
            words.append(typed_word)
        else:
            words.append(parsed_word)
    return words


def _text_as_typed(text: str, hint: Any) -> str:
    if is_text(hint):
        if text == "null" or _is_quoted(text):
            return f"'{text}'"
        return text
    if text.isidentifier() and text.isascii() and text.lower() not in _RESERVED_WORDS:
        return text
    return QuotedString(text, Quote.single).with_quotes()


def _refuse_interval(key: str, text: str, override: Override) -> None:
    if override.is_interval_sweep():
        raise InputError(f"{key}={text} is a range. Only `bench tune` searches one, for a method's field.")


def _is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] and text[0] in "'\""


def _unquoted(text: str) -> str:
    if _is_quoted(text):
        return text[1:-1]
    return text
