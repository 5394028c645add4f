"""Fetches public data: through mirdata where it has it, else from the publisher."""

import contextlib
import hashlib
import importlib
import json
import logging
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bench.datasets.fetching import fetch, has_checksum
from bench.datasets.mirdata_patch import replaced_downloaders
from bench.datasets.unpacking import DamagedArchiveError, unpack
from bench.display.console import say
from bench.errors import InputError
from bench.paths import write_text

ZENODO_RECORD = "https://zenodo.org/api/records/{}"
# mirdata names a branch, which can move. An archive of a commit has that commit in its folder's name.
_GTZAN_BRANCH = "gtzan_tempo_beat/archive/refs/heads/main.zip"
_GTZAN_COMMIT = "gtzan_tempo_beat/archive/fd9cafdebb6426fee41c3718791be61306323dd7.zip"
_GTZAN_FOLDER = "gtzan_tempo_beat-main"
_DOWNLOADS = ".downloads"
_ROOM_FACTOR = 2.0  # The archive, and at least as much again for what it holds.


def open_mirdata(name: str, root: Path, version: str = "default") -> Any:
    """A mirdata `Dataset`. mirdata is imported only now, since that is slow."""
    logger = logging.getLogger()
    handlers = list(logger.handlers)
    level = logger.level
    try:
        import mirdata

        indexes = importlib.import_module(f"mirdata.datasets.{name}").INDEXES
        return mirdata.initialize(name, data_home=str(root), version=_usable_version(indexes, version))
    finally:
        # Importing mirdata reconfigures logging.
        logger.handlers = handlers
        logger.level = level


def _usable_version(indexes: dict[str, Any], version: str) -> str:
    """`version`, unless it is an alias of one that does not exist, as in simac. Then the first real one."""
    alias = indexes.get(version)
    if isinstance(alias, str) and alias not in indexes:
        for key, index in indexes.items():
            if not isinstance(index, str):
                return key
    return version


def download_with_mirdata(name: str, root: Path, remotes: Sequence[str]) -> None:
    """Fetch and unpack some of a mirdata dataset's `remotes`, with its checksums. No index is needed."""
    known = open_mirdata(name, root).remotes
    for key in remotes:
        _unpack_remote(known[key], root)
    say(f"Downloaded {name} into {root}")


def download_whole(dataset: Any) -> None:
    """A mirdata dataset's own `download`, which knows its parts, with every file fetched our way."""
    our_downloaders = replaced_downloaders(for_archives=_unpack_remote, for_files=_fetch_remote)
    with our_downloaders, contextlib.redirect_stdout(sys.stderr):
        dataset.download()


def download_zenodo(name: str, record: int, root: Path) -> None:
    """Fetch and unpack the zip files of a Zenodo record, with the checksums that it lists."""
    url = ZENODO_RECORD.format(record)
    with tempfile.TemporaryDirectory() as scratch:
        listing = fetch(url, Path(scratch, "record")).read_bytes()
    archives = _zenodo_archives(listing)
    if not archives:
        raise InputError(f"{url} lists no zip file. Download {name} by hand, and unpack it into {root}.")
    for file_name, link, checksum in archives:
        fetch_archive(link, checksum, root, file_name)
    say(f"Downloaded {name} into {root}")


def _zenodo_archives(listing: bytes) -> list[tuple[str, str, str]]:
    """The name, URL and checksum of each zip file in a record. Empty if the record cannot be read."""
    files = []
    try:
        for file in json.loads(listing)["files"]:
            files.append((Path(file["key"]).name, file["links"]["self"], file["checksum"]))
    except (ValueError, KeyError, TypeError):
        return []
    return [file for file in files if file[0].endswith(".zip")]


def fetch_archive(
    url: str, checksum: str | None, folder: Path, name: str = "", *, top: str | None = None
) -> None:
    """Unpack an archive into `folder`, unless all its files are there. `top` renames its outer folder.

    A copy that the user has put in `folder` is used if its checksum is right, and is never changed.
    """
    from filelock import FileLock

    name = name or url.rpartition("/")[2]
    url_hash = hashlib.sha256(f"{url} {checksum}".encode()).hexdigest()[:8]
    archive = folder / _DOWNLOADS / f"{url_hash}-{name}"
    listing = archive.with_name(f"{archive.name}.files")
    users_copy = folder / name
    archive.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(archive.with_name(f"{archive.name}.lock")):
        if listing.exists() and all((folder / file).exists() for file in json.loads(listing.read_bytes())):
            return
        source = archive
        if checksum and users_copy.is_file() and has_checksum(users_copy, checksum):
            source = users_copy
        elif not archive.exists():
            fetch(url, archive, checksum, room_factor=_ROOM_FACTOR)
        try:
            files = unpack(source, folder, top=top)
        except DamagedArchiveError as error:
            archive.unlink(missing_ok=True)
            raise InputError(f"Cannot use {url}: {error}. Try again later.") from None
        write_text(listing, json.dumps([file.relative_to(folder).as_posix() for file in files]))
        archive.unlink(missing_ok=True)


def _unpack_remote(remote: Any, root: Path | str, *_: object, **__: object) -> None:
    folder = Path(root, remote.destination_dir or "")
    if remote.url.endswith(_GTZAN_BRANCH):
        fetch_archive(remote.url.replace(_GTZAN_BRANCH, _GTZAN_COMMIT), None, folder, top=_GTZAN_FOLDER)
    else:
        fetch_archive(remote.url, remote.checksum, folder, remote.filename)


def _fetch_remote(remote: Any, root: Path | str, *_: object, **__: object) -> str:
    """A file that is already there, and is not the published one, is set aside once that has come."""
    target = Path(root, remote.destination_dir or "", remote.filename)
    if target.exists() and (not remote.checksum or has_checksum(target, remote.checksum)):
        return str(target)
    fetched = fetch(remote.url, target.parent / _DOWNLOADS / target.name, remote.checksum)
    if target.exists():
        kept = target.rename(_unused_backup_path(target))
        say(f"{target} is not the published file, and is kept as {kept.name}")
    return str(fetched.replace(target))


def _unused_backup_path(path: Path) -> Path:
    backup = path.with_name(f"{path.name}.old")
    number = 0
    while backup.exists():
        number += 1
        backup = path.with_name(f"{path.name}.old{number}")
    return backup
