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
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from bench.datasets.fetching import is_web_page, require_room
from bench.errors import InputError
from bench.paths import atomic

_UTF8_FLAG = 0x800
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile)


@dataclass(frozen=True)
class _Member:
    """A file in an archive."""

    name: str
    size: int
    open: Callable[[], IO[bytes] | None]


class DamagedArchiveError(InputError):
    """The cause alone. Such a file is of no use, and is downloaded again."""


def unpack(archive: Path, folder: Path, *, top: str | None = None) -> list[Path]:
    """Add the files that `folder` lacks, and return all of the archive's. `top` renames its outer folder."""
    targets = []
    missing = []
    try:
        with _members(archive) as members:
            for member in members:
                target = _target(member.name, folder, top)
                targets.append(target)
                if not target.exists():
                    missing.append((member, target))
            folder.mkdir(parents=True, exist_ok=True)
            require_room(folder, sum(member.size for member, _ in missing), f"to unpack {archive.name}")
            for member, target in missing:
                _extract(member, target)
    except _DAMAGE as error:
        if is_web_page(archive):
            raise DamagedArchiveError("a web page came in its place") from None
        raise DamagedArchiveError(f"it is damaged ({error})") from None
    return [target for target in targets if target.exists()]


def _extract(member: _Member, target: Path) -> None:
    source = member.open()
    if source is None:
        return
    with source, atomic(target) as scratch, scratch.open("wb") as stream:
        shutil.copyfileobj(source, stream)


@contextmanager
def _members(archive: Path) -> Iterator[list[_Member]]:
    """Not `extractall`, whose guard older Pythons lack. A link within a tar becomes a copy."""
    members = []
    if zipfile.is_zipfile(archive):
        with zipfile.ZipFile(archive) as zipped:
            for info in zipped.infolist():
                if not info.is_dir():
                    members.append(_Member(_zip_name(info), info.file_size, partial(zipped.open, info)))
            yield members
    elif tarfile.is_tarfile(archive):
        with tarfile.open(archive) as tar:
            for entry in tar.getmembers():
                if entry.isfile() or entry.islnk() or entry.issym():
                    members.append(_Member(entry.name, entry.size, partial(_open_in_tar, tar, entry)))
            yield members
    else:
        raise tarfile.TarError("it is no zip or tar archive")


def _open_in_tar(tar: tarfile.TarFile, info: tarfile.TarInfo) -> IO[bytes] | None:
    try:
        return tar.extractfile(info)
    except (KeyError, RecursionError):  # A link to something that the archive does not hold.
        return None


def _zip_name(info: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 names and do not say so."""
    if info.flag_bits & _UTF8_FLAG:
        return info.filename
    try:
        return info.filename.encode("cp437").decode("utf-8")
    except UnicodeError:
        return info.filename


def _target(name: str, folder: Path, top: str | None) -> Path:
    path = PurePosixPath(name.replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts or (os.name == "nt" and ":" in name):
        raise DamagedArchiveError(f"it holds a path that leaves its folder, {name!r}")
    if top is None:
        return folder.joinpath(*path.parts)
    if len(path.parts) > 1:
        return folder.joinpath(top, *path.parts[1:])
    return folder.joinpath(top, *path.parts)
