"""Which installed distributions stand behind an import, and their versions."""

import contextlib
import functools
import hashlib
import importlib.metadata
import json
import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from bench.paths import cache_folder, write_text


def library_versions(tops: Iterable[str], *, with_requirements: bool = False) -> dict[str, str]:
    """By distribution, the versions behind top-level import names: `PIL` gives that of `pillow`."""
    index = _index(tuple(sys.path))
    pending, versions = [name for top in tops for name in index["providers"].get(top, ())], {}
    while pending:
        name = pending.pop()
        if name in index["versions"] and name not in versions:
            versions[name] = index["versions"][name]
            pending += index["requirements"][name] if with_requirements else ()
    return dict(sorted(versions.items()))


def library_version(name: str) -> str | None:
    """The version of a distribution, or of the one that is imported as `name`."""
    version = _index(tuple(sys.path))["versions"].get(_normalised(name))
    return version or next(iter(library_versions([name]).values()), None)


@functools.cache
def _index(folders: tuple[str, ...]) -> dict[str, Any]:
    """Kept on disk until a distribution changes, since reading them all takes seconds."""
    memo = cache_folder() / "digests" / hashlib.sha256(repr(list(_stamps(folders))).encode()).hexdigest()[:32]
    with contextlib.suppress(OSError, ValueError):
        return json.loads(memo.read_bytes())
    index: dict[str, Any] = {"providers": defaultdict(list), "versions": {}, "requirements": {}}
    for distribution in importlib.metadata.distributions():
        fields = _metadata(distribution)
        if (name := _normalised("".join(fields["Name"][:1]))) and name not in index["versions"]:
            index["versions"][name] = "".join(fields["Version"][:1])
            needed = (line for line in fields["Requires-Dist"] if "extra ==" not in line)
            index["requirements"][name] = [_normalised(re.split(r"[^\w.-]", line)[0]) for line in needed]
            listed = (
                f"{distribution.read_text('top_level.txt') or ''}\n{distribution.read_text('RECORD') or ''}"
            )
            for top in set(re.findall(r"^(\w+)(?:$|/|\.(?:py|[\w.-]*so|[\w.-]*pyd),)", listed, re.M)) or {
                name.replace("-", "_")
            }:
                index["providers"][top].append(name)
    with contextlib.suppress(OSError):
        write_text(memo, json.dumps(index))
    return index


def _metadata(distribution: importlib.metadata.Distribution) -> dict[str, list[str]]:
    """The values of the fields that the index needs. `distribution.metadata` would parse whole manuals."""
    text = distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or ""
    fields = defaultdict(list)
    for field, value in re.findall(r"^(Name|Version|Requires-Dist): *(.*)", text.partition("\n\n")[0], re.M):
        fields[field].append(value.strip())
    return fields


def _stamps(folders: Iterable[str]) -> Iterator[tuple[str, int]]:
    for folder in folders:
        with contextlib.suppress(OSError):
            for name in sorted(os.listdir(folder or ".")):
                if name.endswith((".dist-info", ".egg-info")):
                    path = os.path.join(
                        folder, name, "METADATA" if name.endswith("dist-info") else "PKG-INFO"
                    )
                    yield os.path.abspath(path), os.stat(path).st_mtime_ns if os.path.exists(path) else 0


def _normalised(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()
