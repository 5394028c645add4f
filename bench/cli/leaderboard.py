"""usage: bench leaderboard [PATH ...] [--shipped] [--mlflow | mlflow=URI] [out=DIR | export=DIR] [--json]

Writes a static site (index.html) and leaderboard.md, from the newest run of each config.

  PATH          a folder of results, or one result. Default: your own, in $BENCH_HOME/results
  --shipped     the results that come with mir-bench. Add your own by PATH
  --mlflow      the results in your MLflow store; mlflow=URI reads another
  out=DIR       default: $BENCH_HOME/site
  export=DIR    instead of a site, write scores alone to DIR/results/, with DIR/README.md, to commit them
"""

import tempfile
from pathlib import Path

from bench.cli.arguments import Arguments
from bench.config import registry
from bench.display.console import plain, say
from bench.errors import InputError
from bench.leaderboard import export, site, sources
from bench.leaderboard.plain_command import plain_command
from bench.leaderboard.standings import Paper
from bench.paths import home, results_folder
from bench.reproduction.experiment import experiment_files, read_experiment


def main(arguments: Arguments) -> int:
    out, export_to, uri = arguments.path("out"), arguments.path("export"), arguments.option("mlflow")
    reads_store = arguments.flag("--mlflow") or uri is not None
    paths = [sources.SHIPPED] if arguments.flag("--shipped") else []
    paths += [Path(word).expanduser() for word in arguments.positional()]
    arguments.finish()
    if out and export_to:
        raise InputError("Give out= for a site or export= for scores, not both.")
    if not (paths or reads_store) and results_folder().exists():
        paths = [results_folder()]
    with tempfile.TemporaryDirectory() as scratch:
        found = [entry for path in paths for entry in sources.from_path(path)]
        found += sources.from_mlflow(uri, Path(scratch)) if reads_store else []
        for entry in found:
            entry.result.command = plain_command(entry.result)
        stored = sources.newest(found)
        if export_to:
            boards = export.export([entry.result for entry in stored], _papers(), export_to)
            written = {"markdown": export_to / "README.md"}
        else:
            out = out or home() / "site"
            boards = site.write_site(stored, _papers(), out)
            written = {"markdown": out / "leaderboard.md", "site": out / "index.html"}
    if not stored:
        say("There are no results yet. Make some with `bench run`, or see ours with --shipped.")
    files = {kind: str(path.absolute()) for kind, path in written.items()}
    arguments.emit({"n_runs": len(stored), "n_tables": len(boards), **files})
    say(f"{len(stored)} runs in {len(boards)} tables")
    for kind, path in files.items():
        arguments.console.print(plain(f"Leaderboard ({kind}): {path}"))
    return 0


def _papers() -> dict[str, Paper]:
    """Each task's published figures, from the experiment of its name."""

    files = experiment_files()
    experiments = {task: read_experiment(files[task]) for task in registry.task_names() if task in files}
    return {
        task: Paper(
            experiment.title,
            experiment.citation,
            "; ".join(data.paper.strip().rstrip(".") for data in experiment.sources.values()),
            experiment.published_tables(),
        )
        for task, experiment in experiments.items()
    }
