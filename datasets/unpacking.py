"""Unpacks zip and tar archives without replacing the user's files, or writing outside the folder."""

import gzip
import lzma
import os
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from bench.datasets.fetching import is_web_page, require_room
from bench.errors import InputError
from bench.paths import atomic

Member = tuple[str, int, Callable[[], IO[bytes] | None]]
"""A file's name, its size, and what opens it."""
_UTF8_FLAG = 0x800


class DamagedArchiveError(InputError):
    """The cause alone. Such a file is of no use, and is downloaded again."""


def unpack(archive: Path, folder: Path, *, top: str | None = None) -> list[Path]:
    """Add the files that `folder` lacks, and return all of the archive's. `top` renames its outer folder."""
    try:
        with _members(archive) as members:
            targets = [_target(name, folder, top) for name, _, _ in members]
            missing = [
                (member, target)
                for member, target in zip(members, targets, strict=True)
                if not target.exists()
            ]
            folder.mkdir(parents=True, exist_ok=True)
            require_room(folder, sum(size for (_, size, _), _ in missing), f"to unpack {archive.name}")
            for (_, _, opener), target in missing:
                if source := opener():
                    with source, atomic(target) as scratch, scratch.open("wb") as stream:
                        shutil.copyfileobj(source, stream)
    except (
        zipfile.BadZipFile,
        tarfile.TarError,
        EOFError,
        zlib.error,
        lzma.LZMAError,
        gzip.BadGzipFile,
    ) as error:
        cause = "a web page came in its place" if is_web_page(archive) else f"it is damaged ({error})"
        raise DamagedArchiveError(cause) from None
    return [target for target in targets if target.exists()]


@contextmanager
def _members(archive: Path) -> Iterator[list[Member]]:
    """Not `extractall`, whose guard older Pythons lack. A link within a tar becomes a copy."""
    if zipfile.is_zipfile(archive):
        with zipfile.ZipFile(archive) as zipped:
            files = (info for info in zipped.infolist() if not info.is_dir())
            yield [(_zip_name(info), info.file_size, partial(zipped.open, info)) for info in files]
    elif tarfile.is_tarfile(archive):
        with tarfile.open(archive) as tar:
            kept = (info for info in tar.getmembers() if info.isfile() or info.islnk() or info.issym())
            yield [(info.name, info.size, partial(_open_in_tar, tar, info)) for info in kept]
    else:
        raise tarfile.TarError("it is no zip or tar archive")


def _open_in_tar(tar: tarfile.TarFile, info: tarfile.TarInfo) -> IO[bytes] | None:
    try:
        return tar.extractfile(info)
    except (KeyError, RecursionError):  # A link to something that the archive does not hold.
        return None


def _zip_name(info: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 names and do not say so."""
    try:
        return info.filename if info.flag_bits & _UTF8_FLAG else info.filename.encode("cp437").decode("utf-8")
    except UnicodeError:
        return info.filename


def _target(name: str, folder: Path, top: str | None) -> Path:
    path = PurePosixPath(name.replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts or (os.name == "nt" and ":" in name):
        raise DamagedArchiveError(f"it holds a path that leaves its folder, {name!r}")
    return (
        folder.joinpath(*path.parts) if top is None else folder.joinpath(top, *path.parts[1:] or path.parts)
    )
