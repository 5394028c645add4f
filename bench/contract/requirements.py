"""What the checks of more than one kind of plug-in require of a value. Each raises `BrokenRule`."""

import math
import numbers
import types
import typing
from typing import Any

import cloudpickle
import numpy as np

from bench.cache.digests import digest
from bench.contract.report import BrokenRule, CannotCheck
from bench.errors import describe
from bench.tasks.base import AnyTask, Scores

USE_PLAIN_VALUES = "Use plain values, arrays, recordings, and dataclasses that are defined in a module."
ROUNDING = 1e-6
"""A score may be off by this much, as in a run."""

_NUMBER_TYPES: dict[type, Any] = {int: numbers.Integral, float: numbers.Real, bool: (bool, np.bool_)}


def content(value: object) -> str:
    """A hash by which to tell whether two values are the same."""
    try:
        return digest(value)
    except TypeError as error:
        raise CannotCheck(f"its values cannot be compared. {error}") from None


def pickled(value: object, what: str) -> bytes:
    """The value as a worker is sent it, once that has been seen to load."""
    try:
        sent = cloudpickle.dumps(value)
        cloudpickle.loads(sent)
    except Exception as error:
        raise BrokenRule(
            f"Pickling {what} raised {describe(error)}",
            "Keep no open file, lock, generator or connection in it. Open these where they are used.",
        ) from None
    return sent


def require_type(value: object, declared: Any, what: str) -> None:
    if not is_declared(declared):
        raise CannotCheck(f"the task declares no type for {what}.")
    if not has_type(value, declared):
        name = declared.__name__ if isinstance(declared, type) else str(declared)
        raise BrokenRule(
            f"The task's type is {name}, and {what} is of type {type(value).__name__}: {value!r:.60}",
            f"Give a value of type {name}.",
        )


def require_finite(scores: Scores, source: str) -> None:
    for name, value in [*scores.values.items(), *scores.weights.items()]:
        if not (isinstance(value, numbers.Real) and math.isfinite(value)):
            raise BrokenRule(
                f"{source} gives {value!r} for {name}.",
                "Give a finite number, and leave out a score that an item does not define.",
            )


def require_within_bounds(task: AnyTask, scores: Scores, source: str, remedy: str) -> None:
    for name, value in scores.values.items():
        low, high = task.metric(name).bounds
        if not (math.isfinite(value) and low - ROUNDING <= value <= high + ROUNDING):
            cause = f"{source} gives {value:g} for {name}, whose bounds are {low:g} to {high:g}."
            raise BrokenRule(cause, remedy)


def is_declared(hint: Any) -> bool:
    return hint is not Any and not isinstance(hint, typing.TypeVar)


def has_type(value: Any, hint: Any) -> bool:
    """As `isinstance`, for a type hint. NumPy's numbers count as Python's."""
    origin = typing.get_origin(hint)
    arguments = typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return any(has_type(value, member) for member in arguments)
    if origin is typing.Literal:
        return value in arguments
    if origin is typing.Annotated:
        return has_type(value, arguments[0])
    if origin in (list, set, frozenset):
        return isinstance(value, origin) and all(has_type(element, arguments[0]) for element in value)
    cls = origin or hint
    if cls is Any or not isinstance(cls, type):
        return True
    if isinstance(value, _NUMBER_TYPES.get(cls, cls)):
        return True
    # A plug-in that was read afresh has new classes, and an older object still has the old ones.
    return class_path(cls) in [class_path(base) for base in type(value).__mro__]


def class_path(cls: type) -> str:
    """As a `_target_` names it."""
    return f"{cls.__module__}.{cls.__qualname__}"
