"""A process in an environment, which cannot outlive the one that started it."""

import contextlib
import os
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from bench.environments.store import Environment

_QUOTED_LINES = 8
_QUOTED_BYTES = 2000
# Leads the process group, and kills it when its input ends. That happens however its parent dies.
_GUARD = ("/bin/sh", "-c", "read _; kill -s KILL 0")


class GuardedProcess:
    """All that it prints goes to a file, so it never blocks on a pipe."""

    def __init__(
        self, command: Sequence[str | Path], environment: Environment, folder: Path, pipes: Sequence[int] = ()
    ) -> None:
        with contextlib.ExitStack() as stack:
            self._output = stack.enter_context(tempfile.TemporaryFile(buffering=0))
            self._guard = stack.enter_context(
                subprocess.Popen(_GUARD, stdin=subprocess.PIPE, process_group=0)
            )
            self.popen = subprocess.Popen(
                command,
                cwd=folder,
                env=environment.variables(),
                stdin=subprocess.DEVNULL,
                stdout=self._output,
                stderr=self._output,
                pass_fds=pipes,
                process_group=self._guard.pid,
            )
            self._resources = stack.pop_all()

    def clear_output(self) -> None:
        self._output.seek(0)  # The process shares this position.
        self._output.truncate()

    def last_lines(self) -> str:
        descriptor = self._output.fileno()
        size = os.fstat(descriptor).st_size
        tail = os.pread(descriptor, _QUOTED_BYTES, max(size - _QUOTED_BYTES, 0))
        lines = [line for line in tail.decode(errors="replace").splitlines() if line.strip()]
        if not lines:
            return "(it printed nothing)"
        return "\n".join(lines[-_QUOTED_LINES:])

    def describe_exit(self) -> str:
        """Wait for it to end. The text follows the program's name in an error."""
        status = self.popen.wait()
        if status < 0:
            cause = f"was ended by signal {-status} ({signal.strsignal(-status)})"
        else:
            cause = f"ended with status {status}"
        return f"{cause}. Its last lines:\n{self.last_lines()}"

    def describe_timeout(self, timeout: float) -> str:
        return f"ran past method.timeout={timeout:g} seconds. Its last lines:\n{self.last_lines()}"

    def close(self) -> None:
        """End it, and whatever it has started."""
        with contextlib.suppress(ProcessLookupError, PermissionError):  # macOS refuses a group of zombies.
            os.killpg(self._guard.pid, signal.SIGKILL)
        self.popen.kill()  # It may have left the group.
        self.popen.wait()
        self._resources.close()
