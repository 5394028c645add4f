"""Content hashes of values and files."""

import contextlib
import dataclasses
import hashlib
import os
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from bench.paths import cache_folder, home, inspections_folder, results_folder, write_text

_REMEMBER_FROM_BYTES = 1 << 20
_SETTLED_NANOSECONDS = 2_000_000_000


def digest(*values: object) -> str:
    """Hash plain values, arrays and dataclasses. A file or a folder stands for its content, not its name."""
    hasher = hashlib.sha256()
    for chunk in _chunks(values):
        hasher.update(len(chunk).to_bytes(8, "little"))
        hasher.update(chunk)
    return hasher.hexdigest()[:32]


def derive_seed(*values: object) -> int:
    """A 32-bit seed that depends on the values alone, whichever process asks and in whatever order."""
    return int(digest(*values)[:8], 16)


def file_digest(path: Path) -> str:
    """SHA-256 of a file. That of a large file is remembered until the file's status changes."""
    status = path.stat()
    # A file changed just now could change again within one tick of the file system's clock.
    if status.st_size < _REMEMBER_FROM_BYTES or time.time_ns() - status.st_ctime_ns < _SETTLED_NANOSECONDS:
        return _hash_file(path)
    key = digest(str(path.absolute()), status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    memo = cache_folder() / "digests" / key
    with contextlib.suppress(OSError, ValueError):
        remembered, check = memo.read_text().split()
        if check == digest(remembered):
            return remembered
    content = _hash_file(path)
    with contextlib.suppress(OSError):
        write_text(memo, f"{content} {digest(content)}")
    return content


def _hash_file(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _files_in(folder: Path) -> Iterator[Path]:
    """At any depth and through links, but for what a run itself or git may write there."""
    ours = (
        cache_folder(),
        results_folder(),
        inspections_folder(),
        home() / "mlartifacts",
        home() / "mlflow.db",
        home() / "mlflow.lock",
    )
    seen = set(map(os.path.realpath, ours))
    for parent, folders, files in os.walk(folder, followlinks=True):
        seen.add(os.path.realpath(parent))
        folders[:] = [
            n
            for n in sorted(folders)
            if n not in (".git", "__pycache__") and os.path.realpath(Path(parent, n)) not in seen
        ]
        paths = (Path(parent, name) for name in sorted(files))
        yield from (path for path in paths if path.is_file() and os.path.realpath(path) not in seen)


def _chunks(value: Any) -> Iterator[bytes]:
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        yield repr(value).encode("utf-8", errors="backslashreplace")
    elif isinstance(value, bytes):
        yield from (b"bytes", value)
    elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
        yield from (f"array {value.dtype.descr} {value.shape}".encode(), value.tobytes())
    elif isinstance(value, Path):
        if value.is_dir():
            yield from _chunks(
                ("folder", [(path.relative_to(value).as_posix(), path) for path in _files_in(value)])
            )
        else:
            yield (f"file {file_digest(value)}" if value.is_file() else f"path {str(value)!a}").encode()
    elif isinstance(value, list | tuple | range):
        yield f"sequence {len(value)}".encode()
        for element in value:
            yield from _chunks(element)
    elif isinstance(value, set | frozenset):
        yield from _chunks(("set", sorted(digest(element) for element in value)))
    elif isinstance(value, Mapping):
        yield from _chunks(("mapping", sorted(value.items(), key=lambda pair: repr(pair[0]))))
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {f.name: getattr(value, f.name) for f in dataclasses.fields(value) if f.compare and f.init}
        yield from _chunks((type(value).__name__, fields))
    else:
        raise TypeError(f"Cannot hash a {type(value).__name__}: use plain values, arrays and dataclasses.")
