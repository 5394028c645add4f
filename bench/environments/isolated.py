"""The base class of methods that run in an environment of their own."""

from dataclasses import dataclass
from typing import Any

from bench.config.entry import Entry
from bench.environments import store
from bench.environments.requirements import Requirements
from bench.errors import InputError
from bench.spec.about import About


@dataclass(kw_only=True)
class Isolated:
    """Finds the installed environment when the method is built, and fails if there is none."""

    requirements: Requirements

    @staticmethod
    def implied_config(entry: Entry[About]) -> dict[str, Any]:
        return {"task": entry.task, "folder": entry.root, "requirements": Requirements.of(entry)}

    @staticmethod
    def why_not_installed(entry: Entry[About]) -> str | None:
        requirements = Requirements.of(entry)
        if store.find(requirements):
            return None
        return store.why_missing(requirements)

    def __post_init__(self) -> None:
        environment = store.find(self.requirements)
        if environment is None:
            reason = store.why_missing(self.requirements)
            raise InputError(f"The method '{self.requirements.method}' is unavailable: {reason}")
        self._environment = environment
        self._versions = environment.versions()
        self._installed = (environment.receipt()["digest"], self._versions)  # For cache keys.

    def versions(self) -> dict[str, str]:
        """The names have a prefix, to tell the environment's numpy from that of the harness."""
        return {f"environment.{name}": version for name, version in self._versions.items()}
