"""A stored run's command, without the words that only repeat a default."""

import functools
import shlex
from typing import Any

from bench.config import run_config
from bench.errors import InputError
from bench.results import Result


def plain_command(result: Result) -> str:
    """A sweep spells out every value, so its default run would otherwise pass for a variant."""
    if not result.protocol or "method." not in result.command:
        return result.command
    try:
        words = shlex.split(result.command)
    except ValueError:
        return result.command
    settings = result.settings
    repeats = {key for key, value in _defaults(result.method).items() if settings.get(key, ...) == value}
    return shlex.join(word for word in words if word.partition("=")[0] not in repeats)


@functools.cache
def _defaults(method: str) -> dict[str, Any]:
    try:
        fields = run_config.resolve({"method": method}).method.as_json()
    except InputError:  # Someone else's method.
        return {}
    return {f"method.{key}": value for key, value in fields.items() if key != "seed"}
