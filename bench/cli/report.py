"""How commands show results."""

from collections.abc import Sequence

from bench.cli.arguments import Arguments
from bench.display.console import plain, print_table, say
from bench.display.tables import Table, span
from bench.paths import results_folder
from bench.results import Result
from bench.results.comparison import value_text, varying_keys

_LISTED_NOTES = 12


def report(result: Result, arguments: Arguments, *, with_scores: bool = True) -> None:
    arguments.emit(result.summary())
    report_failures(result)
    for text in result.notes[:_LISTED_NOTES]:
        say(f"Note: {text}")
    if len(result.notes) > _LISTED_NOTES:
        say(f"{len(result.notes) - _LISTED_NOTES} more notes are in result.json.")
    if result.why_unmeasured:
        say(f"Error: {result.why_unmeasured}")
    elif with_scores:
        title = f"{result.method} on {result.dataset}: {len(result.items)} items, {len(result.failed)} failed"
        rows = [(name, value, span(result.intervals.get(name))) for name, value in result.metrics.items()]
        print_table(("metric", "score", "95% interval"), rows, title=title, console=arguments.console)
        arguments.console.print(plain("\n".join(_remarks(result))))
    say(f"Saved {results_folder() / result.run_id}")


def exit_status(finished: Sequence[Result]) -> int:
    return 2 if any(r.why_unmeasured for r in finished) else int(any(r.failed for r in finished))


def _remarks(result: Result) -> list[str]:
    """What a reader needs beside the headline score."""
    remarks = []
    if reason := result.no_interval.get(result.headline):
        remarks.append(f"{result.headline} has no interval: {reason}")
    if result.floor is not None:
        remarks.append(f"Floor of {result.headline}: {result.floor:.4f} ({result.floor_answer})")
    if result.ceiling is not None:
        remarks.append(f"Ceiling of {result.headline}: {result.ceiling:.4f}")
    return remarks


def report_failures(result: Result) -> None:
    for item in result.failed:
        say(f"Failed, and counted as a miss: {item.id}: {item.error}")


def report_sweep(sweep: Sequence[Result], arguments: Arguments) -> None:
    """One table for each task, with a column for each config key that varies."""
    for task in dict.fromkeys(result.task for result in sweep):
        runs = [result for result in sweep if result.task == task]
        configs = [result.settings for result in runs]
        by_method = [[c for c in configs if c["method"] == name] for name in {run.method for run in runs}]
        swept = {key for own in by_method for key in varying_keys(own)}
        varied = [key for key in varying_keys(configs) if key in swept and key != "dataset"]
        shown = list(dict.fromkeys(name for result in runs for name in result.shown))
        rows = [
            [result.method, result.dataset]
            + [value_text(config[key]) if key in config else None for key in varied]
            + [result.metrics.get(name) for name in shown]
            + [span(result.intervals.get(result.headline)), len(result.failed), result.run_id]
            for result, config in zip(runs, configs, strict=True)
        ]
        header = ["method", "dataset", *varied, *shown, f"95% ({runs[0].headline})", "failed", "run"]
        print_table(header, rows, title=f"{task}, sweep {runs[0].sweep_id}", console=arguments.console)
        if len({(result.data_fingerprint, result.headline) for result in runs}) == 1:
            arguments.console.print(plain("\n".join(_remarks(runs[0]))))
    if len(sweep) > 1:
        say(f"For paired tests: bench compare {sweep[0].sweep_id}")


def show_tables(tables: Sequence[Table], arguments: Arguments) -> None:
    for table in tables:
        print_table(table.header, table.rows, title=table.title, console=arguments.console)
        arguments.console.print()
