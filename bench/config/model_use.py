"""The config key `model=`: which method a model file is for, and what may still be set."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bench.config import fields, registry
from bench.config.overrides import as_typed, holds, parse_value
from bench.errors import InputError
from bench.models.model_file import ModelFacts, read_facts


def model_facts(overrides: Mapping[str, str]) -> ModelFacts | None:
    path = parse_value("model", overrides.get("model", "null"), Path | None)
    return None if path is None else read_facts(Path(path).expanduser())


def method_of(model: ModelFacts, named: str | None) -> registry.Entry:
    if named and named != model.method and not model.in_python:
        raise InputError(f"The model is a fitted '{model.method}', not '{named}'. Leave method= out.")
    if not named and not any(entry.name == model.method for entry in registry.entries("method")):
        remedy = (
            "It was fitted as a Python object: pass such an object as method=, or name its YAML file"
            if model.in_python
            else "Work in the folder of that plug-in, or add the folder to BENCH_PLUGINS"
        )
        raise InputError(f"The model holds no code, and needs the method '{model.method}'. {remedy}.")
    return registry.find("method", named or model.method, model.task)


def check_use(
    model: ModelFacts, entry: registry.Entry, params: dict[str, Any], hints: Mapping[str, Any]
) -> None:
    """A setting that only `fit` reads would change nothing, and yet stand in the result."""
    # Without this, a file could choose the program that an ExternalCommand runs.
    if not hasattr(entry.load_class(), "fit"):
        raise InputError(f"The method '{entry.name}' is not fitted, so no model file can be for it.")
    if entry.task != model.task:
        raise InputError(f"The model is for {model.task}, and '{entry.name}' is for {entry.task}.")
    for name, value in fields.plain_values(params).items():
        if model.config.get(name, value) != value and not holds(hints[f"method.{name}"], Path):
            raise InputError(
                f"The model was fitted with method.{name}={as_typed(model.config[name])}. "
                "For another value, fit it again."
            )
