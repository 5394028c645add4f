"""usage: bench list [--json]

Lists the methods and datasets, with the reason for each one that is not ready.
"""

from typing import Any

from bench.cli.arguments import Arguments
from bench.config import registry


def main(arguments: Arguments) -> int:
    arguments.finish()
    methods = [
        {"name": entry.name, "task": entry.task, "role": entry.about.get("role")}
        | _availability([entry.why_unavailable()])
        for entry in sorted(registry.entries("method"), key=lambda entry: (entry.task, entry.name))
    ]
    by_name: dict[str, list[registry.Entry]] = {}
    for entry in registry.entries("dataset"):
        by_name.setdefault(entry.name, []).append(entry)
    datasets = []
    for name, entries in sorted(by_name.items()):
        reasons = {entry.task: entry.why_unavailable() for entry in entries}
        ready = [task for task, reason in reasons.items() if reason is None]
        datasets.append(
            {"name": name, "tasks": list(reasons), "available_tasks": ready}
            | _availability([*reasons.values()])
        )
    if arguments.json:
        arguments.emit({"methods": methods, "datasets": datasets})
        return 0
    from bench.display.console import out, print_table

    rows = [(m["name"], m["task"], m["role"], _status(m)) for m in methods]
    print_table(("method", "task", "role", "status"), rows)
    out.print()
    print_table(
        ("dataset", "tasks", "status"), [(d["name"], ", ".join(d["tasks"]), _status(d)) for d in datasets]
    )
    return 0


def _availability(reasons: list[str | None]) -> dict[str, Any]:
    return {"available": None in reasons, "reason": next(filter(None, reasons), None)}


def _status(row: dict[str, Any]) -> str:
    if row["reason"] is None:
        return "ready"
    if row["available"]:
        return f"ready for {', '.join(row['available_tasks'])}; otherwise {row['reason']}"
    return f"unavailable: {row['reason']}"
