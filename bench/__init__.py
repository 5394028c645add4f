"""mir-bench. The names in `__all__` are its public interface, and every other name may change.

To read the harness, start with `running/runner.py`, which has a run from top to bottom. `spec/run_spec.py`
describes a run, and `abilities.py`, `data.py` and `tasks/base.py` say what a plug-in may define.
"""

import importlib
from typing import TYPE_CHECKING, Any

from bench import loaded_code

if TYPE_CHECKING:
    from bench.annotations.chords import Chords
    from bench.api.listing import describe
    from bench.api.measuring import run, score, tune
    from bench.api.models import fit, predict
    from bench.api.presenting import cite, inspect, table
    from bench.api.stored import compare, items, predictions, rm, runs, show
    from bench.cache import cached
    from bench.contract.checking import check_plugin
    from bench.data import Dataset, Example, Item
    from bench.environments.script import ExternalScript
    from bench.errors import InputError
    from bench.external import ExternalCommand
    from bench.journal import note
    from bench.media.audio import Recording
    from bench.tasks.base import Metric, Scores, Task
    from bench.tasks.timeline import Mark, Timeline

# Imported on first use, so that `bench --help` stays quick.
_HOMES = {
    "Chords": "bench.annotations.chords",
    "Dataset": "bench.data",
    "Example": "bench.data",
    "ExternalCommand": "bench.external",
    "ExternalScript": "bench.environments.script",
    "InputError": "bench.errors",
    "Item": "bench.data",
    "Mark": "bench.tasks.timeline",
    "Timeline": "bench.tasks.timeline",
    "Metric": "bench.tasks.base",
    "Scores": "bench.tasks.base",
    "Task": "bench.tasks.base",
    "Recording": "bench.media.audio",
    "cached": "bench.cache",
    "note": "bench.journal",
    "run": "bench.api.measuring",
    "score": "bench.api.measuring",
    "tune": "bench.api.measuring",
    "fit": "bench.api.models",
    "predict": "bench.api.models",
    "compare": "bench.api.stored",
    "items": "bench.api.stored",
    "predictions": "bench.api.stored",
    "rm": "bench.api.stored",
    "runs": "bench.api.stored",
    "show": "bench.api.stored",
    "cite": "bench.api.presenting",
    "inspect": "bench.api.presenting",
    "table": "bench.api.presenting",
    "describe": "bench.api.listing",
    "check_plugin": "bench.contract.checking",
}
__all__ = list(_HOMES)

loaded_code.watch_imports()


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("mir-bench")
    if name not in _HOMES:
        raise AttributeError(f"module 'bench' has no attribute '{name}'")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
