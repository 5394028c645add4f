"""usage: bench list [task=T] [method=M] [dataset=D] [--mirdata] [--json]

Lists the tasks, methods and datasets, with the reason for each one that is not ready.

  task=T      only those of this task
  method=M    instead, describe this method, with its fields, their defaults and their meaning
  dataset=D   likewise for a dataset. The bare name of a task, a method or a dataset will do too
  --mirdata   instead, the datasets of mirdata that suit each task, for dataset=mirdata dataset.id=NAME
"""

from typing import Any

from bench.cli.arguments import Arguments
from bench.config import mirdata_catalogue, registry
from bench.config.catalogue import catalogue
from bench.errors import unknown


def main(arguments: Arguments) -> int:
    task = arguments.option("task")
    wants_mirdata = arguments.flag("--mirdata")
    method = arguments.option("method")
    dataset = arguments.option("dataset")
    for name in arguments.positional():
        kind = _kind_of(name)
        if kind == "task":
            task = name
        elif kind == "dataset":
            dataset = name
        else:
            method = name
    arguments.finish()

    if wants_mirdata:
        _list_mirdata(task, arguments)
    elif method or dataset:
        _describe(method, dataset, task, arguments)
    else:
        _list_catalogue(task, arguments)
    return 0


def _kind_of(name: str) -> str:
    """What a bare name stands for. If several things have it, the last of these kinds wins."""
    kinds = {}
    for kind in ("task", "dataset", "method"):
        for entry in registry.entries(kind):
            kinds[entry.name] = kind
    if name not in kinds:
        raise unknown("name", name, kinds)
    return kinds[name]


def _list_catalogue(task: str | None, arguments: Arguments) -> None:
    listed = catalogue(task)
    if arguments.json:
        arguments.emit(listed)
        return
    from bench.display.console import out, print_table

    task_rows = []
    for row in listed["tasks"]:
        added_metrics = ", ".join(row["added_metrics"]) or None
        task_rows.append((row["name"], row["description"], added_metrics, _status(row)))
    print_table(("task", "description", "added metrics", "status"), task_rows)
    out.print()

    method_rows = [(row["name"], row["task"], row["role"], _status(row)) for row in listed["methods"]]
    print_table(("method", "task", "role", "status"), method_rows)
    out.print()

    dataset_rows = [(row["name"], ", ".join(row["tasks"]), _status(row)) for row in listed["datasets"]]
    print_table(("dataset", "tasks", "status"), dataset_rows)


def _list_mirdata(wanted_task: str | None, arguments: Arguments) -> None:
    from bench.display.console import print_table

    if wanted_task:
        task_names = [wanted_task]
    else:
        task_names = registry.task_names()
    records = []
    rows = []
    for task_name in task_names:
        task = registry.find("task", task_name)
        for dataset_id, annotations in mirdata_catalogue.suitable(task.about.mirdata).items():
            records.append({"task": task.name, "id": dataset_id, "annotations": annotations})
            rows.append((task.name, dataset_id, ", ".join(annotations)))
    if arguments.json:
        arguments.emit({"mirdata": records})
    else:
        print_table(("task", "dataset.id", "dataset.annotation"), rows)


def _describe(method: str | None, dataset: str | None, task: str | None, arguments: Arguments) -> None:
    from bench.config.describing import describe_chosen

    for record in describe_chosen(method, dataset, task):
        if arguments.json:
            arguments.emit(record)
        else:
            _print_about(record)
            _print_fields(record["fields"])


def _print_about(record: dict[str, Any]) -> None:
    from bench.display.console import out, plain

    heading = f"{record['name']}: a {record['kind']} for {record['task']}, {_status(record)}"
    out.print(plain(heading), style="bold")
    text = ""
    if record["description"]:
        text += f"{record['description']}\n"
    for key, value in record["about"].items():
        if isinstance(value, str) and key not in ("task", "folder"):
            label = key.replace("_", " ")
            text += f"{label}: {value}\n"
    out.print(plain(text))


def _print_fields(fields: list[dict[str, Any]]) -> None:
    from bench.config.grammar import as_typed
    from bench.display.console import out, print_table

    if not fields:
        return
    rows = []
    for field in fields:
        if field["required"]:
            default = "required"
        else:
            default = as_typed(field["default"], type(field["default"]))
        rows.append((field["key"], default, field["type"], field["meaning"]))
    print_table(("field", "default", "type", "meaning"), rows)
    out.print()


def _status(row: dict[str, Any]) -> str:
    if row["reason"] is None:
        return "ready"
    if row["available"]:
        return f"ready for {', '.join(row['available_tasks'])}; otherwise {row['reason']}"
    return f"unavailable: {row['reason']}"
