"""usage: bench table RUN ... [metric=M,...] [format=F] [digits=N] [out=FILE] [--json]

A paper's table of methods by datasets, with 95% intervals, the best in bold and its ties marked.
Runs that differ only in their seed are averaged. RUN is an id, a name, a folder or a sweep.

  task=, method=, dataset=, name=, tags=   filter them as `bench runs` does. With no RUN, all stored runs
  metric=M,...   default: each run's headline metric
  format=F       markdown (the default), csv or latex
  digits=N       after the point. Default: 3
  out=FILE       write to a file. The suffix .md, .csv or .tex picks the format
"""

from bench.cli.arguments import Arguments
from bench.cli.report import deliver
from bench.display.tables import document_format
from bench.results import finding
from bench.writeup.documents import DIGITS, WRITERS
from bench.writeup.grid import grids


def main(arguments: Arguments) -> int:
    metrics, digits, out = (
        arguments.values("metric"),
        arguments.count("digits") or DIGITS,
        arguments.path("out"),
    )
    form = document_format(arguments.option("format"), out, "markdown")
    wanted = {key: arguments.option(key) for key in finding.FILTERS}
    names = arguments.runs()
    arguments.finish()
    found = grids(finding.select(names, **wanted), metrics)
    for grid in found:
        arguments.emit({"task": grid.task, "cells": grid.records()})
    deliver(WRITERS[form](found, digits), out, arguments)
    return 0
