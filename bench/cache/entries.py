"""Reads, writes and computes cache entries."""

import contextlib
import functools
import hashlib
import inspect
import os
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from bench.cache import codec
from bench.cache.code_digests import module_unlike_its_key, source_digest
from bench.cache.digests import exact_digest
from bench.journal import Journal, journalled, note, replay
from bench.paths import cache_folder, write_bytes

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_FORMAT = 1
_may_compute: ContextVar[bool] = ContextVar("may_compute", default=True)


class CacheMiss(BaseException):
    """No usable entry. Not an `Exception`, so that it passes through the handlers of failed items."""


def cached(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Keep a function's results on disk.

    Parameters
    ----------
    function : callable
        Its arguments and result are plain values, arrays, recordings and dataclasses of these. It must depend
        on nothing else.

    Returns
    -------
    callable
        The cached function. Its `__wrapped__` is the original.
    """
    signature = inspect.signature(function)
    stage = f"{function.__module__.removeprefix('bench.')}.{function.__name__}"

    @functools.wraps(function)
    def wrapper(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        key = exact_digest(function.__qualname__, source_digest(function.__module__), bound.arguments)
        return remember(stage, key, lambda: function(*args, **kwargs))

    return wrapper


def remember(stage: str, key: str, compute: Callable[[], Value]) -> Value:
    """The entry under `key`, computed if it is missing or damaged, by one process at a time."""
    try:
        return recall(stage, key)
    except CacheMiss:
        if not _may_compute.get():
            raise
    from filelock import FileLock

    lock = cache_folder() / "locks" / key
    lock.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(lock):
        with contextlib.suppress(CacheMiss):
            return recall(stage, key)
        with journalled() as journal:
            value = compute()
        store(stage, key, value, journal)
    return value


def recall(stage: str, key: str) -> Any:
    """The entry under `key`, with its cost and notes replayed. Raises `CacheMiss`."""
    path = _entry(stage, key)
    try:
        value, journal = codec.load(path)
    except Exception:  # Damage takes many forms, and computing again repairs them all.
        raise CacheMiss from None
    with contextlib.suppress(OSError):
        os.utime(path)  # Pruning goes by last use.
    replay(journal)
    return value


def has(stage: str, key: str) -> bool:
    return _entry(stage, key).is_file()


def store(stage: str, key: str, value: object, journal: Journal) -> None:
    """Keep a value, unless a later hit could differ from it, or the key is not that of the code that ran."""
    edited = module_unlike_its_key()
    if edited:
        note(
            f"{edited} was edited while a process was using it, so these answers may mix both versions, "
            "and were not cached. Start the command, or Python, again"
        )
        return
    with contextlib.suppress(codec.InexactError):
        codec.save(_entry(stage, key), (value, journal))


def store_file(content: bytes, suffix: str) -> Path:
    """Keep bytes under their own hash. A cached function may return the path."""
    path = cache_folder() / "files" / f"{hashlib.sha256(content).hexdigest()}{suffix}"
    write_bytes(path, content)
    return path


@contextlib.contextmanager
def recall_only() -> Iterator[None]:
    """Within this block, a cached function raises `CacheMiss` where it would compute."""
    token = _may_compute.set(False)
    try:
        yield
    finally:
        _may_compute.reset(token)


def _entry(stage: str, key: str) -> Path:
    return cache_folder() / f"v{_FORMAT}" / stage / f"{key}.npz"
