"""The tasks, methods and datasets, and which are ready. Imports none of them but plug-ins."""

from typing import Any

from bench.config import registry


def catalogue(task: str | None = None) -> dict[str, list[dict[str, Any]]]:
    """What `bench list --json` prints."""
    tasks = [registry.find("task", name) for name in ([task] if task else registry.task_names())]
    added = registry.entries("metric")
    task_rows = [
        {"name": entry.name, "description": entry.about.get("description")}
        | {"added_metrics": [metric.name for metric in added if metric.task == entry.name]}
        | availability([entry.why_unavailable()])
        for entry in tasks
    ]
    methods = [
        {"name": entry.name, "task": entry.task, "role": entry.about.get("role")}
        | availability([entry.why_unavailable()])
        for entry in sorted(registry.entries("method"), key=lambda entry: (entry.task, entry.name))
        if task in (None, entry.task)
    ]
    by_name: dict[str, list[registry.Entry]] = {}
    for entry in registry.entries("dataset"):
        if task in (None, entry.task):
            by_name.setdefault(entry.name, []).append(entry)
    datasets = []
    for name, entries in sorted(by_name.items()):
        reasons = {entry.task: entry.why_unavailable() for entry in entries}
        ready = [name for name, reason in reasons.items() if reason is None]
        datasets.append(
            {"name": name, "tasks": list(reasons), "available_tasks": ready}
            | availability([*reasons.values()])
        )
    return {"methods": methods, "datasets": datasets, "tasks": task_rows}


def availability(reasons: list[str | None]) -> dict[str, Any]:
    return {"available": None in reasons, "reason": next(filter(None, reasons), None)}
