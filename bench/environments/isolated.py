"""What the methods that have an environment share."""

from dataclasses import dataclass
from typing import Any

from bench.config.entry import Entry
from bench.environments import store
from bench.environments.requirements import Requirements
from bench.errors import InputError
from bench.spec.about import About


@dataclass(kw_only=True)
class Isolated:
    requirements: Requirements

    @staticmethod
    def implied_config(entry: Entry[About]) -> dict[str, Any]:
        return {"task": entry.task, "folder": entry.root, "requirements": Requirements.of(entry)}

    @staticmethod
    def why_not_installed(entry: Entry[About]) -> str | None:
        requirements = Requirements.of(entry)
        return None if store.find(requirements) else store.why_missing(requirements)

    def __post_init__(self) -> None:
        environment = store.find(self.requirements)
        if environment is None:
            reason = store.why_missing(self.requirements)
            raise InputError(f"The method '{self.requirements.method}' is unavailable: {reason}")
        self._environment = environment
        self._installed = environment.receipt()["digest"], environment.versions()

    def versions(self) -> dict[str, str]:
        """Under names of their own, since the harness has a numpy too."""
        return {f"environment.{name}": version for name, version in self._installed[1].items()}
