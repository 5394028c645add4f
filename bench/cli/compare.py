"""usage: bench compare [RUN ...] [metric=M,...] [--all-pairs] [format=F] [out=FILE] [--json]

Sets each run against the first, item by item. A RUN is an id (or its start or end), a name, a folder, or
a sweep. With none, the latest sweep. Runs on different data or under different protocols are refused;
within one sweep, those that share data and protocol are compared.

  metric=M,...   default: the task's headline metric
  --all-pairs    set every run against every other
  format=F       terminal, markdown, csv or latex
  out=FILE       write to a file. The suffix .md, .csv or .tex picks the format
"""

from bench.cli.arguments import Arguments
from bench.cli.report import deliver, show_tables
from bench.display.console import say
from bench.display.tables import document_format
from bench.errors import InputError
from bench.results import Result
from bench.results.comparison import comparable_groups, compare, why_incomparable
from bench.results.comparison_tables import WRITERS, tables
from bench.results.finding import find_runs, sweep_ids, sweep_runs


def main(arguments: Arguments) -> int:
    metrics = arguments.values("metric")
    all_pairs, out = arguments.flag("--all-pairs"), arguments.path("out")
    form = document_format(arguments.option("format"), out, "terminal")
    names = arguments.runs()
    arguments.finish()
    comparisons = [compare(group, metrics=metrics, all_pairs=all_pairs) for group in _groups(names)]
    for comparison in comparisons:
        arguments.emit(comparison.summary())
    if form == "terminal" or out:
        show_tables([table for comparison in comparisons for table in tables(comparison)], arguments)
    if form != "terminal":
        deliver(WRITERS[form](comparisons), out, arguments)
    return 0


def _groups(names: list[str]) -> list[list[Result]]:
    """The runs of each comparison. Only a sweep is split by data: runs named one by one must all fit."""

    if names:
        runs = [run for name in names for run in find_runs(name)]
    elif sweeps := sweep_ids():
        runs = sweep_runs(sweeps[-1])
    else:
        raise InputError("Name two runs, by id or folder, or make a sweep with `bench run -m`.")
    groups = comparable_groups(runs)
    compared = [group for group in groups if len(group) > 1]
    if len(names) > 1 or not compared:
        return [runs]
    for run in (group[0] for group in groups if len(group) == 1):
        say(f"Left out {run.run_id} ({run.method}): {why_incomparable(run, compared[0][0])}.")
    return compared
