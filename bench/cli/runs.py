"""usage: bench runs [task=T] [method=M] [dataset=D] [name=X] [tags=A,B] [limit=N] [--json]

Lists the stored runs, oldest first.

  task=, method=, dataset=, name=   keep the runs with one of these values, as in method=chord_*,hpss_tuning
  tags=A,B                          keep the runs with all of these tags
  limit=N                           only the newest N
"""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from bench.cli.arguments import Arguments
from bench.display.console import print_table, say
from bench.display.tables import span
from bench.results import Result, finding, stored_folders
from bench.results.details import overview

Row = TypeVar("Row")


def main(arguments: Arguments) -> int:
    filters = arguments.options(finding.FILTERS)
    limit = arguments.count("limit")
    arguments.finish()

    runs = finding.matching(finding.each_stored(warn=True), **filters)
    if arguments.json:
        _print_lines(_newest_rows(runs, _json_line, limit))
    else:
        _print_rows(_newest_rows(runs, _table_row, limit))
    return 0


def _newest_rows(runs: Iterable[Result], to_row: Callable[[Result], Row], limit: int | None) -> list[Row]:
    """Oldest first. Only its row is kept of each run, since many thousands may be stored."""
    dated_rows = [(run.created, to_row(run)) for run in runs]
    dated_rows.sort(key=lambda dated_row: dated_row[0])
    if limit:
        dated_rows = dated_rows[-limit:]
    return [row for _, row in dated_rows]


def _json_line(run: Result) -> str:
    return json.dumps(overview(run))


def _table_row(run: Result) -> dict[str, object]:
    method = run.method
    if run.spec.kind == "tuning":
        method += " (tuned)"
    return {
        "run": run.run_id,
        "name": run.name,
        "method": method,
        "dataset": run.dataset,
        "settings": _settings_text(run) or None,
        "metric": run.headline,
        "score": run.metrics.get(run.headline),
        "95% interval": span(run.intervals.get(run.headline)),
        "failed": len(run.failed) or None,
        "tags": ", ".join(run.tags) or None,
    }


def _settings_text(run: Result) -> str:
    """What its command sets besides the method and the dataset."""
    if run.is_from_files:
        return ""
    settings = []
    for key, value in run.spec.words().items():
        if key not in ("method", "dataset"):
            settings.append(f"{key}={value}")
    return " ".join(settings)


def _print_lines(lines: Sequence[str]) -> None:
    if not lines:
        _say_none_found()
        return
    print("\n".join(lines))


def _print_rows(rows: Sequence[dict[str, object]]) -> None:
    """A column that is empty in every row is left out."""
    if not rows:
        _say_none_found()
        return
    header = []
    for column in rows[0]:
        if any(row[column] is not None for row in rows):
            header.append(column)
    cells = []
    for row in rows:
        cells.append([row[column] for column in header])
    print_table(header, cells)


def _say_none_found() -> None:
    n_stored = len(stored_folders())
    if n_stored:
        say(f"None of the {n_stored} runs matches.")
    else:
        say("There are no runs yet. Try `bench run`.")
