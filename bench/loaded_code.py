"""Remembers the source from which each module of a project was imported.

A file can be edited while a process that imported it lives on. The cache must then key an answer by the
code that ran, and not by what the file holds now. Libraries are left out: their versions stand for them.
"""

import contextlib
import importlib.machinery
import os
import sys
from collections.abc import Sequence

_sources: dict[str, bytes] = {}
_STANDARD_LIBRARY = os.path.dirname(os.__file__)


def source_of(module: str) -> bytes | None:
    """The text that this process runs as a module. None if it is not imported, or was not watched."""
    if module not in sys.modules:
        return None
    return _sources.get(module)


def watch_imports() -> None:
    if not any(isinstance(finder, _Watcher) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Watcher())


class _Watcher:
    """Python asks it first for each module. It only looks, and leaves the import to the usual finders."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> None:
        if name.partition(".")[0] in sys.stdlib_module_names:
            return
        if path and _is_library(name, path[0]):
            return
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        _sources.pop(name, None)
        if spec and spec.origin and spec.origin.endswith(".py") and not _is_library(name, spec.origin):
            with contextlib.suppress(OSError), open(spec.origin, "rb") as stream:
                _sources[name] = stream.read()
                _drop_outdated_bytecode(spec.origin, spec.cached)


def _is_library(module: str, place: str) -> bool:
    if module.startswith("bench."):
        return False
    return "site-packages" in place or "dist-packages" in place or place.startswith(_STANDARD_LIBRARY)


def _drop_outdated_bytecode(source: str, bytecode: str | None) -> None:
    """Python compares whole seconds and sizes, so it misses a quick edit that keeps the length."""
    if bytecode and 0 < os.path.getmtime(source) - os.path.getmtime(bytecode) < 1:
        os.remove(bytecode)
