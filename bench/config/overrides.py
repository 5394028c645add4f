"""What a user has asked for, before any of it is checked."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from bench.errors import InputError
from bench.spec.run_spec import MethodObject, RunSpec
from bench.spec.values import plain_values


@dataclass(frozen=True)
class Overrides:
    """Config keys by their dotted names. A key is among the words or among the values, never both."""

    words: Mapping[str, str] = field(default_factory=dict)
    """Text as it stands after `key=`. The field's type decides how it is read."""
    values: Mapping[str, Any] = field(default_factory=dict)
    """What needs no parsing: from YAML, from Python or from a stored run."""
    method_object: MethodObject | None = None

    @property
    def given_keys(self) -> list[str]:
        return [*self.values, *self.words]

    def __contains__(self, key: str) -> bool:
        return key in self.words or key in self.values

    def __or__(self, later: "Overrides") -> "Overrides":
        """Both together. Where they share a key, the later wins."""
        earlier = self.without(later.given_keys)
        return Overrides(
            {**earlier.words, **later.words},
            {**earlier.values, **later.values},
            later.method_object or self.method_object,
        )

    def without(self, keys: Collection[str]) -> "Overrides":
        words = {key: text for key, text in self.words.items() if key not in keys}
        values = {key: value for key, value in self.values.items() if key not in keys}
        return Overrides(words, values, self.method_object)

    def only(self, keys: Collection[str]) -> "Overrides":
        return self.without(set(self.given_keys) - set(keys))

    def text(self, key: str) -> str | None:
        """A name or a path as it would be typed. None if the key was not given."""
        if key not in self.values:
            return self.words.get(key)
        if self.values[key] is None:
            return "null"
        return str(self.values[key])


def split_overrides(words: Sequence[str]) -> dict[str, str]:
    """`key=value` words as a dict. Hydra's `+` prefixes are accepted and not needed."""
    overrides = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals or not key:
            raise InputError(f"Expected key=value, but got '{word}'. Quote a value that holds spaces.")
        overrides[key.lstrip("+")] = value
    return overrides


def from_words(words: Sequence[str]) -> Overrides:
    return Overrides(split_overrides(words))


def repeating(spec: RunSpec) -> Overrides:
    """What gives a run's scores again: its method, its dataset and its changes, as JSON values."""
    values = {"method": spec.method.name, "dataset": spec.dataset.name}
    for key, change in spec.changes.items():
        values[key] = change.value
    return Overrides(values=values)


def incidentals_of(spec: RunSpec) -> Overrides:
    """What `repeating` leaves out: where a run works, and what it is called."""
    settings = spec.settings
    values = {
        "jobs": settings.jobs,
        "tracking": settings.tracking,
        "name": settings.name,
        "tags": settings.tags,
    }
    if spec.executor:
        values["executor"] = spec.executor.name
        for name, value in spec.executor.params.items():
            values[f"executor.{name}"] = value
    return Overrides(values=plain_values(values))
