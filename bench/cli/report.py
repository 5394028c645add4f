"""How commands show results."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rich.console import Console

from bench.cli.arguments import Arguments
from bench.display.console import err, plain, print_table, say
from bench.display.tables import Table, span
from bench.paths import results_folder, write_text
from bench.results import Result
from bench.results.comparison import varying_keys
from bench.spec.values import value_text

_LISTED_NOTES = 12


def report(result: Result, arguments: Arguments, *, with_scores: bool = True) -> None:
    arguments.emit(result.summary())
    report_failures(result)
    show_notes(result, err, _LISTED_NOTES)
    if result.why_unmeasured:
        say(f"Error: {result.why_unmeasured}")
    elif with_scores:
        show_scores(result, arguments)
    say(f"Saved {results_folder() / result.run_id}")


def show_notes(result: Result, console: Console, most: int | None = None) -> None:
    for text in result.notes[:most]:
        console.print(plain(f"Note: {text}"))
    if most and len(result.notes) > most:
        console.print(plain(f"{len(result.notes) - most} more notes: bench show {result.run_id}"))


def show_scores(result: Result, arguments: Arguments) -> None:
    title = f"{result.method} on {result.dataset}: {len(result.items)} items, {len(result.failed)} failed"
    rows = [(name, value, span(result.intervals.get(name))) for name, value in result.metrics.items()]
    print_table(("metric", "score", "95% interval"), rows, title=title, console=arguments.console)
    arguments.console.print(plain("\n".join(_remarks(result))))
    if result.seen_in_training:
        seen = f"{sum(result.seen_in_training.values())} of these {len(result.items)} items"
        arguments.console.print(plain(f"Warning: the model was trained on {seen}."))
    if result.tuning:
        _show_tuning(result.tuning, arguments)


def _show_tuning(tuning: dict[str, Any], arguments: Arguments) -> None:
    def words(choice: dict[str, Any]) -> str:
        return " ".join(f"{key}={value_text(value)}" for key, value in choice.items())

    rows = [
        (number, words(fold["choice"]), fold["validation_score"], fold["test_score"], len(fold["test_items"]))
        for number, fold in enumerate(tuning["folds"], 1)
    ]
    arguments.console.print()
    title = f"Chosen by {tuning['metric']}, without each fold's test items"
    print_table(
        ("fold", "choice", "validation", "test", "items"), rows, title=title, console=arguments.console
    )
    if (gap := tuning["gap"]) is not None:
        best = tuning["sweep_best"]
        lines = (
            f"Tuned: {tuning['score']:.4f}. This is the score to report.",
            f"Best of the sweep: {best['score']:.4f} with {words(best['choice'])}. Gap: {gap:+.4f}.",
            "That one is picked on the test items. Its setting is the one to give `bench fit`.",
        )
        arguments.console.print(plain("\n".join(lines)))


def deliver(text: str, out: Path | None, arguments: Arguments) -> None:
    """A document, into a file or else printed as it is."""
    if out:
        write_text(out, text)
        say(f"Wrote {out}")
    else:
        safe = text.encode(errors="backslashreplace").decode()
        print(safe, end="", file=sys.stderr if arguments.json else sys.stdout)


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
        if any(key.startswith("method.") and key != "method.seed" for key in swept):
            say("The best row is picked on the test items, which flatters it. `bench tune` avoids that.")
    if len(sweep) > 1:
        say(f"For paired tests: bench compare {sweep[0].sweep_id}")


def show_tables(tables: Sequence[Table], arguments: Arguments) -> None:
    for table in tables:
        print_table(table.header, table.rows, title=table.title, console=arguments.console)
        arguments.console.print()
