"""Fetches public data: through mirdata where it has it, else from the publisher."""

import importlib
import json
import logging
import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bench.display.console import say
from bench.errors import InputError, describe

RWC_ANNOTATIONS = "https://github.com/rwc-music/rwc-annotations/archive/refs/heads/main.zip"
RWC_AUDIO = "https://zenodo.org/records/18656623/files/RWC-{}.zip"
RWC_AUDIO_MD5 = {"P": "960a11a2d7fb603ad0dae8428f53d4f0", "C": "2ac9139c4f03a65885ae0d0d299f67f8"}
ZENODO_RECORD = "https://zenodo.org/api/records/{}"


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
    from mirdata import download_utils

    try:
        for key in remotes:
            archive = download_utils.download_from_remote(
                known[key], str(root), force_overwrite=False, allow_invalid_checksum=False
            )
            _unpack(Path(archive), Path(archive).parent)
    except OSError as error:
        raise InputError(f"Cannot download {name} into {root}: {describe(error)}") from None
    say(f"Downloaded {name} into {root}")


def download_rwc(root: Path, collection: str, *, audio: bool) -> None:
    """RWC 2.0's annotations, and one collection's audio. mirdata 1.0 has only the old layout."""
    _unpack(_fetch(RWC_ANNOTATIONS, None, root), root, strip_top=True)
    if audio:
        _unpack(_fetch(RWC_AUDIO.format(collection), f"md5:{RWC_AUDIO_MD5[collection]}", root), root)
    say(f"Downloaded RWC into {root}")


def download_zenodo(name: str, record: int, root: Path) -> None:
    """Fetch and unpack the zip files of a Zenodo record, with the checksums that it lists."""
    url = ZENODO_RECORD.format(record)
    with tempfile.TemporaryDirectory() as scratch:
        listing = _fetch(url, None, Path(scratch)).read_bytes()
    try:
        files = [
            (Path(f["key"]).name, f["links"]["self"], f["checksum"]) for f in json.loads(listing)["files"]
        ]
    except (ValueError, KeyError, TypeError):
        files = []
    if not (archives := [file for file in files if file[0].endswith(".zip")]):
        raise InputError(f"{url} lists no zip file. Download {name} by hand, and unpack it into {root}.")
    for file_name, link, checksum in archives:
        _unpack(_fetch(link, checksum, root, file_name), root)
    say(f"Downloaded {name} into {root}")


def _fetch(url: str, checksum: str | None, root: Path, name: str | None = None) -> Path:
    import pooch

    try:
        return Path(pooch.retrieve(url, checksum, name or url.rpartition("/")[2], root))
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot download {url}: {describe(error)}") from None


def _unpack(archive: Path, folder: Path, *, strip_top: bool = False) -> None:
    """Unpack aside, then move in what is not there yet: the user's own files are never replaced."""
    scratch = folder / f".partial-{archive.name}"
    try:
        if zipfile.is_zipfile(archive):
            shutil.unpack_archive(archive, scratch, "zip")
        elif tarfile.is_tarfile(archive):
            with tarfile.open(archive) as tar:
                tar.extractall(scratch, filter="data")
        for path in [path for path in scratch.rglob("*") if path.is_file()]:
            target = folder.joinpath(*path.relative_to(scratch).parts[strip_top:])
            if not target.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                path.replace(target)
    except (zipfile.BadZipFile, tarfile.TarError, EOFError) as error:
        raise InputError(f"{archive} is damaged ({error}). Delete it and download again.") from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
