"""GuitarSet (Xi et al., 2018): six guitarists play the same 30 lead sheets, as comping and as a solo."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from bench.annotations.chords import Chords, segment_chords
from bench.annotations.jams import annotation_rows, read_annotations
from bench.annotations.pairing import find_files, listed
from bench.annotations.segments import table_segments
from bench.annotations.text import read_text
from bench.annotations.timed import TimedTable
from bench.data import Example, Fold, Item, grouped_folds
from bench.datasets.chords.base import ChordAudioDataset
from bench.datasets.chords.recorded import LabelledSong, checked_song, with_both
from bench.datasets.downloads import download_with_mirdata
from bench.errors import InputError
from bench.journal import muted, note
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder

_TAKE = re.compile(r"(?P<player>\d\d)_(?P<tune>(?P<style>[A-Za-z]+)\d-\d+-[A-G][b#]?)_(?P<take>comp|solo)")
_POSITIONS = {"lead_sheet": 0, "played": 1}  # Among a file's chord annotations.


@dataclass
class GuitarSet(ChordAudioDataset):
    root: Path | None = None
    chords: Literal["lead_sheet", "played"] = "lead_sheet"
    """The chords that the players were given, or those that they played."""
    takes: Literal["comp", "solo", "both"] = "comp"
    """A solo is a melody without its backing, so its chords are only implied."""
    audio: Literal["mic", "mix"] = "mic"
    """The microphone, or the mix of the pickup's six strings."""

    def about(self) -> dict[str, Any]:
        """Files that stand in for GuitarSet's own are not credited to its authors."""
        try:
            with muted():
                paths = [song.source.labels for song in self.songs()]
            count = sum(_is_rule_derived(path) for path in paths)
        except InputError:
            return {}
        credit = f"a rule for {count} of {len(paths)} takes, GuitarSet's authors (Xi et al.) for any other"
        return {"labels": "rule-derived", "labelled_by": credit} if count else {}

    def songs(self) -> Sequence[Item]:
        root = data_folder("guitarset", self.root)
        takes = ("comp", "solo") if self.takes == "both" else (self.takes,)
        labels, audio = (
            _find(root, (".jams",), "", takes),
            _find(root, AUDIO_SUFFIXES, f"_{self.audio}", takes),
        )
        remedy = "Fetch it with: bench data download dataset=guitarset" + (
            " dataset.audio=mix" if self.audio == "mix" else ""
        )
        example = f"00_BN1-129-Eb_{takes[0]}"
        if not labels:
            raise InputError(f"{root} has no GuitarSet labels such as annotation/{example}.jams. {remedy}")
        if labels.keys().isdisjoint(audio):
            raise InputError(
                f"{root} has no audio for its labels, such as {example}_{self.audio}.wav. {remedy}"
            )
        songs = with_both(audio, labels)
        if self.chords == "played":
            songs = _with_played_chords(songs)
        return [_item(name, song) for name, song in songs.items()]

    def load_song(self, item: Item) -> Example[Recording, Chords]:
        chords = read_take_chords(item.source.labels, self.chords)
        return checked_song(Recording(item.source.audio), chords, item.source.labels)

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """By player, and then by tune: another player's take of a test tune has the very same lead sheet."""
        by_tune = [replace(item, group=str(item.tags["tune"])) for item in self.items()]
        with muted():
            tune_folds = [{item.id for item in fold.test} for fold in grouped_folds(by_tune, (), count, seed)]
        folds = []
        for players in super().split(count, seed):
            for ids in tune_folds:
                if test := [item for item in players.test if item.id in ids]:
                    tunes = {item.tags["tune"] for item in test}
                    folds.append(Fold([i for i in players.train if i.tags["tune"] not in tunes], test))
        return folds

    def download(self) -> None:
        root = data_folder("guitarset", self.root)
        download_with_mirdata("guitarset", root, ["annotations", f"audio_{self.audio}"])


def read_take_chords(path: Path, kind: str) -> Chords:
    """A take's `lead_sheet`, or the chords that were `played`."""
    annotations = read_annotations(path, "chord")
    if len(annotations) <= _POSITIONS[kind]:
        raise InputError(f"{path} holds only a lead sheet. Download it again.")
    if _is_rule_derived(path):
        note("the labels are rule-derived, by their file's own account, and not GuitarSet's")
    rows = annotation_rows(path, annotations[_POSITIONS[kind]])
    return segment_chords(table_segments(TimedTable(rows, True)))


def _is_rule_derived(path: Path) -> bool:
    """By a search, since parsing every take's pitch contours would take seconds."""
    return re.search(r'"data_source":\s*"rule-derived', read_text(path)) is not None


def _find(root: Path, suffixes: Sequence[str], ending: str, takes: Sequence[str]) -> dict[str, Path]:
    """By take, in any folder: Zenodo's archives have none of their own."""
    paths = find_files(root, suffixes).values() if root.is_dir() else ()
    named = {path.stem.removesuffix(ending): path for path in paths if path.stem.endswith(ending)}
    return {name: path for name, path in named.items() if _TAKE.fullmatch(name) and name[-4:] in takes}


def _with_played_chords(songs: dict[str, LabelledSong]) -> dict[str, LabelledSong]:
    lacking = [name for name, song in songs.items() if _is_lead_sheet_alone(song.labels)]
    if len(lacking) == len(songs):
        raise InputError("No take has the chords that were played. Use dataset.chords=lead_sheet.")
    if lacking:
        note(f"left out, with only a lead sheet: {listed(lacking)}")
    return {name: song for name, song in songs.items() if name not in lacking}


def _is_lead_sheet_alone(path: Path) -> bool:
    try:
        return len(read_annotations(path, "chord")) == 1
    except InputError:
        return False  # It fails by name when it is loaded.


def _item(name: str, song: LabelledSong) -> Item:
    parts = _TAKE.fullmatch(name)
    assert parts is not None
    # The group is spelt as dataset=mirdata spells it, so that train= keeps a player apart across the two.
    group = f"guitarset/{int(parts['player'])}"
    return Item(
        name, group, tags=dict(parts.groupdict()), source=song, same_as=(f"guitarset/{parts['tune']}",)
    )
