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
from bench.cli.report import show_tables, write_or_print
from bench.display.console import say
from bench.display.tables import document_format
from bench.errors import InputError
from bench.results import Result
from bench.results.comparison import comparable_groups, compare, why_incomparable
from bench.results.comparison_tables import WRITERS, tables
from bench.results.finding import each_named, sweep_ids, sweep_runs


def main(arguments: Arguments) -> int:
    metrics = arguments.values("metric")
    all_pairs = arguments.flag("--all-pairs")
    out = arguments.path("out")
    output_format = document_format(arguments.option("format"), out, "terminal")
    names = arguments.runs()
    arguments.finish()

    comparisons = [compare(runs, metrics=metrics, all_pairs=all_pairs) for runs in _groups_to_compare(names)]
    for comparison in comparisons:
        arguments.emit(comparison.summary())
    if output_format == "terminal" or out:
        for comparison in comparisons:
            show_tables(tables(comparison), arguments)
    if output_format != "terminal":
        document = WRITERS[output_format](comparisons)
        write_or_print(document, out, arguments)
    return 0


def _groups_to_compare(names: list[str]) -> list[list[Result]]:
    """The runs of each comparison. Only a sweep is split by data: runs named one by one must all fit."""
    runs = _named_runs_or_latest_sweep(names)
    if len(names) > 1:
        return [runs]
    groups = comparable_groups(runs)
    compared = [group for group in groups if len(group) > 1]
    if not compared:
        return [runs]
    baseline = compared[0][0]
    for group in groups:
        if len(group) == 1:
            run = group[0]
            say(f"Left out {run.run_id} ({run.method}): {why_incomparable(run, baseline)}.")
    return compared


def _named_runs_or_latest_sweep(names: list[str]) -> list[Result]:
    if names:
        return list(each_named(names))
    sweeps = sweep_ids()
    if not sweeps:
        raise InputError("Name two runs, by id or folder, or make a sweep with `bench run -m`.")
    return sweep_runs(sweeps[-1])
