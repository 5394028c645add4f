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
    """Hash plain values, arrays and dataclasses. A file or a folder stands for its content, not its name.

    Results store these hashes as fingerprints, so they must stay the same in every release.
    """
    return _hash(_chunks(values, is_exact=False))


def exact_digest(*values: object) -> str:
    """As `digest`, for a function's arguments: the order of a dict's keys counts, and so does each type."""
    return _hash(_chunks(values, is_exact=True))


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


def _hash(chunks: Iterator[bytes]) -> str:
    hasher = hashlib.sha256()
    for chunk in chunks:
        hasher.update(len(chunk).to_bytes(8, "little"))
        hasher.update(chunk)
    return hasher.hexdigest()[:32]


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
    skipped = set(map(os.path.realpath, ours))
    for parent, subfolders, files in os.walk(folder, followlinks=True):
        skipped.add(os.path.realpath(parent))  # A link may lead back to it.
        subfolders.sort()
        for name in list(subfolders):
            if name in (".git", "__pycache__") or os.path.realpath(Path(parent, name)) in skipped:
                subfolders.remove(name)
        for name in sorted(files):
            path = Path(parent, name)
            if path.is_file() and os.path.realpath(path) not in skipped:
                yield path


def _chunks(value: Any, is_exact: bool) -> Iterator[bytes]:
    if is_exact:
        yield type(value).__name__.encode()
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        yield repr(value).encode("utf-8", errors="backslashreplace")
    elif isinstance(value, bytes):
        yield b"bytes"
        yield value
    elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
        yield f"array {value.dtype.descr} {value.shape}".encode()
        yield value.tobytes()
    elif isinstance(value, Path):
        yield from _path_chunks(value)
    elif isinstance(value, list | tuple | range):
        yield f"sequence {len(value)}".encode()
        for element in value:
            yield from _chunks(element, is_exact)
    else:
        yield from _chunks(_as_sequence(value, is_exact), is_exact)


def _path_chunks(path: Path) -> Iterator[bytes]:
    if path.is_dir():
        files = [(file.relative_to(path).as_posix(), file) for file in _files_in(path)]
        yield from _chunks(("folder", files), is_exact=False)
    elif path.is_file():
        yield f"file {file_digest(path)}".encode()
    else:
        yield f"path {str(path)!a}".encode()


def _as_sequence(value: Any, is_exact: bool) -> tuple[str, Any]:
    """A set, a mapping or a dataclass, as its kind and its content."""
    if isinstance(value, set | frozenset):
        return "set", sorted(digest(element) for element in value)
    if isinstance(value, Mapping) and is_exact:
        return "mapping", list(value.items())
    if isinstance(value, Mapping):
        return "mapping", sorted(value.items(), key=lambda pair: repr(pair[0]))
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {}
        for field in dataclasses.fields(value):
            if field.compare and field.init:
                fields[field.name] = getattr(value, field.name)
        return type(value).__name__, fields
    raise TypeError(f"Cannot hash a {type(value).__name__}: use plain values, arrays and dataclasses.")
