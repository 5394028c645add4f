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
    suite, task, is_accepting = arguments.path("suite"), arguments.option("task"), arguments.flag("--accept")
    methods = [name for name in (arguments.option("method") or "").split(",") if name]
    options = [f"{key}={value}" for key in ("jobs", "executor") if (value := arguments.option(key))]
    arguments.finish()
    action = regression.accept if is_accepting else regression.check
    report = action(suite, methods=methods, task=task, options=options)
    arguments.emit(report.summary())
    arguments.console.print(plain(str(report)))
    if is_accepting:
        say(f"Accepted. Commit {report.accepted_file}")
        return 0
    if any(run.status in ("better", "worse", "new") for run in report.runs):
        say("If the change is meant, record it with --accept.")
    return int(not report.passed)
