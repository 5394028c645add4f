"""Where things are kept, and how they are written."""

import os
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs

from bench.errors import InputError, is_disk_full


def home() -> Path:
    """The folder of the cache, the results and the default MLflow store."""
    folder = os.environ.get("BENCH_HOME") or platformdirs.user_data_dir("mir-bench")
    return Path(folder).expanduser().absolute()


def cache_folder() -> Path:
    """The cache, which `BENCH_CACHE` can move to a larger or a shared disk."""
    folder = os.environ.get("BENCH_CACHE") or home() / "cache"
    return Path(folder).expanduser().absolute()


def results_folder() -> Path:
    return home() / "results"


def inspections_folder() -> Path:
    return home() / "inspections"


def environments_folder() -> Path:
    return home() / "environments"


def data_folder(name: str, root: Path | None = None) -> Path:
    """A dataset's folder: `root` if given, else `name` under `BENCH_DATA`."""
    if root:
        return root.expanduser().absolute()
    parent = os.environ.get("BENCH_DATA") or home() / "data"
    return Path(parent, name).expanduser().absolute()


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which replaces `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".partial-{uuid.uuid4().hex}{path.suffix}")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A temporary folder within the cache, which every worker can reach."""
    parent = cache_folder() / "scratch"
    parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        yield Path(folder)


@contextmanager
def explaining_full_disk() -> Iterator[None]:
    """Turn the `OSError` of a full disk into an `InputError` that says what to do."""
    try:
        yield
    except OSError as error:
        if not is_disk_full(error):
            raise
        raise InputError(
            f"The disk is full ({error.strerror}), so no result was written. Free some space for {home()} "
            f"and {cache_folder()}, as with `bench cache prune size=5GB`. The same command then resumes."
        ) from None


def write_bytes(path: Path, content: bytes) -> None:
    with atomic(path) as scratch:
        scratch.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode("utf-8", errors="backslashreplace"))
