"""How `run` and `score` show results."""

from collections.abc import Sequence

from bench.cli.arguments import Arguments
from bench.console import print_table, say
from bench.paths import results_folder
from bench.results import Result, flatten

_LISTED_NOTES = 12


def report(result: Result, arguments: Arguments, *, with_scores: bool = True) -> None:
    arguments.emit(result.summary())
    for item in result.failed:
        say(f"Failed, and counted as a miss: {item.id}: {item.error}")
    for text in result.notes[:_LISTED_NOTES]:
        say(f"Note: {text}")
    if len(result.notes) > _LISTED_NOTES:
        say(f"{len(result.notes) - _LISTED_NOTES} more notes are in result.json.")
    if with_scores:
        title = f"{result.method} on {result.dataset}: {len(result.items)} items, {len(result.failed)} failed"
        rows = [(name, value, _interval(result, name)) for name, value in result.metrics.items()]
        print_table(("metric", "score", "95% interval"), rows, title=title, console=arguments.console)
    say(f"Saved {results_folder() / result.run_id}")


def report_sweep(sweep: Sequence[Result], arguments: Arguments) -> None:
    """One table for each task, with a column for each config key that varies."""
    for task in dict.fromkeys(result.task for result in sweep):
        runs = [result for result in sweep if result.task == task]
        configs = [flatten(result.config) for result in runs]
        keys = dict.fromkeys(key for config in configs for key in config if not key.endswith(".name"))
        varied = [key for key in keys if len({repr(config[key]) for config in configs if key in config}) > 1]
        shown = list(dict.fromkeys(name for result in runs for name in result.shown))
        rows = [
            [result.method, result.dataset]
            + [None if config.get(key) is None else str(config[key]) for key in varied]
            + [result.metrics.get(name) for name in shown]
            + [_interval(result, result.headline), len(result.failed), result.run_id]
            for result, config in zip(runs, configs, strict=True)
        ]
        header = ["method", "dataset", *varied, *shown, f"95% ({runs[0].headline})", "failed", "run"]
        print_table(header, rows, title=f"{task}, sweep {runs[0].sweep_id}", console=arguments.console)


def _interval(result: Result, metric: str) -> str:
    return "{:.4f} to {:.4f}".format(*result.intervals[metric]) if metric in result.intervals else ""
