"""usage: bench compare [RUN ...] [metric=M,...] [--all-pairs] [format=F] [out=FILE] [--json]

Sets each run against the first, item by item. A RUN is an id (or its start or end), a folder, or the id
of a sweep. With none, the latest sweep. Runs on different data or under different protocols are refused;
within one sweep, those that share data and protocol are compared.

  metric=M,...   default: the task's headline metric
  --all-pairs    set every run against every other
  format=F       terminal, markdown, csv or latex
  out=FILE       write to a file. The suffix .md, .csv or .tex picks the format
"""

import sys
from pathlib import Path

from bench.cli.arguments import Arguments
from bench.cli.report import show_tables
from bench.display.console import say
from bench.errors import InputError, unknown
from bench.paths import write_text
from bench.results import Result
from bench.results.comparison import comparable_groups, compare, find_runs, stored_sweeps, why_incomparable
from bench.results.comparison_tables import WRITERS, tables

_FORMAT_BY_SUFFIX = {".md": "markdown", ".csv": "csv", ".tex": "latex"}


def main(arguments: Arguments) -> int:
    metrics = [name for name in (arguments.option("metric") or "").strip("[]").split(",") if name]
    all_pairs, out = arguments.flag("--all-pairs"), arguments.path("out")
    form = _format(arguments.option("format"), out)
    names = arguments.positional()
    arguments.finish()
    comparisons = [compare(group, metrics=metrics, all_pairs=all_pairs) for group in _groups(names)]
    for comparison in comparisons:
        arguments.emit(comparison.summary())
    if form == "terminal" or out:
        show_tables([table for comparison in comparisons for table in tables(comparison)], arguments)
    if out:
        write_text(out, WRITERS[form](comparisons))
        say(f"Wrote {out}")
    elif form != "terminal":
        text = WRITERS[form](comparisons).encode(errors="backslashreplace").decode()
        print(text, end="", file=sys.stderr if arguments.json else sys.stdout)
    return 0


def _format(given: str | None, out: Path | None) -> str:
    known = ("terminal", *_FORMAT_BY_SUFFIX.values())
    form = given or (_FORMAT_BY_SUFFIX.get(out.suffix.lower()) if out else None) or "terminal"
    if form not in known:
        raise unknown("format", form, known)
    if out and form == "terminal":
        raise InputError("out= needs the suffix .md, .csv or .tex, or format=markdown, csv or latex.")
    return form


def _groups(names: list[str]) -> list[list[Result]]:
    """The runs of each comparison. Only a sweep is split by data: runs named one by one must all fit."""

    if names:
        runs = [run for name in names for run in find_runs(name)]
    elif sweeps := stored_sweeps():
        runs = list(sweeps.values())[-1]
    else:
        raise InputError("Name two runs, by id or folder, or make a sweep with `bench run -m`.")
    groups = comparable_groups(runs)
    compared = [group for group in groups if len(group) > 1]
    if len(names) > 1 or not compared:
        return [runs]
    for run in (group[0] for group in groups if len(group) == 1):
        say(f"Left out {run.run_id} ({run.method}): {why_incomparable(run, compared[0][0])}.")
    return compared
