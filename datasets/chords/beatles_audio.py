"""Pairs the user's Beatles rips with Harte's songs, by album and title."""

import difflib
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.pairing import find_files, listed, simplify, without_edition, without_track_number
from bench.datasets.chords.beatles_files import BeatlesSong
from bench.journal import note
from bench.media.audio import AUDIO_SUFFIXES

_ALBUMS = {
    "01": "please please me",
    "02": "with the beatles",
    "03": "hard day.?s night",
    "04": "beatles for sale",
    "05": "help",
    "06": "rubber soul",
    "07": "revolver",
    "08": "(?:sgt|sergeant) pepper",
    "09": "magical mystery tour",
    "10": "white album",
    "11": "abbey road",
    "12": "let it be",
}
# These hold other performances under the same titles.
_OTHER_RELEASES = "anthology|past masters|naked|bbc|live|hollywood bowl|demos?|sessions|outtakes|bootlegs?"
_OTHER = "other"
_OTHER_VERSION = re.compile(r"\b(?:take|live|demo|instrumental|rehearsal|single|alternat\w+|outtake|cover)\b")
_SPELLINGS = {
    "mister": "mr",
    "doctor": "dr",
    "sergeant": "sgt",
    "64": "sixty four",
    "nine": "9",
    "medley": "",
    r"no\.?(?= ?\d)|#": "",
}
_CLOSE_SPELLING = 0.86
_SHORTEST_CUT_TITLE = 20  # Some rippers cut names at 40 characters.


@dataclass(frozen=True)
class _Rip:
    path: Path
    name: str
    """The path within the audio folder."""
    title: str
    album: str | None
    """A key of `_ALBUMS`, `_OTHER`, or None if the path does not say."""
    disc: str
    track: str


def find_audio(folder: Path, songs: Sequence[BeatlesSong]) -> dict[str, Path]:
    """Audio files by song id. A song that several files fit is left out, with a note."""
    rips = [_describe(path, folder) for path in find_files(folder, AUDIO_SUFFIXES).values()]
    titles = {song: _title(without_track_number(without_edition(song.title))) for song in songs}
    fitting: dict[BeatlesSong, list[_Rip]] = defaultdict(list)
    for rip in rips:
        if song := _song_of(rip, titles):
            fitting[song].append(rip)
    found = {}
    for song, candidates in fitting.items():
        best = [rip for rip in candidates if rip.album] or candidates
        if len(best) == 1:
            found[song.id] = best[0]
        else:
            names = listed([rip.name for rip in best])
            note(f"{song.id} {song.title} is left out: the match is ambiguous among {names}. Keep one")
    if numbered := [rip.name for rip in found.values() if not rip.title]:
        note(f"paired by track number, since they have no title: {listed(numbered)}")
    matched = {rip for candidates in fitting.values() for rip in candidates}
    if extra := [rip.name for rip in rips if rip not in matched]:
        note(f"fit no labelled song: {listed(extra)} ({len(extra)} of {len(rips)} audio files)")
    return {identifier: rip.path for identifier, rip in found.items()}


def _describe(path: Path, folder: Path) -> _Rip:
    name = path.relative_to(folder)
    folders = [without_edition(part) for part in name.parts[:-1]]
    stem = without_edition(path.stem)
    # As in "The Beatles - Help! - 13 - Yesterday". A medley's dash is no such separator.
    *prefixes, last = re.split(r"(?<!kansas city) - ", re.sub(r" - (?=reprise$)", " ", stem))
    if prefixes and last in ("beatles", "the beatles"):
        last = prefixes.pop()
    title = "" if re.fullmatch(r"(?:audio ?)?(?:track)?[\d -]+", last) else without_track_number(last)
    numbering = " ".join([*prefixes, last.removesuffix(title)])
    disc = re.findall(r"(?:cd|dis[ck]) ?(\d)\b|\b(\d)[.-]\d\d\b", " ".join([*folders, numbering]))
    track = re.findall(r"\d+", numbering)
    album = next(filter(None, map(_album, reversed([*folders, *prefixes]))), None)
    if any(re.search(rf"\b(?:{_OTHER_RELEASES})\b", place) for place in (*folders[-2:], *prefixes)):
        album = _OTHER
    if (
        album is None
        and not title
        and disc
        and re.search(r"(?:10cd\d - )?the beatles", "".join(folders[-2:]))
    ):
        album = "10"  # The White Album is named for the band, and alone has two discs.
    return _Rip(
        path,
        name.as_posix(),
        _title(re.sub(r"^the beatles\W+", "", title)),
        album,
        "".join(disc[-1]) if disc else "",
        track[-1][-2:].zfill(2) if track else "",
    )


def _album(place: str) -> str | None:
    words = re.sub(r"[^\w'’]+", " ", place)
    names = {key: name.replace(" ", " ?") for key, name in _ALBUMS.items()}
    return next(
        (key for key, name in names.items() if re.search(rf"(?<![a-z]){name}s?(?![a-z])", words)), None
    )


def _title(text: str) -> str:
    """A title in one spelling, without brackets such as `(She's So Heavy)` that name no version."""
    for spelling, usual in _SPELLINGS.items():
        text = re.sub(rf"(?<!\w)(?:{spelling})(?![a-z])", usual, text)

    def unless_version(brackets: re.Match[str]) -> str:
        return brackets[0] if "reprise" in brackets[0] or _OTHER_VERSION.search(brackets[0]) else ""

    return simplify(re.sub(r"[(\[][^)\]]*[)\]]?", unless_version, text).removeprefix("the "))


def _song_of(rip: _Rip, titles: dict[BeatlesSong, str]) -> BeatlesSong | None:
    songs = [song for song in titles if rip.album in (None, song.id[:2])]
    if not rip.title:
        place = f"{rip.album}{rip.disc if rip.album == '10' else ''}{rip.track}"
        return next((song for song in titles if song.id in (place, rip.path.stem)), None)
    if exact := [song for song in songs if titles[song] == rip.title]:
        return exact[0]
    # A near miss needs the track number too: "Honey Pie" is not "Wild Honey Pie".
    near = [song for song in songs if song.id[-2:] == rip.track and _is_near(rip.title, titles[song])]
    return near[0] if len(near) == 1 else None


def _is_near(found: str, title: str) -> bool:
    if re.findall(r"\d+", found) != re.findall(r"\d+", title) or _OTHER_VERSION.search(found):
        return False
    is_cut = len(found) >= _SHORTEST_CUT_TITLE and title.startswith(found)
    is_part_of_medley = found == "kansascity" and title.startswith(found)
    is_close = (
        abs(len(found) - len(title)) <= 3
        and difflib.SequenceMatcher(None, found, title).ratio() >= _CLOSE_SPELLING
    )
    return is_cut or is_part_of_medley or is_close
