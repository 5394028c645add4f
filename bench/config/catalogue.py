"""The tasks, methods and datasets, and which are ready. Imports none of them but plug-ins."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from bench.config import registry

Row = dict[str, Any]


def catalogue(task: str | None = None) -> dict[str, list[Row]]:
    """What `bench list --json` prints."""
    task_rows = _task_rows(task)
    return {"methods": _method_rows(task), "datasets": _dataset_rows(task), "tasks": task_rows}


def availability(reasons: Sequence[str | None]) -> Row:
    """From why it is unavailable for each of its tasks, with None where it is ready."""
    for reason in reasons:
        if reason:
            return {"available": None in reasons, "reason": reason}
    return {"available": True, "reason": None}


def _task_rows(wanted: str | None) -> list[Row]:
    names = [wanted] if wanted else registry.task_names()
    metrics = registry.metrics()
    rows = []
    for name in names:
        entry = registry.find_task(name)
        added = [metric.name for metric in metrics if metric.task == name]
        row = {"name": name, "description": entry.about.description or None, "added_metrics": added}
        rows.append(row | availability([entry.why_unavailable()]))
    return rows


def _method_rows(task: str | None) -> list[Row]:
    rows = []
    for entry in sorted(registry.methods(), key=lambda entry: (entry.task, entry.name)):
        if task in (None, entry.task):
            row = {"name": entry.name, "task": entry.task, "role": entry.about.role or None}
            rows.append(row | availability([entry.why_unavailable()]))
    return rows


def _dataset_rows(task: str | None) -> list[Row]:
    reasons: dict[str, dict[str, str | None]] = defaultdict(dict)
    for entry in registry.datasets():
        if task in (None, entry.task):
            reasons[entry.name][entry.task] = entry.why_unavailable()
    rows = []
    for name, by_task in sorted(reasons.items()):
        ready = [served for served, reason in by_task.items() if reason is None]
        row = {"name": name, "tasks": list(by_task), "available_tasks": ready}
        rows.append(row | availability(list(by_task.values())))
    return rows
