"""usage: bench data check|download dataset=D [task=T] [dataset.KEY=V ...] [limit=N] [--json]

check      says what is present, missing, damaged or out of step with its labels.
           Exits 1 if items fail, 2 if the dataset cannot run
download   fetches what is public into the dataset's folder under BENCH_DATA, or dataset.root
"""

from functools import partial
from typing import Any

from rich.progress import track

from bench.cli.arguments import Arguments
from bench.config import registry
from bench.config.building import build
from bench.config.entry import Entry
from bench.config.overrides import Overrides, from_words
from bench.config.resolving import resolve_alone
from bench.display.console import err, plain, say
from bench.errors import InputError, unknown
from bench.executors import attempt
from bench.journal import journalled
from bench.running import jobs
from bench.running.folds import tested_items
from bench.running.item_run import ItemRun
from bench.spec.about import DatasetAbout


def main(arguments: Arguments) -> int:
    actions = arguments.positional()
    if actions not in (["check"], ["download"]):
        raise unknown("action", " ".join(actions), ("check", "download"))
    name, task, limit = arguments.required("dataset"), arguments.option("task"), arguments.count("limit")
    overrides = from_words(arguments.rest())
    registry.find("dataset", name, task)
    entries = [entry for entry in registry.datasets() if entry.name == name and task in (None, entry.task)]
    # A task that joined a released dataset is checked when named, so that the old command keeps its output.
    entries = [entry for entry in entries if task or not entry.about.only_with_task] or entries
    if actions == ["download"]:
        build(entries[0], resolve_alone(entries[0], overrides)).download()
        return 0
    reports = []
    for entry in entries:
        report: dict[str, Any] = {"dataset": name, "task": entry.task}
        try:
            report |= _check(entry, overrides, limit)
        except InputError as error:
            report |= {"available": False, "reason": str(error)}
        reports.append(report)
    if name in [entry.name for entry in registry.datasets_for_any_task()]:
        # Its labels are for some tasks, and that they fit no other is no fault.
        reports = [r for r in reports if r["available"] and len(r["failed"]) < r["n_items"]] or reports
    for report in reports:
        _show(report, arguments)
    statuses = [int(bool(report["failed"])) if report["available"] else 2 for report in reports]
    # A dataset that serves several tasks is usable if it runs for any of them.
    return max((status for status in statuses if status < 2), default=2)


def _check(entry: Entry[DatasetAbout], overrides: Overrides, limit: int | None) -> dict[str, Any]:
    dataset = build(entry, resolve_alone(entry, overrides))
    with journalled() as journal:
        items = tested_items(dataset, limit)
    failed, warnings = {}, journal.lines()
    # Rendering a whole dataset takes minutes, and tells nothing about the user's files that a run would not.
    checked = items if entry.about.audio != "rendered" else []
    for item in track(checked, "Checking", console=err, transient=True, disable=not err.is_terminal):
        loaded = ItemRun(item).after(attempt(partial(jobs.load, dataset, ItemRun(item))))
        if loaded.failure:
            failed[item.id] = loaded.failure.message
        else:
            warnings += [f"{item.id}: {text}" for text in loaded.journal.lines()]
    warnings += dataset.check()
    return {"available": True, "n_items": len(items), "failed": failed, "warnings": warnings}


def _show(report: dict[str, Any], arguments: Arguments) -> None:
    arguments.emit(report)
    subject = f"{report['dataset']} ({report['task']})"
    if not report["available"]:
        say(f"{subject} cannot run: {report['reason']}")
        return
    lines = [f"{subject}: {report['n_items']} items, {len(report['failed'])} failing"]
    lines += [f"  Fails: {name}: {error}" for name, error in report["failed"].items()]
    lines += [f"  Warning: {text}" for text in report["warnings"]]
    arguments.console.print(plain("\n".join(lines)))
