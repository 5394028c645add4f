"""Runs checks, and words their outcome. A check passes by returning, and otherwise raises."""

import functools
import inspect
import sysconfig
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from bench.errors import describe

Trial = TypeVar("Trial")
Value = TypeVar("Value")

_NOT_PLUGIN_CODE = (Path(__file__).parents[1], sysconfig.get_path("stdlib"), sysconfig.get_path("purelib"))


class BrokenRule(Exception):
    """The plug-in breaks the check's rule."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy


class CannotCheck(Exception):
    """The rule applies, and something is lacking to check it. The user is warned."""


class DoesNotApply(Exception):
    """The rule is for other plug-ins, as those about `fit` are for methods that have one."""


def once(step: Callable[[Trial], Value]) -> Callable[[Trial], Value]:
    """For a step that several checks share. Later calls give its value again, or raise its error again."""

    @functools.wraps(step)
    def remembered(trial: Trial) -> Value:
        outcomes = vars(trial).setdefault("_outcomes", {})
        if step not in outcomes:
            try:
                outcomes[step] = step(trial)
            except (Exception, SystemExit) as error:
                outcomes[step] = error
        if isinstance(outcomes[step], BaseException):
            raise outcomes[step]
        return outcomes[step]

    return remembered


@dataclass
class Report:
    """The outcome of each check so far."""

    subject: str
    """Such as `method 'chord_net'`."""
    passed: list[str] = field(default_factory=list)
    failed: dict[Callable[..., object], BaseException] = field(default_factory=dict)
    not_checked: dict[str, str] = field(default_factory=dict)
    """The reason, by the check's name."""

    def run(self, check: Callable[[Any], None], trial: object) -> None:
        try:
            check(trial)
        except DoesNotApply:
            pass
        except CannotCheck as reason:
            self.not_checked[check.__name__] = str(reason)
        except (Exception, SystemExit) as error:
            self.add_failure(check, error)
        else:
            self.passed.append(check.__name__)

    def add_failure(self, check: Callable[..., object], error: BaseException) -> None:
        """The error of a shared step counts once, against the first check that met it."""
        for earlier_check, earlier_error in self.failed.items():
            if error is earlier_error:
                self.not_checked[check.__name__] = f"{earlier_check.__name__} must pass first."
                return
        self.failed[check] = error

    def conclude(self) -> list[str]:
        """The names of the checks that passed. Raises `AssertionError` if any failed."""
        if self.failed:
            raise AssertionError(self._failure_text()) from self._first_crash()
        for name, reason in self.not_checked.items():
            warnings.warn(f"{name} was not made on the {self.subject}: {reason}", stacklevel=3)
        return self.passed

    def _failure_text(self) -> str:
        lines = [f"The {self.subject} breaks {len(self.failed)} of the contract's rules."]
        for check, error in self.failed.items():
            broken = _as_broken_rule(error)
            lines.append("")
            lines.append(f"{check.__name__}: {inspect.getdoc(check)}")
            lines.append(f"  Cause: {broken.cause}")
            lines.append(f"  Remedy: {broken.remedy}")
        if self.not_checked:
            lines += ["", "Not checked:"]
        for name, reason in self.not_checked.items():
            lines.append(f"  {name}: {reason}")
        return "\n".join(lines)

    def _first_crash(self) -> BaseException | None:
        """Its traceback is shown above the report."""
        for error in self.failed.values():
            if not isinstance(error, BrokenRule):
                return error
        return None


def _as_broken_rule(error: BaseException) -> BrokenRule:
    """An error that no check foresaw is traced to the last line of the plug-in that ran."""
    if isinstance(error, BrokenRule):
        return error
    remedy = "Mend the plug-in so that this error is not raised."
    for frame in traceback.extract_tb(error.__traceback__):
        if not any(Path(frame.filename).is_relative_to(folder) for folder in _NOT_PLUGIN_CODE):
            remedy = f"Mend `{frame.name}`, at line {frame.lineno} of {frame.filename}."
    return BrokenRule(describe(error), remedy)
