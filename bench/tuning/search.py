"""The settings that `bench tune` may choose from, and the search through them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.config.fields import holds
from bench.config.grammar import as_typed, may_sweep, parse_override, parse_value, sweep_values
from bench.config.overrides import Overrides
from bench.config.sweeps import combinations, is_python_sweep
from bench.config.yaml_files import union_members
from bench.errors import InputError

DEFAULT_TRIALS = 20
_DIGITS = 4

Choice = dict[str, Any]
"""A value for each searched key."""


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    is_integer: bool
    is_logarithmic: bool

    def rounded(self, value: float) -> float:
        """So that a choice can be read and typed."""
        if self.is_integer:
            return round(value)
        return min(max(float(f"{value:.{_DIGITS}g}"), self.low), self.high)


Axis = list[Any] | Range


@dataclass(frozen=True)
class Space:
    axes: Mapping[str, Axis]
    texts: dict[str, str]
    """Each axis as it stands in the command."""
    trials: int | None
    """None to try every combination."""

    def corners(self) -> list[Choice]:
        """Choices among which every listed value and each end of a range occurs, to check them early."""
        listed = self._listed_values()
        corners = []
        for index in range(max(map(len, listed.values()))):
            corners.append({key: values[min(index, len(values) - 1)] for key, values in listed.items()})
        return corners

    def search(self, merit: Callable[[Choice], float], seed: int) -> Choice:
        """The choice of highest merit, and of equals the first. The same seed tries the same choices."""
        if self.trials is None:
            return max(combinations(self._listed_values()), key=merit)
        import optuna

        optuna.logging.set_verbosity(optuna.logging.WARNING)
        random_trials = min(max(self.trials // 3, 3), 10)
        sampler = optuna.samplers.TPESampler(n_startup_trials=random_trials, seed=seed)
        study = optuna.create_study(direction="maximize", sampler=sampler)
        choices = []
        merits = []
        for _ in range(self.trials):
            trial = study.ask()
            choices.append({key: _suggest(trial, key, axis) for key, axis in self.axes.items()})
            merits.append(merit(choices[-1]))
            study.tell(trial, merits[-1])
        return choices[merits.index(max(merits))]

    def _listed_values(self) -> dict[str, list[Any]]:
        """A range stands here by its two ends."""
        listed = {}
        for key, axis in self.axes.items():
            if isinstance(axis, Range):
                listed[key] = [axis.rounded(axis.low), axis.rounded(axis.high)]
            else:
                listed[key] = axis
        return listed


def read_space(overrides: Overrides, hints: Mapping[str, Any], trials: int | None) -> Space:
    """From the fields of the method that were given several values, or a range."""
    axes = {}
    texts = {}
    for key in overrides.given_keys:
        hint = hints.get(key)
        if not key.startswith("method.") or holds(hint, Path):
            continue
        if key in overrides.words and _is_sweep(key, overrides.words[key]):
            texts[key] = overrides.words[key]
            axes[key] = _axis_of_word(key, texts[key], hint)
        elif key in overrides.values and is_python_sweep(overrides.values[key], hint):
            values = _python_values(key, overrides.values[key], hint)
            texts[key] = ",".join(map(as_typed, values))
            axes[key] = values
    if not axes:
        raise InputError(
            "There is nothing to choose from. Give a field of the method several values, "
            "as in method.KEY=1,3,5 or 'method.KEY=interval(0.1,10)'."
        )
    return Space(axes, texts, _trials_for(axes, trials))


def choice_text(choice: Choice) -> str:
    return " ".join(f"{key}={as_typed(value)}" for key, value in choice.items())


def _is_sweep(key: str, text: str) -> bool:
    return may_sweep(text) and parse_override(key, text).is_sweep_override()


def _python_values(key: str, given: Any, hint: Any) -> list[Any]:
    if not given:
        raise InputError(f"{key}=[] has no values, so there is nothing to run.")
    values = []
    for value in given:
        if isinstance(value, str):
            value = parse_value(key, value, hint)
        values.append(value)
    return values


def _axis_of_word(key: str, text: str, hint: Any) -> Axis:
    override = parse_override(key, text)
    if not override.is_interval_sweep():
        words = dict.fromkeys(sweep_values(key, text, hint=hint))
        return [parse_value(key, word, hint) for word in words]
    interval: Any = override.value()
    low = interval.start
    high = interval.end
    is_integer = text.startswith("int(") or "int(interval" in text or _takes_only_integers(hint)
    if is_integer:
        low = math.ceil(low)
        high = math.floor(high)
    if not (low < high and math.isfinite(high - low)):
        raise InputError(f"{key}={text} is empty or endless. Give its lower end first.")
    if "log" in interval.tags and low <= 0:
        raise InputError(f"{key}={text} is logarithmic, so it must start above 0.")
    return Range(low, high, is_integer, "log" in interval.tags)


def _takes_only_integers(hint: Any) -> bool:
    members = union_members(hint)
    return int in members and float not in members


def _trials_for(axes: Mapping[str, Axis], asked: int | None) -> int | None:
    """None where every combination can be tried."""
    size = 1
    for axis in axes.values():
        if isinstance(axis, Range):
            return asked or DEFAULT_TRIALS
        size *= len(axis)
    if asked and asked < size:
        return asked
    return None


def _suggest(trial: Any, key: str, axis: Axis) -> Any:
    if not isinstance(axis, Range):  # By index, since Optuna takes no list or dict as a choice.
        return axis[trial.suggest_categorical(key, range(len(axis)))]
    if axis.is_integer:
        return trial.suggest_int(key, axis.low, axis.high, log=axis.is_logarithmic)
    return axis.rounded(trial.suggest_float(key, axis.low, axis.high, log=axis.is_logarithmic))
