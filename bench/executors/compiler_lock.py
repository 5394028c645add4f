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
    """Install the lock once librosa is imported. This costs nothing in a process that never imports it."""
    if "librosa" in sys.modules:
        _install_lock()
    else:
        sys.meta_path.insert(0, _ImportWatcher())


class _ImportWatcher:
    """An import hook that finds no module, and only notices when librosa is imported."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name.startswith("librosa."):
            _install_lock()


@functools.cache
def _install_lock() -> None:
    """Hold a file lock whenever numba holds its own compiler lock, which covers only one process."""
    import tempfile

    from filelock import FileLock
    from numba.core import event

    # numba's cache belongs to the installation, whatever BENCH_HOME each process has.
    owner = hashlib.sha256(repr((sys.prefix, Path.home())).encode()).hexdigest()[:16]
    lock = FileLock(Path(tempfile.gettempdir(), f"mir-bench-numba-{owner}.lock"))

    class LockingListener(event.Listener):
        def on_start(self, event: object) -> None:
            lock.acquire()

        def on_end(self, event: object) -> None:
            lock.release()

    event.register("numba:compiler_lock", LockingListener())
