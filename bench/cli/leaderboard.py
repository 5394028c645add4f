"""usage: bench leaderboard [PATH ...] [--shipped] [--mlflow | mlflow=URI] [out=DIR | export=DIR] [--json]

Writes a static site (index.html, and a page a task) and leaderboard.md, from the newest run of each config.

  PATH          a folder of results, or one result. Default: your own, in $BENCH_HOME/results
  --shipped     the results that come with mir-bench. Add your own by PATH
  --mlflow      the results in your MLflow store; mlflow=URI reads another
  out=DIR       default: $BENCH_HOME/site
  export=DIR    instead of a site, write scores alone to DIR/results/, with Markdown pages, to commit them
"""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from bench.cli.arguments import Arguments
from bench.display.console import plain, say
from bench.errors import InputError
from bench.leaderboard import export, site, sources
from bench.paths import home, results_folder
from bench.suite.papers import papers


def main(arguments: Arguments) -> int:
    out = arguments.path("out")
    export_to = arguments.path("export")
    uri = arguments.option("mlflow")
    reads_mlflow = arguments.flag("--mlflow") or uri is not None
    paths = []
    if arguments.flag("--shipped"):
        paths.append(sources.SHIPPED)
    for word in arguments.positional():
        paths.append(Path(word).expanduser())
    arguments.finish()
    if out and export_to:
        raise InputError("Give out= for a site or export= for scores, not both.")
    if not paths and not reads_mlflow and results_folder().exists():
        paths = [results_folder()]

    with tempfile.TemporaryDirectory() as scratch:
        found = _each_result(paths, reads_mlflow, uri, Path(scratch))
        stored = sources.newest(found, thin=not export_to)
        if export_to:
            boards = export.export([entry.result for entry in stored], papers(), export_to)
            written = {"markdown": export_to / "README.md"}
        else:
            out = out or home() / "site"
            boards = site.write_site(stored, papers(), out)
            written = {"markdown": out / "leaderboard.md", "site": out / "index.html"}

    if not stored:
        say("There are no results yet. Make some with `bench run`, or see ours with --shipped.")
    files = {kind: str(path.absolute()) for kind, path in written.items()}
    arguments.emit({"n_runs": len(stored), "n_tables": len(boards), **files})
    say(f"{len(stored)} runs in {len(boards)} tables")
    for kind, path in files.items():
        arguments.console.print(plain(f"Leaderboard ({kind}): {path}"))
    return 0


def _each_result(
    paths: Sequence[Path], reads_mlflow: bool, uri: str | None, scratch: Path
) -> Iterator[sources.Stored]:
    """One at a time, since there may be too many to hold in memory."""
    for path in paths:
        yield from sources.from_path(path)
    if reads_mlflow:
        yield from sources.from_mlflow(uri, scratch)
