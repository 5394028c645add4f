"""Reads experiments and regression suites into checked pydantic models."""

import shlex
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import pydantic

from bench.config.overrides import split_overrides
from bench.config.yaml_files import read_yaml
from bench.errors import InputError

_LISTED_FAULTS = 3
_CAUSES = {"extra_forbidden": "unknown key", "model_type": "expected keys with values"}


class YamlModel(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False
    )


Parsed = TypeVar("Parsed", bound=YamlModel)


def _read_words(text: Any) -> dict[str, str]:
    if not isinstance(text, str):
        raise ValueError("expected key=value words, as for bench run")
    # Text that is pasted from a page may have no-break spaces between its words.
    lexer = shlex.shlex(text.replace("\u200b", ""), posix=True)
    lexer.whitespace += "\xa0\u2009\u202f\u3000"
    lexer.whitespace_split = True
    lexer.commenters = ""
    try:
        return split_overrides(list(lexer))
    except InputError as error:
        raise ValueError(str(error)) from None


def _read_format(text: Any) -> Any:
    if text in ("1", "1.0"):
        return 1
    return text


Words = Annotated[dict[str, str], pydantic.BeforeValidator(_read_words)]
"""`key=value` words in one string, quoted as in a shell."""
FormatOne = Annotated[Literal[1], pydantic.BeforeValidator(_read_format)]


def read_model(path: Path, model: type[Parsed]) -> Parsed:
    """Raises `InputError` with the file, the place in it, and the cause."""
    try:
        # pydantic turns text into each field's type, so that an id such as 0101 stays as typed.
        return model.model_validate(read_yaml(path).texts)
    except pydantic.ValidationError as error:
        faults = [_describe_fault(fault) for fault in error.errors()[:_LISTED_FAULTS]]
        raise InputError(f"{path}: {'; '.join(faults)}.") from None


def _describe_fault(fault: Any) -> str:
    cause = _CAUSES.get(fault["type"], fault["msg"].removeprefix("Value error, ").rstrip("."))
    place = []
    for part in fault["loc"]:
        if isinstance(part, int):
            part += 1  # People count a list's entries from 1.
        place.append(str(part))
    if not place:
        return cause
    return f"{'.'.join(place)}: {cause}"
