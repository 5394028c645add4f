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
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field

from bench.paths import cache_folder, write_text

_METADATA_FIELD = re.compile(r"^(Name|Version|Requires-Dist): *(.*)", re.M)
# A line of top_level.txt, or the start of a line of RECORD that names a package, a module or an extension.
_IMPORT_NAME = re.compile(r"^(\w+)(?:$|/|\.(?:py|[\w.-]*so|[\w.-]*pyd),)", re.M)


@dataclass
class _Index:
    """The installed distributions. Their names are normalised."""

    providers: dict[str, list[str]] = field(default_factory=dict)
    """For each top-level import name, the distributions that provide it."""
    versions: dict[str, str] = field(default_factory=dict)
    requirements: dict[str, list[str]] = field(default_factory=dict)
    """For each distribution, those that it requires when no extra is asked for."""


def library_versions(import_names: Iterable[str], *, with_requirements: bool = False) -> dict[str, str]:
    """By distribution, the versions behind top-level import names: `PIL` gives that of `pillow`."""
    index = _index(tuple(sys.path))
    pending = []
    for import_name in import_names:
        pending += index.providers.get(import_name, [])
    versions = {}
    while pending:
        name = pending.pop()
        if name in versions or name not in index.versions:
            continue
        versions[name] = index.versions[name]
        if with_requirements:
            pending += index.requirements[name]
    return dict(sorted(versions.items()))


def library_version(name: str) -> str | None:
    """The version of a distribution, or of the one that is imported as `name`."""
    version = _index(tuple(sys.path)).versions.get(_normalised(name))
    if version:
        return version
    provider_versions = list(library_versions([name]).values())
    if not provider_versions:
        return None
    return provider_versions[0]


@functools.cache
def _index(folders: tuple[str, ...]) -> _Index:
    """The index is kept on disk until a distribution changes, since reading them all takes seconds."""
    key = hashlib.sha256(repr(_modification_times(folders)).encode()).hexdigest()[:32]
    index_file = cache_folder() / "digests" / key
    with contextlib.suppress(OSError, ValueError):
        return _Index(**json.loads(index_file.read_bytes()))
    index = _read_distributions()
    with contextlib.suppress(OSError):
        write_text(index_file, json.dumps(asdict(index)))
    return index


def _read_distributions() -> _Index:
    """Of two distributions with one name, the first on `sys.path` counts."""
    index = _Index()
    for distribution in importlib.metadata.distributions():
        metadata = _metadata(distribution)
        name = _normalised(_first(metadata["Name"]))
        if not name or name in index.versions:
            continue
        index.versions[name] = _first(metadata["Version"])
        index.requirements[name] = _required_names(metadata["Requires-Dist"])
        for import_name in _import_names(distribution, name):
            index.providers.setdefault(import_name, []).append(name)
    return index


def _metadata(distribution: importlib.metadata.Distribution) -> dict[str, list[str]]:
    """The values of the fields that the index needs. `distribution.metadata` would parse whole manuals."""
    text = distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or ""
    header = text.partition("\n\n")[0]
    metadata = defaultdict(list)
    for key, value in _METADATA_FIELD.findall(header):
        metadata[key].append(value.strip())
    return metadata


def _first(values: list[str]) -> str:
    return values[0] if values else ""


def _required_names(requirements: Iterable[str]) -> list[str]:
    """The names in lines such as `numpy>=1.26`. What only an extra requires is left out."""
    names = []
    for requirement in requirements:
        if "extra ==" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            names.append(_normalised(name))
    return names


def _import_names(distribution: importlib.metadata.Distribution, name: str) -> set[str]:
    """The top-level modules of a distribution. One that lists none is taken to provide its own name."""
    top_level = distribution.read_text("top_level.txt") or ""
    record = distribution.read_text("RECORD") or ""
    import_names = set(_IMPORT_NAME.findall(f"{top_level}\n{record}"))
    if not import_names:
        return {name.replace("-", "_")}
    return import_names


def _modification_times(folders: Iterable[str]) -> list[tuple[str, int]]:
    """The metadata file of each distribution in these folders, with when it changed, in nanoseconds."""
    times = []
    for folder in folders:
        with contextlib.suppress(OSError):
            for path in _metadata_files(folder):
                modified = os.stat(path).st_mtime_ns if os.path.exists(path) else 0
                times.append((os.path.abspath(path), modified))
    return times


def _metadata_files(folder: str) -> list[str]:
    paths = []
    for name in sorted(os.listdir(folder or ".")):
        if name.endswith(".dist-info"):
            paths.append(os.path.join(folder, name, "METADATA"))
        elif name.endswith(".egg-info"):
            paths.append(os.path.join(folder, name, "PKG-INFO"))
    return paths


def _normalised(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()
