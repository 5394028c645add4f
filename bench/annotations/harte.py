"""mir_eval's chord module, made quick to import and to call. Only this file reaches into mir_eval.

mir_eval has no public way to do either of these:

- `import mir_eval.chord` imports every other task too, and with them most of scipy. That takes about two
  seconds in each process.
- Each comparison of two lists of labels parses every label again, and we make twelve for each song.

So we load a private copy of the module, and put caches around its parsers. A user's own `import mir_eval`
is not affected. tests/bench/annotations/test_harte.py fails if a new mir_eval breaks this.
"""

import functools
import importlib
import importlib.util
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import Any

_PACKAGE = "mir_eval"
_CACHED_LABELS = 8192
_CACHED_LISTS = 4


@functools.cache
def chord_module() -> Any:
    """A copy of `mir_eval.chord`. The arrays that its `encode` returns are shared, so do not change them."""
    module = _import_private_copy()
    _cache_parsers(module)
    return module


def _import_private_copy() -> ModuleType:
    """Import the chord module below an empty stand-in for its package, and leave `sys.modules` as it was."""
    spec = importlib.util.find_spec(_PACKAGE)
    assert spec is not None  # It is a dependency.
    users_modules = _remove_from_sys_modules()
    sys.modules[_PACKAGE] = importlib.util.module_from_spec(spec)  # Its `__init__` is not run.
    try:
        return importlib.import_module("mir_eval.chord")
    finally:
        _remove_from_sys_modules()
        sys.modules.update(users_modules)


def _remove_from_sys_modules() -> dict[str, ModuleType]:
    removed = {}
    for name in list(sys.modules):
        if name.partition(".")[0] == _PACKAGE:
            removed[name] = sys.modules.pop(name)
    return removed


def _cache_parsers(module: Any) -> None:
    """The module's other functions look these three up by name, so they use the caches too."""
    module.encode = functools.lru_cache(_CACHED_LABELS)(module.encode)
    module.validate_chord_label = functools.lru_cache(_CACHED_LABELS)(module.validate_chord_label)
    cached_encode_many = functools.lru_cache(_CACHED_LISTS)(module.encode_many)

    def encode_many(labels: Sequence[str], reduce_extended_chords: bool = False) -> tuple[Any, ...]:
        arrays = cached_encode_many(tuple(labels), reduce_extended_chords)
        return tuple(array.copy() for array in arrays)

    module.encode_many = encode_many
