"""Hashes of source code, so that a cached answer is always that of the code which asks for it."""

import contextlib
import functools
import hashlib
import importlib.machinery
import importlib.util
import json
import re
import sys
import uuid
import zlib
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from pathlib import Path

from bench import loaded_code
from bench.cache.libraries import library_versions
from bench.cache.source_summary import Summary, summarise

# Plumbing that cannot change a computed value.
_NEUTRAL = re.compile(r"bench(\.(cache(\..*)?|errors|journal|paths|loaded_code))?")
_MODULE_SUFFIXES = (".py", *importlib.machinery.EXTENSION_SUFFIXES)

Checksums = Mapping[str, int]
"""By module, a checksum of its source."""

_hashed_here: dict[str, int] = {}
_hashed_by_caller: ContextVar[Checksums | None] = ContextVar("hashed_by_caller", default=None)


def source_digest(module: str) -> str:
    """Hash a module, the project modules that it imports at any depth, and the versions of its libraries
    and of what those require.

    Comments, docstrings and layout do not count. Code with no file, as in a notebook, is never reused.
    """
    if module == "__main__" or _locate(module) is None:
        return uuid.uuid4().hex
    return _closure_digest(module)


@functools.cache
def imports_of(module: str) -> tuple[dict[str, Path], set[str]]:
    """The files of the modules that count by their source, and the top-level name of each import."""
    package = module.partition(".")[0]
    files: dict[str, Path] = {}
    tops = set()
    pending = [module]
    while pending:
        name = pending.pop()
        top = name.partition(".")[0]
        if name in files or _NEUTRAL.fullmatch(name) or top in sys.stdlib_module_names:
            continue
        tops.add(top)
        if top not in ("bench", package) and _is_library(top):
            continue
        path = _locate(name)
        if path is None:
            continue
        files[name] = path
        pending += _summary(name, path).imports
        if top != "bench" and "." in name:  # Importing a module runs its package's `__init__`.
            pending.append(name.rpartition(".")[0])
    return files, tops - {"bench"}


def is_installed(path: Path) -> bool:
    return bool({"site-packages", "dist-packages"} & set(path.parts))


def hashed_sources() -> Checksums:
    """The sources from which this process has made its cache keys."""
    return dict(_hashed_here)


@contextlib.contextmanager
def using_keys_from(sources: Checksums) -> Iterator[None]:
    """For a worker, whose job holds keys that another process made from its `hashed_sources`."""
    token = _hashed_by_caller.set(sources)
    try:
        yield
    finally:
        _hashed_by_caller.reset(token)


def module_unlike_its_key() -> str | None:
    """A module that this process runs from other source than the keys in use were made from."""
    for sources in (_hashed_here, _hashed_by_caller.get() or {}):
        for module, checksum in sources.items():
            running = loaded_code.source_of(module)
            if running is not None and _checksum(running) != checksum:
                return module
    return None


def edited_modules() -> list[str]:
    """The hashed modules whose files no longer hold what was hashed."""
    edited = []
    for module, checksum in _hashed_here.items():
        path = _locate(module)
        if path is None or not path.is_file() or zlib.crc32(path.read_bytes()) != checksum:
            edited.append(module)
    return edited


def forget_digests() -> None:
    importlib.invalidate_caches()
    _closure_digest.cache_clear()
    imports_of.cache_clear()
    _summary.cache_clear()
    _hashed_here.clear()


def forget(module: str) -> None:
    """Drop a plug-in's modules and hashes, so that a notebook's long-lived process sees edits."""
    forget_digests()
    files, _ = imports_of(module)
    for name, path in files.items():
        if name.partition(".")[0] != "bench" and path.suffix == ".py" and not is_installed(path):
            sys.modules.pop(name, None)
    forget_digests()  # Finding those modules has hashed them as they were imported.


@functools.cache
def _closure_digest(module: str) -> str:
    files, tops = imports_of(module)
    code = {name: _summary(name, path).code_hash for name, path in sorted(files.items())}
    versions = library_versions(tops, with_requirements=True)
    return hashlib.sha256(json.dumps([code, versions]).encode()).hexdigest()


@functools.cache
def _summary(module: str, path: Path) -> Summary:
    """Of the source that this process runs, or would run if it imported the module now."""
    source = loaded_code.source_of(module)
    if source is None:
        source = path.read_bytes()
    _hashed_here[module] = zlib.crc32(source)
    return summarise(module, path, source)


@functools.lru_cache(maxsize=2048)
def _checksum(source: bytes) -> int:
    return zlib.crc32(source)


def _is_library(top: str) -> bool:
    """Whether a version stands for its code. Not for an editable install, or with no distribution."""
    if not library_versions([top]):
        return False
    spec = _find_spec(top)
    if spec is None:
        return False
    places = [spec.origin, *(spec.submodule_search_locations or ())]
    return any(place and is_installed(Path(place)) for place in places)


def _locate(name: str) -> Path | None:
    spec = _find_spec(name)
    if spec and spec.origin and spec.origin.endswith(_MODULE_SUFFIXES):
        return Path(spec.origin)
    return None


def _find_spec(name: str) -> importlib.machinery.ModuleSpec | None:
    parent = name.rpartition(".")[0]
    # `from module import function` names no module, and asking for one would import the parent.
    if parent and not getattr(_find_spec(parent), "submodule_search_locations", None):
        return None
    try:
        return importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return None
