"""mir-bench. The names in `__all__` are its public interface; every other name may change."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bench.annotations.chords import Chords
    from bench.api import compare, items, run, runs, score
    from bench.cache import cached
    from bench.data import Dataset, Example, Item
    from bench.environments.script import ExternalScript
    from bench.errors import InputError
    from bench.external import ExternalCommand
    from bench.journal import note
    from bench.media.audio import Recording
    from bench.tasks.base import Metric, Scores, Task

# Imported on first use, so that `bench --help` stays quick.
_HOMES = {
    "Chords": "bench.annotations.chords",
    "Dataset": "bench.data",
    "Example": "bench.data",
    "ExternalCommand": "bench.external",
    "ExternalScript": "bench.environments.script",
    "InputError": "bench.errors",
    "Item": "bench.data",
    "Metric": "bench.tasks.base",
    "Scores": "bench.tasks.base",
    "Task": "bench.tasks.base",
    "Recording": "bench.media.audio",
    "cached": "bench.cache",
    "compare": "bench.api",
    "items": "bench.api",
    "note": "bench.journal",
    "run": "bench.api",
    "runs": "bench.api",
    "score": "bench.api",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'bench' has no attribute '{name}'")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
