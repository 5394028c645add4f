"""Config values as JSON, by dotted key, and as text for people."""

import functools
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pydantic
import yaml


def plain_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """As JSON values. An object, such as an estimator, is given as it prints."""
    return _dict_adapter().dump_python(dict(values), mode="json", fallback=_printed)


def plain_value(value: Any) -> Any:
    return plain_values({"value": value})["value"]


def flatten(tree: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A nested config by dotted key."""
    flat: dict[str, Any] = {}
    for key, value in tree.items():
        if isinstance(value, dict):
            flat.update(flatten(value, f"{prefix}{key}."))
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def group_of(key: str) -> str:
    """The first part of a dotted key: `method` for both `method` and `method.hpss`."""
    return key.partition(".")[0]


def same_value(first: Any, second: Any) -> bool:
    """Whether a method could not tell them apart. Unlike `==`, types and the order of keys count."""
    if type(first) is not type(second):
        return False
    if isinstance(first, dict):
        return same_value(list(first.items()), list(second.items()))
    if isinstance(first, list | tuple):
        return len(first) == len(second) and all(map(same_value, first, second))
    try:
        return first is second or bool(first == second)
    except ValueError:  # Arrays compare element by element.
        return False


def value_text(value: Any) -> str:
    """A JSON value as it would be typed."""
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return f"[{','.join(map(value_text, value))}]"
    return json.dumps(value, ensure_ascii=False)


def is_written_as(value: Any, text: str) -> bool:
    """Whether `text` stands for this stored value, which has 50 as 50.0 and may have a path by its name."""
    return value_text(value) in (text, f"{text}.0", Path(text).name)


def config_text(config: Mapping[str, Any]) -> str:
    """JSON values as a YAML file."""
    return yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True)


def canonical_json(value: Any) -> str:
    """As JSON with sorted keys, in which 50 and 50.0 are one number."""
    with_floats = json.loads(json.dumps(value), parse_int=float)
    return json.dumps(with_floats, sort_keys=True)


@functools.cache
def _dict_adapter() -> pydantic.TypeAdapter[dict[str, Any]]:
    return pydantic.TypeAdapter(dict)


def _printed(value: Any) -> Any:
    if hasattr(value, "tolist"):  # Arrays and tensors of any library.
        return value.tolist()
    return " ".join(repr(value).split())
