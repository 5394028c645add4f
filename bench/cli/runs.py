"""usage: bench runs [task=T] [method=M] [dataset=D] [name=X] [tags=A,B] [limit=N] [--json]

Lists the stored runs, oldest first.

  task=, method=, dataset=, name=   keep the runs with one of these values, as in method=chord_*,hpss_tuning
  tags=A,B                          keep the runs with all of these tags
  limit=N                           only the newest N
"""

import json
from typing import Any

from bench.cli.arguments import Arguments
from bench.display.console import print_table, say
from bench.display.tables import span
from bench.results import Result, finding, stored_folders
from bench.results.details import overview


def main(arguments: Arguments) -> int:
    wanted, limit = {key: arguments.option(key) for key in finding.FILTERS}, arguments.count("limit")
    arguments.finish()
    # Only what is printed is kept of each run, since a home may hold many thousands.
    runs = finding.matching(finding.each_stored(warn=True), **wanted)
    dated = [(run.created, json.dumps(overview(run)) if arguments.json else _row(run)) for run in runs]
    rows: list[Any] = [row for _, row in sorted(dated, key=lambda pair: pair[0])[-(limit or 0) :]]
    if not rows:
        stored = len(stored_folders())
        say(f"None of the {stored} runs matches." if stored else "There are no runs yet. Try `bench run`.")
    elif arguments.json:
        print("\n".join(rows))
    else:
        header = [key for key in rows[0] if any(row[key] is not None for row in rows)]
        print_table(header, [[row[key] for key in header] for row in rows])
    return 0


def _row(run: Result) -> dict[str, object]:
    words = {} if run.is_from_files else run.spec.words()
    return {
        "run": run.run_id,
        "name": run.name,
        "method": run.method + " (tuned)" * (run.spec.kind == "tuning"),
        "dataset": run.dataset,
        "settings": " ".join(f"{k}={v}" for k, v in words.items() if k not in ("method", "dataset")) or None,
        "metric": run.headline,
        "score": run.metrics.get(run.headline),
        "95% interval": span(run.intervals.get(run.headline)),
        "failed": len(run.failed) or None,
        "tags": ", ".join(run.tags) or None,
    }
