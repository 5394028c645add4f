"""Any dataset of mirdata that has audio and the task's annotation."""

import contextlib
import functools
import json
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.annotations.pairing import listed
from bench.config import mirdata_catalogue, registry
from bench.data import Example, Item
from bench.datasets.any_folder import AnyTaskDataset
from bench.datasets.artists import artist_groups, artist_names
from bench.datasets.downloads import download_whole, open_mirdata
from bench.errors import InputError, describe, unknown
from bench.journal import Journal, journalled, muted, note, replay
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder

_ARTIST_ATTRIBUTES = ("artist", "artists", "player_id", "drummer", "singer_id", "composer")
_OUR_NAMES = {"gtzan_genre": "gtzan"}


@dataclass(frozen=True)
class LabelledAudio:
    """An item's `source`. Its annotation is read while listing, so that no worker imports mirdata."""

    audio: Path
    reference: Any
    journal: Journal
    error: str | None = None


@dataclass
class Mirdata(AnyTaskDataset):
    id: str = ""
    """mirdata's name for the dataset, such as `ballroom`."""
    annotation: str | None = None
    """The attribute of a track that holds the reference. Default: the first that the task names."""
    audio: str | None = None
    """Which of a track's recordings, such as `audio_mix`. Default: the first that is on disk."""
    version: str = "default"
    """Of the dataset, as mirdata names it."""
    root: Path | None = None
    index: Path | None = None
    """mirdata's index file, for use with no network."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._annotations = registry.find_task(self.task).about.mirdata

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("_dataset", "_listing")}

    def about(self) -> dict[str, Any]:
        licence, citation = (
            " ".join((text or "").split()) for text in (self._dataset._license_info, self._dataset.bibtex)
        )
        facts = {
            "licence": licence or "none stated",
            "citation": citation,
            "corpus": _OUR_NAMES.get(self.id, self.id),
        }
        return facts | {"labelled_by": f"the authors of {self.id}, as mirdata cites them"}

    def items(self) -> Sequence[Item]:
        items, journal = self._listing
        replay(Journal(notes=journal.notes))
        return items

    def load(self, item: Item) -> Example[Any, Any]:
        replay(item.source.journal)
        if item.source.error:
            raise InputError(item.source.error)
        return Example(self._task.make_input(Recording(item.source.audio), {}), item.source.reference)

    def download(self) -> None:
        try:
            download_whole(self._dataset)
        except (OSError, ValueError) as error:
            raise InputError(
                f"Cannot download {self.id} into {self._dataset.data_home}: {describe(error)}"
            ) from None

    @functools.cached_property
    def _dataset(self) -> Any:
        if not self.id:
            raise InputError("dataset=mirdata needs dataset.id=NAME. `bench list --mirdata` shows the names.")
        if self.id not in mirdata_catalogue.track_attributes():
            raise unknown("mirdata dataset", self.id, mirdata_catalogue.track_attributes())
        root, mirdatas = data_folder(self.id, self.root), Path.home() / "mir_datasets" / self.id
        is_elsewhere = not (self.root or root.is_dir()) and mirdatas.is_dir()
        try:
            return open_mirdata(self.id, mirdatas if is_elsewhere else root, self.version)
        except ImportError as error:
            raise InputError(
                f'mirdata cannot load {self.id} ({error}). Run pip install "mirdata[{self.id}]".'
            ) from None
        except ValueError as error:
            raise InputError(f"dataset.version={self.version}: {error}") from None

    @functools.cached_property
    def _listing(self) -> tuple[list[Item], Journal]:
        dataset = self._dataset
        annotation, ids = self._annotation(), self._track_ids()
        with muted(), journalled() as journal, contextlib.redirect_stdout(sys.stderr):
            tracks = {name: self._track(name) for name in ids}
            audio = {name: path for name, track in tracks.items() if (path := self._audio_file(track))}
            if not audio:
                raise InputError(
                    f"No track of {self.id} has its audio in {dataset.data_home}. Set "
                    f"dataset.root=PATH, or run: bench data download dataset=mirdata dataset.id={self.id}"
                )
            if len(audio) < len(ids):
                note(f"{len(audio)} of the {len(ids)} tracks of {self.id} have audio on disk")
            sources = {
                name: s for name, path in audio.items() if (s := self._read(tracks[name], annotation, path))
            }
            if not sources:
                raise InputError(f"No track with audio in {dataset.data_home} has `{annotation}`.")
            if unlabelled := [name for name in audio if name not in sources]:
                note(f"left out, with no `{annotation}`: {listed(unlabelled)}")
            artists = {name: _artists(tracks[name]) for name in sources}
            if anonymous := sum(not names for names in artists.values()):
                note(
                    f"mirdata names no artist for {anonymous} tracks, so an artist may be in different folds"
                )
        groups = artist_groups(artists)
        return [
            Item(name, f"{self.id}/{groups[name]}", source=source) for name, source in sources.items()
        ], journal

    def _annotation(self) -> str:
        attributes = mirdata_catalogue.track_attributes()[self.id]
        offered = [name for name in self._annotations if name in attributes]
        if self.annotation and self.annotation not in attributes:
            raise unknown(f"annotation of {self.id}", self.annotation, offered or attributes)
        if not (self.annotation or offered):
            suitable = ", ".join(mirdata_catalogue.suitable(self._annotations)) or "none"
            raise InputError(f"{self.id} has no annotation for {self.task}. These have: {suitable}.")
        return self.annotation or offered[0]

    def _track_ids(self) -> list[str]:
        usual = Path(self._dataset.index_path)
        beside = Path(self._dataset.data_home, usual.name)
        index = self.index or (beside if beside.is_file() else usual)
        if not index.is_file():
            raise InputError(
                f"There is no index of {self.id} at {index}. Give {usual.name} as dataset.index=FILE, "
                f"or run: bench data download dataset=mirdata dataset.id={self.id}"
            )
        try:
            self._dataset._index = json.loads(index.read_bytes())
            return sorted(self._dataset._index["tracks"])
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"{index} is not a mirdata index ({describe(error)}).") from None

    def _track(self, name: str) -> Any:
        try:
            return self._dataset.track(name)
        except Exception as error:
            raise InputError(
                f"mirdata cannot open track {name} of {self.id} ({describe(error)}). Check that the index is "
                f"this dataset's, and that its metadata is in {self._dataset.data_home}."
            ) from None

    def _audio_file(self, track: Any) -> Path | None:
        """A copy in another format stands in for the file that the index names."""
        paths = {
            k.removesuffix("_path"): v
            for k, v in vars(track).items()
            if k.startswith("audio") and k.endswith("_path")
        }
        if self.audio and self.audio not in paths:
            raise unknown(f"audio of {self.id}", self.audio, paths)
        # A mix or a microphone stands for the music. A stem or a pickup does only where it is asked for.
        names = (
            [self.audio]
            if self.audio
            else [n for n in ("audio", "audio_mic", "audio_mix") if n in paths] or paths
        )
        for named in (Path(paths[name]) for name in names if paths[name]):
            if found := next(filter(Path.is_file, (named, *map(named.with_suffix, AUDIO_SUFFIXES))), None):
                return found
        return None

    def _read(self, track: Any, annotation: str, audio: Path) -> LabelledAudio | None:
        """None if the track has no such annotation on disk."""
        file = Path(track.get_path(annotation) or "") if annotation in track._track_paths else None
        with muted(), journalled() as journal:
            try:
                try:
                    value = getattr(track, annotation)
                except FileNotFoundError:
                    return None
                except Exception as error:
                    if file is None or not file.is_file():
                        raise
                    note(f"mirdata's reader raised {type(error).__name__}, so ours read `{annotation}`")
                    reference = self._task.read_reference(file)
                else:
                    reference = None if value is None else self._task.from_mirdata(value, track)
            except Exception as error:  # It fails by name when it is loaded.
                return LabelledAudio(
                    audio, None, Journal(), f"cannot read its `{annotation}`: {describe(error)}"
                )
        return (
            None
            if reference is None
            else LabelledAudio(audio, reference, Journal(0, journal.notes, journal.repairs))
        )


def _artists(track: Any) -> list[str]:
    for attribute in _ARTIST_ATTRIBUTES:
        with contextlib.suppress(Exception):  # Its metadata may be missing from a subset.
            if credit := getattr(track, attribute):
                return [
                    name
                    for one in (credit if isinstance(credit, list) else [credit])
                    for name in artist_names(str(one))
                ]
    return []
