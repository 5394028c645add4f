"""What the cache holds, and its removal."""

import contextlib
import json
import os
import re
import time
import zipfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import unknown
from bench.paths import cache_folder

FILES = "files"
BOOKKEEPING = "bookkeeping"
_DAY_SECONDS = 24 * 3600
# BENCH_CACHE may name a folder that holds other things too, so only what the cache writes is touched.
_LAYOUT = re.compile(
    r"""
      v\d+/(?P<stage>[^/]+)/[0-9a-f]{32}\.npz                    # a cached function's result
    | (?P<file>files/[0-9a-f]{64}\.\w+)                          # audio that results refer to
    | (?:digests|locks)/[0-9a-f]{32}
    | (?:v\d+/[^/]+|files|digests)/\.partial-[0-9a-f]{32}[^/]*   # an unfinished write
    | scratch/tmp\w+/(?:model-\w+|\.partial-\w+)                 # a model that was written for workers
    """,
    re.VERBOSE,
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
    return sorted(_scan(cache_folder()), key=lambda entry: entry.idle_days, reverse=True)


def total_size(cache_files: Iterable[CacheFile]) -> int:
    """In bytes."""
    return sum(entry.size for entry in cache_files)


def to_prune(
    held: Sequence[CacheFile], *, days: float | None = None, size: int | None = None, stage: str | None = None
) -> list[CacheFile]:
    """Entries (of `stage`, if given) unused for `days`, then the longest unused until `size` bytes remain.

    With neither limit, all of them. Audio is removed with the last entry that refers to it. A file that no
    entry refers to is kept for a day, since a run may be using it. `held` is in the order of `entries`.
    """
    has_limit = days is not None or size is not None
    if stage is None and not has_limit:
        return list(held)
    results = [entry for entry in held if _is_result(entry)]
    stages = {entry.stage for entry in results}
    if stage is not None and stage not in stages:
        raise unknown("stage", stage, stages)

    files = {entry.path.name: entry for entry in held if entry.stage == FILES}
    references = {entry: _referenced_files(entry.path, files) for entry in results}
    reference_counts: Counter[str] = Counter()
    for names in references.values():
        reference_counts.update(names)

    pruned = _stale_leftovers(held, reference_counts)
    remaining = total_size(held) - total_size(pruned)
    for entry in results:
        if stage is not None and entry.stage != stage:
            continue
        is_too_old = days is not None and entry.idle_days >= days
        is_over_size = size is not None and remaining > size
        if has_limit and not is_too_old and not is_over_size:
            continue
        freed = [entry]
        for name in references[entry]:
            reference_counts[name] -= 1
            if reference_counts[name] == 0:
                freed.append(files[name])
        pruned += freed
        remaining -= total_size(freed)
    return pruned


def remove(pruned: Sequence[CacheFile]) -> None:
    scratch_folders = set()
    for entry in pruned:
        entry.path.unlink(missing_ok=True)
        folder = entry.path.parent
        if folder.parent.name == "scratch":
            scratch_folders.add(folder)
    # Other folders stay, since a run may be about to write in them.
    for folder in scratch_folders:
        with contextlib.suppress(OSError):
            folder.rmdir()


def _is_result(entry: CacheFile) -> bool:
    return entry.stage not in (FILES, BOOKKEEPING)


def _stale_leftovers(held: Sequence[CacheFile], reference_counts: Counter[str]) -> list[CacheFile]:
    """Bookkeeping, and audio that no result refers to, if unused for more than a day."""
    leftovers = []
    for entry in held:
        if _is_result(entry) or reference_counts[entry.path.name] > 0:
            continue
        if entry.idle_days > 1:
            leftovers.append(entry)
    return leftovers


def _scan(root: Path) -> Iterator[CacheFile]:
    now = time.time()
    for parent, _, names in os.walk(root):
        for name in names:
            path = Path(parent, name)
            stage = _stage_of(path.relative_to(root))
            if stage is None:
                continue
            try:
                status = path.stat()
            except FileNotFoundError:
                continue
            idle_seconds = max(now - status.st_mtime, 0)
            yield CacheFile(path, stage, status.st_size, idle_seconds / _DAY_SECONDS)


def _stage_of(relative_path: Path) -> str | None:
    """None for a file that the cache did not write."""
    match = _LAYOUT.fullmatch(relative_path.as_posix())
    if not match:
        return None
    if match["stage"]:
        return match["stage"]
    if match["file"]:
        return FILES
    return BOOKKEEPING


def _referenced_files(path: Path, files: Collection[str]) -> set[str]:
    """The stored files that an entry refers to. A damaged entry refers to none."""
    if not files:
        return set()
    try:
        with zipfile.ZipFile(path) as archive:
            tree = archive.read("tree.npy").decode("latin-1")
    except (OSError, zipfile.BadZipFile, KeyError, NotImplementedError, RuntimeError, EOFError):
        return set()
    names = set()
    for quoted_name in re.findall(r'\{"file": ("[^"]+")\}', tree):
        name = json.loads(quoted_name)
        if name in files:
            names.add(name)
    return names
