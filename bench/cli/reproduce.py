"""usage: bench reproduce paper=P [out=DIR] [key=value ...] [--plan] [--json]

Runs a paper's experiments on the best data present. Writes its tables and figures beside the published
values, says where the data differs, and tests each claim on the data that ran: holds, does not hold,
undecided, depends (on a choice of ours), or not tested.

  paper=P     chords, boundaries, styles, drums, parts, all, or an experiment file
  out=DIR     the report goes to DIR/P/ (default: $BENCH_HOME/reproductions)
  dataset=D   use this data, not the best present
  key=value   applies to every run, as in limit=10 or jobs=1
  --plan      show the data and the runs, and run nothing
"""

from bench.cli.arguments import Arguments
from bench.cli.report import report_failures, show_tables
from bench.config.overrides import split_overrides
from bench.display.console import plain, say
from bench.reproduction.experiment import experiment_files
from bench.reproduction.report import Reproduction, caption, data_statement, plan, reproduce
from bench.results import Result


def main(arguments: Arguments) -> int:
    paper, out, only_plan = arguments.required("paper"), arguments.path("out"), arguments.flag("--plan")
    overrides = split_overrides(arguments.rest())
    papers = list(experiment_files()) if paper == "all" else paper.split(",") if "." not in paper else [paper]
    if only_plan or len(papers) > 1:  # A mistake in the last paper must not wait for the runs of the first.
        studies = {name: plan(name, overrides) for name in papers}
    if only_plan:
        for name, study in studies.items():
            data, commands = data_statement(study, overrides), [run.command for run in study.specs.values()]
            arguments.emit({"paper": name, "data": data, "commands": commands})
            arguments.console.print(plain("\n".join([study.experiment.title, *data, *commands, ""])))
        return 0
    failed = False
    for name in papers:
        reproduction = reproduce(name, overrides, out=out, on_result=_announce)
        _show(reproduction, arguments)
        failed |= any(run.failed for run in reproduction.runs)
    return int(failed)


def _announce(result: Result) -> None:
    report_failures(result)
    say(f"Done: {result.command}")


def _show(reproduction: Reproduction, arguments: Arguments) -> None:
    def write(*lines: str) -> None:
        arguments.console.print(plain("\n".join([*lines, ""])))

    arguments.emit(reproduction.summary())
    write("", reproduction.title, *reproduction.data)
    for table in reproduction.tables:
        show_tables([table.as_text()], arguments)
        if caption(table):
            write(caption(table))
    for claim in reproduction.claims:
        data = f" on {'; '.join(claim.data)}" if claim.data else ""
        details = (f"  {line}" for line in (*claim.evidence, claim.caveat) if line)
        write(f"{claim.verdict.upper()}{data}: {claim.claim.strip()}", *details)
        if claim.depends_on or claim.changes_sides_with:
            show_tables([claim.variations_table()], arguments)
    for figure in reproduction.figures:
        say(f"{figure.title}: {reproduction.folder / figure.file if figure.file else figure.note}")
    say(f"Wrote {reproduction.folder / 'report.md'}")
