"""Where results are stored."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.errors import InputError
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


def is_run_folder(folder: Path) -> bool:
    return (folder / "result.json").is_file()


def stored_folders(root: Path | None = None) -> list[Path]:
    """The folders of finished runs, oldest first."""
    if root is None:
        root = results_folder()
    return sorted(path.parent for path in root.glob("[!.]*/result.json"))


def result_files(path: Path) -> list[Path]:
    """The results at a path: a file, a run's folder, a folder of these, or one with `results/` in it."""
    if not path.exists():
        raise InputError(f"There is no file or folder at {path}.")
    if path.is_file():
        return [path]
    if is_run_folder(path):
        return [path / "result.json"]
    if (path / "results").is_dir():
        return result_files(path / "results")
    in_run_folders = list(path.glob("[!.]*/result.json"))
    loose_files = list(path.glob("[!.]*.json"))
    return sorted(in_run_folders + loose_files)
