"""Drops from a stored run the changes that only repeat what its method's defaults are now."""

import contextlib
from dataclasses import replace
from typing import Any

from bench.config import fields, registry
from bench.config.choosing import own_hints
from bench.config.resolving import resolve_alone
from bench.errors import InputError
from bench.results import Result
from bench.spec.run_spec import RunSpec
from bench.spec.values import plain_value, same_value


class TodaysDefaults:
    """Version 0.1.0 recorded every value that was typed, and a variant may have become the default since."""

    def __init__(self) -> None:
        self._by_method: dict[str, dict[str, Any]] = {}

    def spec_of(self, result: Result) -> RunSpec:
        """Its own spec, if no change of it is a default."""
        spec = result.spec
        changed_fields = [key for key in spec.changes if key.startswith("method.")]
        if result.is_from_files or not changed_fields:
            return spec
        if result.method not in self._by_method:
            self._by_method[result.method] = _defaults_of(result.method)
        defaults = self._by_method[result.method]
        changes = dict(spec.changes)
        for key in changed_fields:
            name = key.removeprefix("method.")
            if name in defaults and same_value(result.config["method"].get(name, ...), defaults[name]):
                del changes[key]
        if len(changes) == len(spec.changes):
            return spec
        return replace(spec, changes=changes)


def _defaults_of(method: str) -> dict[str, Any]:
    """As a stored config would have each, had it been typed."""
    try:
        entry = registry.find_method(method)
        params = resolve_alone(entry).params
    except InputError:  # Someone else's method.
        return {}
    defaults = {}
    for name, hint in own_hints(entry).items():
        with contextlib.suppress(InputError):  # A default that its own type refuses cannot be typed.
            defaults[name] = plain_value(fields.validate(name, params[name], hint))
    defaults.pop("seed", None)  # Its default is each run's own seed.
    return defaults
