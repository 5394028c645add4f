"""What the cache holds, and its removal."""

import contextlib
import json
import os
import re
import time
import zipfile
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import unknown
from bench.paths import cache_folder

FILES, BOOKKEEPING = "files", "bookkeeping"
_DAY_SECONDS = 24 * 3600
# BENCH_CACHE may name a folder that holds other things too, so only what the cache writes is touched.
_LAYOUT = re.compile(
    r"v\d+/(?P<stage>[^/]+)/[0-9a-f]{32}\.npz|(?P<file>files/[0-9a-f]{64}\.\w+)|(?:digests|locks)/[0-9a-f]{32}"
    r"|(?:v\d+/[^/]+|files|digests)/\.partial-[0-9a-f]{32}[^/]*|scratch/tmp\w+/(?:model-\w+|\.partial-\w+)"
)


@dataclass(frozen=True)
class CacheFile:
    path: Path
    stage: str
    """The cached function; or `FILES`, for audio that entries refer to; or `BOOKKEEPING`."""
    size: int
    """Bytes."""
    idle_days: float


def entries() -> list[CacheFile]:
    """Everything in the cache, the longest unused first."""
    return sorted(_scan(cache_folder()), key=lambda entry: -entry.idle_days)


def to_prune(
    held: Sequence[CacheFile], *, days: float | None = None, size: int | None = None, stage: str | None = None
) -> list[CacheFile]:
    """Entries (of `stage`, if given) unused for `days`, then the longest unused until `size` bytes remain.

    With neither limit, all of them. Audio goes with the last entry that refers to it. What no entry
    accounts for is kept for a day, since a run may be using it.
    """
    results = [entry for entry in held if entry.stage not in (FILES, BOOKKEEPING)]
    if stage is not None and stage not in (stages := {entry.stage for entry in results}):
        raise unknown("stage", stage, stages)
    if days is None and size is None and stage is None:
        return list(held)
    files = {entry.path.name: entry for entry in held if entry.stage == FILES}
    named = {entry: _files_named(entry.path, files) for entry in results}
    users = Counter(name for names in named.values() for name in names)
    pruned = [e for e in held if e not in named and not users[e.path.name] and e.idle_days > 1]
    remaining = sum(entry.size for entry in held) - sum(entry.size for entry in pruned)
    for entry in results:
        is_old, is_over = days is not None and entry.idle_days >= days, size is not None and remaining > size
        if stage in (None, entry.stage) and (is_old or is_over or (days is None and size is None)):
            users.subtract(named[entry])
            freed = [entry, *(files[name] for name in named[entry] if not users[name])]
            pruned += freed
            remaining -= sum(part.size for part in freed)
    return pruned


def remove(pruned: Sequence[CacheFile]) -> None:
    for entry in pruned:
        entry.path.unlink(missing_ok=True)
    # Other folders stay, since a run may be about to write in them.
    for folder in {entry.path.parent for entry in pruned if entry.path.parent.parent.name == "scratch"}:
        with contextlib.suppress(OSError):
            folder.rmdir()


def _scan(root: Path) -> Iterator[CacheFile]:
    now = time.time()
    for parent, _, names in os.walk(root):
        for path in (Path(parent, name) for name in names):
            if found := _LAYOUT.fullmatch(path.relative_to(root).as_posix()):
                with contextlib.suppress(FileNotFoundError):
                    status = path.stat()
                    stage = found["stage"] or (FILES if found["file"] else BOOKKEEPING)
                    yield CacheFile(path, stage, status.st_size, max(now - status.st_mtime, 0) / _DAY_SECONDS)


def _files_named(path: Path, files: Collection[str]) -> set[str]:
    """The stored files that an entry refers to. A damaged entry refers to none."""
    if not files:
        return set()
    try:
        with zipfile.ZipFile(path) as archive:
            tree = archive.read("tree.npy").decode("latin-1")
    except (OSError, zipfile.BadZipFile, KeyError, NotImplementedError, RuntimeError, EOFError):
        return set()
    return {
        name for quoted in re.findall(r'\{"file": ("[^"]+")\}', tree) if (name := json.loads(quoted)) in files
    }
