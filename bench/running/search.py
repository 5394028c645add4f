"""The settings that `bench tune` may choose from, and the search through them."""

import math
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.config.overrides import holds, may_sweep, parse_override, sweep_values
from bench.config.sweeps import product
from bench.errors import InputError

DEFAULT_TRIALS = 20
_DIGITS = 4

Choice = dict[str, str]
"""A value for each searched key, as it would be typed."""


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    is_integer: bool
    is_logarithmic: bool

    def text(self, value: float) -> str:
        """Rounded, so that a choice can be read and typed."""
        if self.is_integer:
            return str(round(value))
        return repr(min(max(float(f"{value:.{_DIGITS}g}"), self.low), self.high))


@dataclass(frozen=True)
class Space:
    axes: Mapping[str, list[str] | Range]
    typed: Mapping[str, str]
    trials: int | None
    """None to try every combination."""

    def corners(self) -> list[Choice]:
        """Choices among which every listed value and each end of a range occurs, to check them early."""
        values = {
            key: [axis.text(axis.low), axis.text(axis.high)] if isinstance(axis, Range) else axis
            for key, axis in self.axes.items()
        }
        count = max(map(len, values.values()))
        return [{key: texts[min(i, len(texts) - 1)] for key, texts in values.items()} for i in range(count)]

    def search(self, merit: Callable[[Choice], float], seed: int) -> Choice:
        """The choice of highest merit, and of equals the first. The same seed asks the same questions."""
        if self.trials is None:
            return max(product(typing.cast(Mapping[str, list[str]], self.axes)), key=merit)
        import optuna

        optuna.logging.set_verbosity(optuna.logging.WARNING)
        random_trials = min(max(self.trials // 3, 3), 10)
        sampler = optuna.samplers.TPESampler(n_startup_trials=random_trials, seed=seed)
        study, tried = optuna.create_study(direction="maximize", sampler=sampler), []
        for _ in range(self.trials):
            trial = study.ask()
            choice = {key: _suggest(trial, key, axis) for key, axis in self.axes.items()}
            tried.append((merit(choice), choice))
            study.tell(trial, tried[-1][0])
        return max(tried, key=lambda pair: pair[0])[1]


def searched_words(overrides: Mapping[str, str], hints: Mapping[str, Any]) -> dict[str, str]:
    """The fields of the method that were given several values, or a range."""
    return {
        key: text
        for key, text in overrides.items()
        if key.startswith("method.")
        and not holds(hints.get(key), Path)
        and may_sweep(text)
        and parse_override(key, text).is_sweep_override()
    }


def read_space(typed: Mapping[str, str], hints: Mapping[str, Any], trials: int | None) -> Space:
    if not typed:
        raise InputError(
            "There is nothing to choose from. Give a field of the method several values, "
            "as in method.KEY=1,3,5 or 'method.KEY=interval(0.1,10)'."
        )
    axes = {key: _axis(key, text, hints.get(key)) for key, text in typed.items()}
    size = math.prod(math.inf if isinstance(axis, Range) else len(axis) for axis in axes.values())
    trials = trials or (DEFAULT_TRIALS if size == math.inf else None)
    return Space(axes, dict(typed), trials if trials and trials < size else None)


def _axis(key: str, text: str, hint: Any) -> list[str] | Range:
    override = parse_override(key, text)
    if not override.is_interval_sweep():
        return list(dict.fromkeys(sweep_values(key, text, hint=hint)))
    interval: Any = override.value()
    is_integer = text.startswith("int(") or "int(interval" in text or _is_integer(hint)
    low, high = interval.start, interval.end
    low, high = (math.ceil(low), math.floor(high)) if is_integer else (low, high)
    if not (low < high and math.isfinite(high - low)):
        raise InputError(f"{key}={text} is empty or endless. Give its lower end first.")
    if "log" in interval.tags and low <= 0:
        raise InputError(f"{key}={text} is logarithmic, so it must start above 0.")
    return Range(low, high, is_integer, "log" in interval.tags)


def _is_integer(hint: Any) -> bool:
    def kinds(hint: Any) -> set[Any]:
        inner = typing.get_args(hint)[: 1 if typing.get_origin(hint) is typing.Annotated else None]
        return {kind for part in inner for kind in kinds(part)} if inner else {hint}

    return kinds(hint) & {int, float} == {int}


def _suggest(trial: Any, key: str, axis: list[str] | Range) -> str:
    if not isinstance(axis, Range):
        return trial.suggest_categorical(key, axis)
    suggest = trial.suggest_int if axis.is_integer else trial.suggest_float
    return axis.text(suggest(key, axis.low, axis.high, log=axis.is_logarithmic))
