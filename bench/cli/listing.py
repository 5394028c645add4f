"""usage: bench list [task=T] [--mirdata] [--json]

Lists the tasks, methods and datasets, with the reason for each one that is not ready.

  task=T      only those of this task
  --mirdata   instead, the datasets of mirdata that suit each task, for dataset=mirdata dataset.id=NAME
"""

from typing import Any

from bench.cli.arguments import Arguments
from bench.config import mirdata_catalogue, registry


def main(arguments: Arguments) -> int:
    wanted, of_mirdata = arguments.option("task"), arguments.flag("--mirdata")
    arguments.finish()
    tasks = [registry.find("task", name) for name in ([wanted] if wanted else registry.task_names())]
    if of_mirdata:
        _list_mirdata(tasks, arguments)
        return 0
    added = registry.entries("metric")
    task_rows: list[dict[str, Any]] = [
        {"name": task.name, "description": task.about.get("description")}
        | {"added_metrics": [metric.name for metric in added if metric.task == task.name]}
        | _availability([task.why_unavailable()])
        for task in tasks
    ]
    methods = [
        {"name": entry.name, "task": entry.task, "role": entry.about.get("role")}
        | _availability([entry.why_unavailable()])
        for entry in sorted(registry.entries("method"), key=lambda entry: (entry.task, entry.name))
        if wanted in (None, entry.task)
    ]
    by_name: dict[str, list[registry.Entry]] = {}
    for entry in registry.entries("dataset"):
        if wanted in (None, entry.task):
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
        arguments.emit({"methods": methods, "datasets": datasets, "tasks": task_rows})
        return 0
    from bench.display.console import out, print_table

    described = [
        (t["name"], t["description"], ", ".join(t["added_metrics"]) or None, _status(t)) for t in task_rows
    ]
    print_table(("task", "description", "added metrics", "status"), described)
    out.print()
    rows = [(m["name"], m["task"], m["role"], _status(m)) for m in methods]
    print_table(("method", "task", "role", "status"), rows)
    out.print()
    print_table(
        ("dataset", "tasks", "status"), [(d["name"], ", ".join(d["tasks"]), _status(d)) for d in datasets]
    )
    return 0


def _list_mirdata(tasks: list[registry.Entry], arguments: Arguments) -> None:
    from bench.display.console import print_table

    rows: list[dict[str, Any]] = [
        {"task": task.name, "id": name, "annotations": offered}
        for task in tasks
        for name, offered in mirdata_catalogue.suitable(task.about.get("mirdata", ())).items()
    ]
    arguments.emit({"mirdata": rows})
    if not arguments.json:
        table = [(row["task"], row["id"], ", ".join(row["annotations"])) for row in rows]
        print_table(("task", "dataset.id", "dataset.annotation"), table)


def _availability(reasons: list[str | None]) -> dict[str, Any]:
    return {"available": None in reasons, "reason": next(filter(None, reasons), None)}


def _status(row: dict[str, Any]) -> str:
    if row["reason"] is None:
        return "ready"
    if row["available"]:
        return f"ready for {', '.join(row['available_tasks'])}; otherwise {row['reason']}"
    return f"unavailable: {row['reason']}"
