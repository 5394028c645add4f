"""Reads YAML files that people write, such as experiments and suites, into checked models."""

import shlex
from pathlib import Path
from typing import Annotated, Any, TypeVar

import pydantic
import yaml

from bench.config.overrides import split_overrides
from bench.errors import InputError


class YamlModel(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False
    )


Parsed = TypeVar("Parsed", bound=YamlModel)


def _overrides(words: Any) -> dict[str, str]:
    if not isinstance(words, str):
        raise ValueError("expected key=value words, as for bench run")
    try:
        return split_overrides(_shell_words(words))
    except InputError as error:
        raise ValueError(str(error)) from None


def _shell_words(text: str) -> list[str]:
    """Text that is pasted from a page may have no-break spaces between its words."""
    lexer = shlex.shlex(text.replace("\u200b", ""), posix=True)
    lexer.whitespace += "\xa0\u2009\u202f\u3000"
    lexer.whitespace_split, lexer.commenters = True, ""
    return list(lexer)


Words = Annotated[dict[str, str], pydantic.BeforeValidator(_overrides)]
"""`key=value` words in one string, quoted as in a shell."""


def read_model(path: Path, model: type[Parsed]) -> Parsed:
    """Raises `InputError` with the file, the place in it, and the cause."""
    try:
        return model.model_validate(read_yaml(path))
    except pydantic.ValidationError as error:
        raise InputError(f"{path}: {'; '.join(map(_fault, error.errors()[:3]))}.") from None


def read_yaml(path: Path) -> Any:
    try:
        with path.open("rb") as stream:
            return yaml.safe_load(stream)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except yaml.reader.ReaderError:
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not readable YAML: {' '.join(str(error).split())}") from None


def _fault(error: Any) -> str:
    place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in error["loc"])
    causes = {"extra_forbidden": "unknown key", "model_type": "expected keys with values"}
    cause = causes.get(error["type"], error["msg"].removeprefix("Value error, ").rstrip("."))
    return f"{place}: {cause}" if place else cause
