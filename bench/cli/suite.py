"""usage: bench suite [method=M | model=FILE] [key=value ...] [--plan] [export=DIR] [--json]

With a method: runs it on each ranked table of its task for which this machine has data, and prints each
table with the method among the committed results. With no data at all, it runs on demo.
Alone: makes every committed result again. The same command resumes.

  method.KEY=V    a field of the method, as for bench run. So are jobs=, timeout=, tracking= and executor=
  dataset=D       only this dataset's tables. With a method, dataset.root=PATH then says where it lies
  task=T          alone: only this task's results
  --plan          list the runs with their expected cost, and run nothing
  export=DIR      add the new results to those in DIR/results/, to commit them
"""

from collections.abc import Mapping, Sequence
from pathlib import Path

from bench.cli import suite_report
from bench.cli.arguments import Arguments
from bench.cli.report import exit_status, report_failures
from bench.config.overrides import Overrides, split_overrides
from bench.display.console import say
from bench.errors import InputError, unknown
from bench.leaderboard import export, sources
from bench.paths import results_folder
from bench.results import Result
from bench.spec.run_spec import says_how_to_run
from bench.suite.making import Progress, make
from bench.suite.papers import papers
from bench.suite.placing import place
from bench.suite.steps import Step, committed_steps, method_steps


def main(arguments: Arguments) -> int:
    only_plan, export_to, task = arguments.flag("--plan"), arguments.path("export"), arguments.option("task")
    words, committed = split_overrides(arguments.rest()), sources.shipped()
    has_method, progress = bool(words.keys() & {"method", "model"}), Progress()
    if has_method:
        steps = method_steps(Overrides(words), committed)
        if task not in (None, steps[0].task):
            raise InputError(f"The method is for {steps[0].task}, not {task}.")
    else:
        steps = _steps_again(task, words, committed)
        for step in steps:
            if step.spec:
                step.result = progress.find(step.spec)
    if only_plan:
        suite_report.plan(steps, arguments)
        return 0
    waiting = [step for step in steps if not (step.why_skipped or step.result)]
    if done := sum(step.result is not None for step in steps):
        say(f"{done} runs are already done, by this code and on these files. {len(waiting)} are left.")
    for number, step in enumerate(make(waiting), 1):
        say(f"{'Done' if step.result else 'Stopped'}, {number} of {len(waiting)}: {step.command}")
        if step.result:
            report_failures(step.result)
            if step.spec and not has_method:
                progress.record(step.spec, step.result)
    if has_method:
        for step in steps:
            suite_report.table(step, place(step.result, step.committed) if step.result else None, arguments)
    else:
        suite_report.changes(steps, arguments)
    suite_report.skipped(steps)
    if not (finished := [step.result for step in steps if step.result]):
        raise InputError("Nothing could run on this machine.")
    if export_to:
        _add_to(export_to, finished)
    return max(exit_status(finished), int(any(step.why_skipped for step in waiting)))


def _steps_again(task: str | None, words: Mapping[str, str], committed: Sequence[Result]) -> list[Step]:
    for field, name in (("task", task), ("dataset", words.get("dataset"))):
        known = [getattr(result, field) for result in committed]
        if name is not None and name not in known:
            raise unknown(f"{field} of a committed result", name, known)
        committed = [result for result in committed if name in (None, getattr(result, field))]
    settings = {key: value for key, value in words.items() if key != "dataset"}
    if stray := next((key for key in settings if not says_how_to_run(key)), None):
        raise InputError(f"{stray}= would change the results. Add method=M to try it on one method.")
    return list(committed_steps(Overrides(settings), committed))


def _add_to(folder: Path, finished: Sequence[Result]) -> None:
    places = [*filter(Path.exists, [folder / "results"]), *(results_folder() / r.run_id for r in finished)]
    stored = sources.newest(entry for path in places for entry in sources.from_path(path))
    export.export([entry.result for entry in stored], papers(), folder)
    say(f"Wrote {len(finished)} results to {folder / 'results'}, which now holds {len(stored)}.")
