"""usage: bench check [suite=FILE] [method=M,...] [task=T] [--accept] [--json]

Reruns a suite and compares it item by item with its accepted results. Exits 1, and names the method,
metric and items, if anything got worse. The default suite has every method of mir-bench on a small demo.

  suite=FILE            your own suite. Its accepted results lie beside it, in NAME.accepted.json
  method=M,..., task=T  only these runs of the suite
  --accept              record the results as the accepted ones
  jobs=N, executor=E    where items run
"""

from bench import regression
from bench.cli.arguments import Arguments
from bench.display.console import plain, say


def main(arguments: Arguments) -> int:
    suite = arguments.path("suite")
    task = arguments.option("task")
    is_accepting = arguments.flag("--accept")
    method_list = arguments.option("method") or ""
    methods = [name for name in method_list.split(",") if name]
    options = []
    for key in ("jobs", "executor"):
        value = arguments.option(key)
        if value:
            options.append(f"{key}={value}")
    arguments.finish()

    if is_accepting:
        report = regression.accept(suite, methods=methods, task=task, options=options)
    else:
        report = regression.check(suite, methods=methods, task=task, options=options)
    arguments.emit(report.summary())
    arguments.console.print(plain(str(report)))
    if is_accepting:
        say(f"Accepted. Commit {report.accepted_file}")
        return 0
    if any(run.status in ("better", "worse", "new") for run in report.runs):
        say("If the change is meant, record it with --accept.")
    if not report.passed:
        return 1
    return 0
