"""What `bench.ExternalCommand` is when its YAML file lists requirements."""

import contextlib
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from typing import Any

from bench.environments.isolated import Isolated
from bench.environments.process import GuardedProcess
from bench.errors import InputError
from bench.external import ExternalCommand


@dataclass
class IsolatedCommand(Isolated, ExternalCommand):
    """The environment's programs, `python` among them, come first on the command's PATH."""

    def __post_init__(self) -> None:
        Isolated.__post_init__(self)
        words = shlex.split(self.command) if isinstance(self.command, str) else self.command
        if words and "/" not in words[0]:
            self.command = [
                shutil.which(words[0], path=self._environment.python.parent) or words[0],
                *words[1:],
            ]
        ExternalCommand.__post_init__(self)

    def depends_on(self) -> list[Any]:
        return [self._installed, *super().depends_on()]

    def _run(self, words: list[str]) -> None:
        with (
            self._environment.taking_turns_at_first(),
            contextlib.closing(
                GuardedProcess([self._program, *words[1:]], self._environment, self.folder)
            ) as process,
        ):
            try:
                if process.popen.wait(self.timeout):
                    raise InputError(f"{self._program.name} {process.how_it_ended()}")
            except subprocess.TimeoutExpired:
                raise InputError(f"{self._program.name} {process.ran_past(self.timeout)}") from None
