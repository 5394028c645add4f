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
from bench.config.entry import Entry
from bench.errors import unknown
from bench.spec.about import TaskAbout


def main(arguments: Arguments) -> int:
    wanted, of_mirdata = arguments.option("task"), arguments.flag("--mirdata")
    method, dataset = arguments.option("method"), arguments.option("dataset")
    for name in arguments.positional():
        kinds = {
            entry.name: kind for kind in ("task", "dataset", "method") for entry in registry.entries(kind)
        }
        if name not in kinds:
            raise unknown("name", name, kinds)
        given = {"task": wanted, "dataset": dataset, "method": method} | {kinds[name]: name}
        wanted, dataset, method = given.values()
    arguments.finish()
    if of_mirdata:
        _list_mirdata(
            [registry.find("task", n) for n in ([wanted] if wanted else registry.task_names())], arguments
        )
        return 0
    if method or dataset:
        from bench.config.describing import describe_chosen

        for record in describe_chosen(method, dataset, wanted):
            _describe(record, arguments)
        return 0
    found = catalogue(wanted)
    methods, datasets, task_rows = found["methods"], found["datasets"], found["tasks"]
    if arguments.json:
        arguments.emit(found)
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


def _list_mirdata(tasks: list[Entry[TaskAbout]], arguments: Arguments) -> None:
    from bench.display.console import print_table

    rows: list[dict[str, Any]] = [
        {"task": task.name, "id": name, "annotations": offered}
        for task in tasks
        for name, offered in mirdata_catalogue.suitable(task.about.mirdata).items()
    ]
    arguments.emit({"mirdata": rows})
    if not arguments.json:
        table = [(row["task"], row["id"], ", ".join(row["annotations"])) for row in rows]
        print_table(("task", "dataset.id", "dataset.annotation"), table)


def _describe(record: dict[str, Any], arguments: Arguments) -> None:
    from bench.config.grammar import as_typed
    from bench.display.console import out, plain, print_table

    arguments.emit(record)
    if arguments.json:
        return
    out.print(
        plain(f"{record['name']}: a {record['kind']} for {record['task']}, {_status(record)}"), style="bold"
    )
    facts = {k: v for k, v in record["about"].items() if isinstance(v, str) and k not in ("task", "folder")}
    lines = [record["description"], *(f"{key.replace('_', ' ')}: {text}" for key, text in facts.items())]
    out.print(plain("".join(f"{line}\n" for line in lines if line)))
    rows = [
        (
            f["key"],
            "required" if f["required"] else as_typed(f["default"], type(f["default"])),
            f["type"],
            f["meaning"],
        )
        for f in record["fields"]
    ]
    if rows:
        print_table(("field", "default", "type", "meaning"), rows)
        out.print()


def _status(row: dict[str, Any]) -> str:
    if row["reason"] is None:
        return "ready"
    if row["available"]:
        return f"ready for {', '.join(row['available_tasks'])}; otherwise {row['reason']}"
    return f"unavailable: {row['reason']}"
