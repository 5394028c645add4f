"""Lets one process at a time compile with numba.

Two that compile librosa's kernels at once can leave one's kernel and the other's wrapper in numba's
cache. Every later call then crashes, until that cache is deleted.
"""

import functools
import hashlib
import sys
from pathlib import Path


@functools.cache
def guard_compilation() -> None:
    """Take turns from the moment that librosa is imported. Costs nothing in a process that never does."""
    if "librosa" in sys.modules:
        _take_turns()
    else:
        sys.meta_path.insert(0, _ImportWatcher())


class _ImportWatcher:
    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name.startswith("librosa."):
            _take_turns()


@functools.cache
def _take_turns() -> None:
    import tempfile

    from filelock import FileLock
    from numba.core import event

    # numba's cache belongs to the installation, whatever BENCH_HOME each process has.
    owner = hashlib.sha256(repr((sys.prefix, Path.home())).encode()).hexdigest()[:16]
    lock = FileLock(Path(tempfile.gettempdir(), f"mir-bench-numba-{owner}.lock"))

    class Turns(event.Listener):
        def on_start(self, event: object) -> None:
            lock.acquire()

        def on_end(self, event: object) -> None:
            lock.release()

    event.register("numba:compiler_lock", Turns())
