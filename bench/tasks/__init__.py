"""Tasks: each module has a task's input and output types, its metrics and its file formats."""

import importlib
from typing import TYPE_CHECKING

from bench.errors import unknown

if TYPE_CHECKING:
    from bench.tasks.base import AnyTask

TASK_NAMES = ("chords", "boundaries", "styles", "drums", "parts")


def get_task(name: str) -> "AnyTask":
    if name not in TASK_NAMES:
        raise unknown("task", name, TASK_NAMES)
    return importlib.import_module(f"bench.tasks.{name}").TASK
