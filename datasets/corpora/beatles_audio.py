"""Pairs the user's Beatles rips with Harte's songs, by album and title."""

import difflib
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.pairing import find_files, listed, simplify, without_edition, without_track_number
from bench.datasets.corpora.beatles_songs import BeatlesSong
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
_WHITE_ALBUM = "10"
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
    rips = [_parse_path(path, folder) for path in find_files(folder, AUDIO_SUFFIXES).values()]
    titles = {}
    for song in songs:
        titles[song] = _normalised_title(without_track_number(without_edition(song.title)))

    rips_by_song: dict[BeatlesSong, list[_Rip]] = defaultdict(list)
    unmatched = []
    for rip in rips:
        match = _matching_song(rip, titles)
        if match:
            rips_by_song[match].append(rip)
        else:
            unmatched.append(rip.name)

    audio = {}
    untitled = []
    for song, candidates in rips_by_song.items():
        with_album = [rip for rip in candidates if rip.album]
        best = with_album or candidates
        if len(best) > 1:
            names = listed([rip.name for rip in best])
            note(f"{song.id} {song.title} is left out: the match is ambiguous among {names}. Keep one")
            continue
        audio[song.id] = best[0].path
        if not best[0].title:
            untitled.append(best[0].name)

    if untitled:
        note(f"paired by track number, since they have no title: {listed(untitled)}")
    if unmatched:
        note(f"fit no labelled song: {listed(unmatched)} ({len(unmatched)} of {len(rips)} audio files)")
    return audio


def _parse_path(path: Path, folder: Path) -> _Rip:
    """Read the album, disc, track and title from a file's name and its folders."""
    name = path.relative_to(folder)
    folders = [without_edition(part) for part in name.parts[:-1]]
    stem = re.sub(r" - (?=reprise$)", " ", without_edition(path.stem))
    # As in "The Beatles - Help! - 13 - Yesterday". A medley's dash is no such separator.
    *prefixes, last = re.split(r"(?<!kansas city) - ", stem)
    if prefixes and last in ("beatles", "the beatles"):
        last = prefixes.pop()

    title = ""
    if not re.fullmatch(r"(?:audio ?)?(?:track)?[\d -]+", last):
        title = without_track_number(last)
    numbering = " ".join([*prefixes, last.removesuffix(title)])
    disc = _disc_number(" ".join([*folders, numbering]))

    album = _album_of(folders, prefixes)
    if album is None and not title and disc and "the beatles" in "".join(folders[-2:]):
        album = _WHITE_ALBUM  # It is named for the band, and alone has two discs.

    title = _normalised_title(re.sub(r"^the beatles\W+", "", title))
    return _Rip(path, name.as_posix(), title, album, disc, _track_number(numbering))


def _disc_number(text: str) -> str:
    """The last one that is written as in `cd2`, `disc 2` or `2-03`. Empty if there is none."""
    matches = re.findall(r"(?:cd|dis[ck]) ?(\d)\b|\b(\d)[.-]\d\d\b", text)
    if not matches:
        return ""
    return "".join(matches[-1])


def _track_number(text: str) -> str:
    """Two digits, from the last number. Empty if there is none."""
    numbers = re.findall(r"\d+", text)
    if not numbers:
        return ""
    return numbers[-1][-2:].zfill(2)


def _album_of(folders: list[str], prefixes: list[str]) -> str | None:
    """The album that is named nearest to the title, or `_OTHER` for a compilation or a live release."""
    for place in folders[-2:] + prefixes:
        if re.search(rf"\b(?:{_OTHER_RELEASES})\b", place):
            return _OTHER
    for place in reversed(folders + prefixes):
        words = re.sub(r"[^\w'’]+", " ", place)
        for key, name in _ALBUMS.items():
            pattern = name.replace(" ", " ?")
            if re.search(rf"(?<![a-z]){pattern}s?(?![a-z])", words):
                return key
    return None


def _normalised_title(text: str) -> str:
    """A title in one spelling, without brackets such as `(She's So Heavy)` that name no version."""
    for spelling, usual in _SPELLINGS.items():
        text = re.sub(rf"(?<!\w)(?:{spelling})(?![a-z])", usual, text)
    text = re.sub(r"[(\[][^)\]]*[)\]]?", _keep_if_version, text)
    return simplify(text.removeprefix("the "))


def _keep_if_version(brackets: re.Match[str]) -> str:
    text = brackets[0]
    if "reprise" in text or _OTHER_VERSION.search(text):
        return text
    return ""


def _matching_song(rip: _Rip, titles: dict[BeatlesSong, str]) -> BeatlesSong | None:
    if not rip.title:
        return _song_by_number(rip, list(titles))
    near = []
    for song, title in titles.items():
        if rip.album not in (None, song.id[:2]):
            continue
        if title == rip.title:
            return song
        # A near miss needs the track number too: "Honey Pie" is not "Wild Honey Pie".
        if song.id[-2:] == rip.track and _is_near(rip.title, title):
            near.append(song)
    if len(near) == 1:
        return near[0]
    return None


def _song_by_number(rip: _Rip, songs: Sequence[BeatlesSong]) -> BeatlesSong | None:
    disc = rip.disc if rip.album == _WHITE_ALBUM else ""
    identifier = f"{rip.album}{disc}{rip.track}"
    for song in songs:
        if song.id in (identifier, rip.path.stem):
            return song
    return None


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
