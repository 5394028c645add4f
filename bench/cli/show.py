"""usage: bench show RUN [worst=N] [--json]

A stored run's scores, notes and worst items, and the command that repeats it. RUN is an id (or its start or
end), a name or a folder. Given a file of `bench fit`, it says what that model is and was fitted on.

  worst=N   how many items to list. Default: 5
"""

from pathlib import Path

from bench.cli.arguments import Arguments
from bench.cli.report import show_notes, show_scores
from bench.config.grammar import as_typed
from bench.display.console import plain, print_table
from bench.errors import InputError
from bench.models.model_file import ModelFacts, is_model, read_facts
from bench.results import Result, finding
from bench.results.details import WORST_ITEMS, details


def main(arguments: Arguments) -> int:
    worst = arguments.count("worst") or WORST_ITEMS
    names = arguments.runs()
    arguments.finish()
    if not names:
        raise InputError("Name a run to show. `bench runs` lists them.")
    for name in names:
        if is_model(Path(name)):
            _show_model(read_facts(Path(name)), arguments)
        else:
            for run in finding.find_runs(name):
                _show_run(run, worst, arguments)
    return 0


def _show_run(run: Result, worst: int, arguments: Arguments) -> None:
    record = details(run, worst)
    arguments.emit(record)
    if arguments.json:
        return
    facts = {"run": run.run_id, "name": run.name, "tags": ", ".join(run.tags), "made": run.created}
    _show_facts(facts | {"sweep": run.sweep_id, "commit": run.versions.get("commit")}, arguments)
    show_scores(run, arguments)
    show_notes(run, arguments.console)
    rows = [
        [item["id"], item["score"], *[item["error"]] * bool(run.failed)] for item in record["worst_items"]
    ]
    arguments.console.print()
    print_table(["worst items", run.headline, *["error"] * bool(run.failed)], rows)
    repeat = record["command"] or "No command repeats it: it was made from objects in Python."
    arguments.console.print(plain(f"\n{repeat}\n"))


def _show_model(model: ModelFacts, arguments: Arguments) -> None:
    arguments.emit(model.summary())
    if not arguments.json:
        training = f"{len(model.trained_on.items)} items of {model.trained_on.dataset}"
        facts = {"model": model.method, "task": model.task, "made": model.created, "fitted on": training}
        facts |= {f"method.{key}": as_typed(value) for key, value in model.config.items()}
        _show_facts(facts | {"command": "" if model.in_python else model.command}, arguments)


def _show_facts(facts: dict[str, str | None] | dict[str, str], arguments: Arguments) -> None:
    arguments.console.print(plain("".join(f"{key}: {value}\n" for key, value in facts.items() if value)))
