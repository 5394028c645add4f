"""mir_eval's chord module, without the two seconds in which its package imports all of scipy."""

import functools
import importlib
import importlib.util
import sys
from collections.abc import Sequence
from typing import Any

_PACKAGE, _LABELS_KEPT = "mir_eval", 8192


@functools.cache
def chord_module() -> Any:
    """A private copy of `mir_eval.chord`, which parses each label once. Do not change what `encode` gives."""
    spec = importlib.util.find_spec(_PACKAGE)
    assert spec is not None  # It is a dependency.
    loaded = _unload()
    sys.modules[_PACKAGE] = importlib.util.module_from_spec(spec)  # Its `__init__` is not run.
    try:
        module: Any = importlib.import_module("mir_eval.chord")
    finally:
        _unload()
        sys.modules.update(loaded)
    for name in ("encode", "validate_chord_label"):
        setattr(module, name, functools.lru_cache(_LABELS_KEPT)(getattr(module, name)))
    # Each of its twelve comparisons encodes the same two lists again.
    encode_many = functools.lru_cache(4)(module.encode_many)

    def encode_again(labels: Sequence[str], reduce_extended_chords: bool = False) -> tuple[Any, ...]:
        return tuple(array.copy() for array in encode_many(tuple(labels), reduce_extended_chords))

    module.encode_many = encode_again
    return module


def _unload() -> dict[str, Any]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] == _PACKAGE}
