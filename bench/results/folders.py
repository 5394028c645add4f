"""Where results are stored, and how they are found."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.errors import InputError, unknown
from bench.paths import results_folder


@contextmanager
def new_folder(run_id: str) -> Iterator[Path]:
    """A scratch folder that becomes the run's folder only once it is whole."""
    scratch = results_folder() / f".partial-{run_id}"
    scratch.mkdir(parents=True)
    try:
        yield scratch
        scratch.rename(results_folder() / run_id)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def stored_folders(root: Path | None = None) -> list[Path]:
    """The folders of finished runs, oldest first."""
    return sorted(path.parent for path in (root or results_folder()).glob("[!.]*/result.json"))


def locate(run: str | Path) -> Path:
    """A run's folder, from its path, its id, or the start or end of its id."""
    if Path(run, "result.json").is_file():
        return Path(run)
    if Path(run).exists() and not (results_folder() / str(run) / "result.json").is_file():
        raise InputError(f"{run} is not the folder of a run: it holds no result.json.")
    folders = stored_folders()
    matches = [f for f in folders if f.name.startswith(str(run)) or f.name.endswith(str(run))]
    if not matches:
        raise unknown("run", str(run), (folder.name for folder in folders[-10:]))
    if len(matches) > 1:
        raise InputError(f"'{run}' fits {len(matches)} runs. Give more of the id.")
    return matches[0]


def result_files(path: Path) -> list[Path]:
    """The results at a path: a file, a run's folder, a folder of these, or one with `results/` in it."""
    if not path.exists():
        raise InputError(f"There is no file or folder at {path}.")
    if path.is_file():
        return [path]
    if (path / "result.json").is_file():
        return [path / "result.json"]
    if (path / "results").is_dir():
        return result_files(path / "results")
    return sorted([*path.glob("[!.]*/result.json"), *path.glob("[!.]*.json")])
