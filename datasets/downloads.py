"""Fetches public data: through mirdata where it has it, else from the publisher."""

import contextlib
import hashlib
import importlib
import itertools
import json
import logging
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from bench.datasets import rwc
from bench.datasets.fetching import fetch, has_checksum
from bench.datasets.unpacking import DamagedArchiveError, unpack
from bench.display.console import say
from bench.errors import InputError
from bench.paths import write_text

RWC_ANNOTATIONS = (
    "https://github.com/rwc-music/rwc-annotations/archive/2b84581b0c4c80514aadf7e9025a309c91e02cc2.zip"
)
_MD5_BY_URL = {RWC_ANNOTATIONS: "40f17835554467f66de60602f72f5686"}
RWC_AUDIO = "https://zenodo.org/records/18656623/files/RWC-{}.zip"
RWC_AUDIO_MD5 = {"P": "960a11a2d7fb603ad0dae8428f53d4f0", "C": "2ac9139c4f03a65885ae0d0d299f67f8"}
ZENODO_RECORD = "https://zenodo.org/api/records/{}"
# mirdata names a branch, which can move. An archive of a commit has that commit in its folder's name.
_GTZAN_BRANCH = "gtzan_tempo_beat/archive/refs/heads/main.zip"
_GTZAN_COMMIT = "gtzan_tempo_beat/archive/fd9cafdebb6426fee41c3718791be61306323dd7.zip"
_GTZAN_FOLDER = "gtzan_tempo_beat-main"
_DOWNLOADS = ".downloads"
_ROOM_FACTOR = 2.0  # The archive, and at least as much again for what it holds.


def open_mirdata(name: str, root: Path, version: str = "default") -> Any:
    """A mirdata `Dataset`. Only this imports mirdata, which is slow."""
    logger = logging.getLogger()
    handlers, level = list(logger.handlers), logger.level
    try:
        import mirdata

        indexes = importlib.import_module(f"mirdata.datasets.{name}").INDEXES
        if isinstance(alias := indexes.get(version), str) and alias not in indexes:  # As in simac.
            version = next(key for key, index in indexes.items() if not isinstance(index, str))
        return mirdata.initialize(name, data_home=str(root), version=version)
    finally:
        logger.handlers, logger.level = handlers, level  # Importing mirdata reconfigures logging.


def download_with_mirdata(name: str, root: Path, remotes: Sequence[str]) -> None:
    """Fetch and unpack some of a mirdata dataset's `remotes`, with its checksums. No index is needed."""
    known = open_mirdata(name, root).remotes
    for key in remotes:
        _unpack_remote(known[key], root)
    say(f"Downloaded {name} into {root}")


def download_whole(dataset: Any) -> None:
    """A mirdata dataset's own `download`, which knows its parts, with every file fetched our way."""
    with _in_place_of_mirdata(), contextlib.redirect_stdout(sys.stderr):
        dataset.download()


def download_rwc(root: Path, collection: rwc.Collection, *, audio: bool) -> None:
    """RWC 2.0's annotations, and one collection's audio. mirdata 1.0 has only the old layout."""
    fetch_archive(RWC_ANNOTATIONS, _MD5_BY_URL.get(RWC_ANNOTATIONS), root, top="")
    pieces = rwc.find_pieces(root, collection) if audio else []
    if pieces and all(piece.audio for piece in pieces):
        say(f"The audio of all {len(pieces)} pieces is already there.")
    elif audio:
        fetch_archive(RWC_AUDIO.format(collection), RWC_AUDIO_MD5[collection], root)
    say(f"Downloaded RWC into {root}")


def download_zenodo(name: str, record: int, root: Path) -> None:
    """Fetch and unpack the zip files of a Zenodo record, with the checksums that it lists."""
    url = ZENODO_RECORD.format(record)
    with tempfile.TemporaryDirectory() as scratch:
        listing = fetch(url, Path(scratch, "record")).read_bytes()
    try:
        files = [
            (Path(f["key"]).name, f["links"]["self"], f["checksum"]) for f in json.loads(listing)["files"]
        ]
    except (ValueError, KeyError, TypeError):
        files = []
    if not (archives := [file for file in files if file[0].endswith(".zip")]):
        raise InputError(f"{url} lists no zip file. Download {name} by hand, and unpack it into {root}.")
    for file_name, link, checksum in archives:
        fetch_archive(link, checksum, root, file_name)
    say(f"Downloaded {name} into {root}")


def fetch_archive(
    url: str, checksum: str | None, folder: Path, name: str = "", *, top: str | None = None
) -> None:
    """Unpack an archive into `folder`, unless all its files are there. `top` renames its outer folder.

    A copy that the user has put in `folder` is used if its checksum is right, and is never changed.
    """
    from filelock import FileLock

    name = name or url.rpartition("/")[2]
    archive = folder / _DOWNLOADS / f"{hashlib.sha256(f'{url} {checksum}'.encode()).hexdigest()[:8]}-{name}"
    listing, own = archive.with_name(f"{archive.name}.files"), folder / name
    archive.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(archive.with_name(f"{archive.name}.lock")):
        if listing.exists() and all((folder / file).exists() for file in json.loads(listing.read_bytes())):
            return
        is_at_hand = bool(checksum and own.is_file() and has_checksum(own, checksum))
        if not (is_at_hand or archive.exists()):
            fetch(url, archive, checksum, room_factor=_ROOM_FACTOR)
        try:
            files = unpack(own if is_at_hand else archive, folder, top=top)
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
        names = (target.with_name(f"{target.name}.old{number or ''}") for number in itertools.count())
        kept = target.rename(next(name for name in names if not name.exists()))
        say(f"{target} is not the published file, and is kept as {kept.name}")
    return str(fetched.replace(target))


@contextlib.contextmanager
def _in_place_of_mirdata() -> Iterator[None]:
    from unittest.mock import patch

    from mirdata import download_utils

    ours: dict[str, Any] = {
        "download_zip_file": _unpack_remote,
        "download_tar_file": _unpack_remote,
        "download_from_remote": _fetch_remote,
    }
    with patch.multiple(download_utils, **ours):
        yield
