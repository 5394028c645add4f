"""The class that is built in place of `bench.ExternalCommand` when its YAML file lists requirements."""

import shutil
import subprocess
from dataclasses import dataclass
from typing import Any

from bench.environments.isolated import Isolated
from bench.environments.process import GuardedProcess
from bench.errors import InputError
from bench.external import ExternalCommand, command_words


@dataclass
class IsolatedCommand(Isolated, ExternalCommand):
    """The environment's programs, `python` among them, come first on the command's PATH."""

    def __post_init__(self) -> None:
        Isolated.__post_init__(self)
        words = command_words(self.command)
        if words and "/" not in words[0]:
            program = shutil.which(words[0], path=self._environment.python.parent)
            self.command = [program or words[0], *words[1:]]
        ExternalCommand.__post_init__(self)

    def depends_on(self) -> list[Any]:
        return [self._installed, *super().depends_on()]

    def _run(self, words: list[str]) -> None:
        with self._environment.first_use_lock():
            process = GuardedProcess([self._program, *words[1:]], self._environment, self.folder)
            try:
                status = process.popen.wait(self.timeout)
                if status != 0:
                    raise InputError(f"{self._program.name} {process.describe_exit()}")
            except subprocess.TimeoutExpired:
                raise InputError(f"{self._program.name} {process.describe_timeout(self.timeout)}") from None
            finally:
                process.close()
