"""Finds files in users' folders and pairs them by name."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from bench.errors import InputError
from bench.journal import note

_KINDS = (
    "wav|flac|mp3|m4a|ogg|aiff?|au|audio|chords?|chordlab|labs?|labels?|annotations?|segments?|sections?|"
    "boundaries|bars|notes|refs?|references?|gt|ests?|estimates?|predictions?"
)
_KIND_AT_END = re.compile(rf"(?:[._-]+(?:{_KINDS}))+$")
_EDITION = re.compile(
    r"[(\[][^()\[\]]*\b(?:remaster\w*|mono|stereo|(?:19|20)\d\d mix)\b[^()\[\]]*[)\]]"
    r"| - (?:\d{4} )?(?:digital )?(?:remaster\w*|mono|stereo|mix)\b[\w /]*$"
)
_TRACK_NUMBER = re.compile(
    r"(?:(?:cd|dis[ck]) ?\d[ .-]+|\d\d?[.-](?=\d\d)|[a-d](?=\d\d?[ .-]))?\d{1,3}[ .)-]+"
)
_PAPERWORK = re.compile(r"(?:read_?me|licen[cs]e|copying|changelog)\.txt", re.I)
_LISTED_NAMES = 5


@dataclass(frozen=True)
class Pairing:
    """By id, which is a file's path within its folder, without the suffix."""

    pairs: dict[str, Path]
    unpaired: dict[str, str]
    """The reason, for each id without a partner."""
    extra: list[Path]
    loose: set[str] = field(default_factory=set)
    """Ids whose partner has their title but not their name."""
    ambiguous: set[str] = field(default_factory=set)
    """Unpaired ids that more than one pairing would fit."""


def walk(folder: Path) -> Iterator[Path]:
    """Files at any depth and through links, but for hidden ones and those that macOS adds to archives."""
    if not folder.is_dir():
        raise InputError(f"There is no folder at {folder}.")
    seen = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith((".", "~$")))


def find_files(folder: Path, suffixes: Sequence[str]) -> dict[str, Path]:
    """Files at any depth by id. Of two with one id the earlier suffix wins, and a note says so."""
    found: dict[str, Path] = {}
    passed_over = []
    paths = [p for p in walk(folder) if p.suffix.lower() in suffixes and not _PAPERWORK.fullmatch(p.name)]
    for path in sorted(paths, key=lambda path: (suffixes.index(path.suffix.lower()), path)):
        relative = path.relative_to(folder)
        if (used := found.setdefault(relative.with_suffix("").as_posix(), path)) != path:
            passed_over.append(f"{relative} (for {used.suffix})")
    if passed_over:
        note(f"passed over for a file of the same name: {listed(passed_over)}")
    return dict(sorted(found.items()))


def pair(ids: Sequence[str], candidates: Mapping[str, Path]) -> Pairing:
    """Give each id the candidate of the same name or, failing that, of the same title.

    Folders choose among files of one name. Where they cannot, the id stays unpaired.
    """
    partners = {name: name for name in ids if name in candidates}
    doubts: dict[str, list[str]] = {}
    loose: set[str] = set()
    places = _Places(ids, list(candidates))
    for left_key, right_key in ((_name, _name), (_title, _title), (_title, _tail), (_tail, _title)):
        rights = _grouped(candidates, right_key)
        taken = set(partners.values())
        for key, lefts in _grouped(ids, left_key).items():
            for name in lefts:
                rivals = rights.get(key, [])
                if name in partners or name in doubts or not (free := [r for r in rivals if r not in taken]):
                    continue
                best = places.closest(name, rivals)
                if len(best) == 1 and best[0] in free and places.closest(best[0], lefts) == [name]:
                    partners[name] = best[0]
                    loose.update([name] if left_key is not _name else [])
                elif fitting := [rival for rival in best if rival in free]:
                    doubts[name] = best if len(best) > 1 else fitting + places.closest(fitting[0], lefts)
    unpaired = {name: "no file has its name" for name in ids if name not in partners}
    for name, rivals in doubts.items():
        others = listed([rival for rival in dict.fromkeys(rivals) if rival != name])
        unpaired[name] = f"the match is ambiguous, since its title is also that of {others}. Rename a file"
    taken = set(partners.values())
    extra = [path for name, path in candidates.items() if name not in taken]
    return Pairing(
        {name: candidates[other] for name, other in partners.items()}, unpaired, extra, loose, set(doubts)
    )


def listed(names: Sequence[object]) -> str:
    """The first few names, and how many more there are."""
    more = f" and {len(names) - _LISTED_NAMES} more" if len(names) > _LISTED_NAMES else ""
    return ", ".join(map(str, names[:_LISTED_NAMES])) + more


def simplify(text: str) -> str:
    """Text without what differs between two spellings of a name: case, accents, punctuation, padding."""
    words = re.findall(r"\d+|[^\W\d_]+|[#♯♭]", re.sub("['’`]", "", _folded(text)).replace("&", " and "))
    return "".join(f"<{word.lstrip('0')}>" if word.isdecimal() else word for word in words)


def without_edition(text: str) -> str:
    """A name in small letters and with spaces, without a tag such as `(2009 Remaster)`."""
    return _EDITION.sub("", _folded(text).replace("_", " ")).strip()


def without_track_number(text: str) -> str:
    """`misery`, from `02 - misery`, `1-02 misery` or `cd1 - 02 - misery`."""
    number = _TRACK_NUMBER.match(text)
    return text[number.end() :] if number else text


def _folded(text: str) -> str:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", bare).casefold()


def _stem(identifier: str) -> str:
    return _KIND_AT_END.sub("", _folded(PurePosixPath(identifier).name))


def _name(identifier: str) -> str:
    return simplify(_stem(identifier))


def _title(identifier: str) -> str:
    title = without_track_number(without_edition(_stem(identifier)))
    return simplify(title) if re.search(r"[^\W\d]", title) else ""


def _tail(identifier: str) -> str:
    """The title in `Artist - Title`."""
    artist, _, title = without_edition(_stem(identifier)).rpartition(" - ")
    return _title(title) if artist else ""


def _grouped(ids: Iterable[str], key: Callable[[str], str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for name in ids:
        groups[key(name)].append(name)
    groups.pop("", None)
    return groups


class _Places:
    """Compares the folders that files lie in. Folders named for a kind of file say nothing."""

    def __init__(self, left: Sequence[str], right: Sequence[str]) -> None:
        self._folders = {name: self._keys(name) for name in (*left, *right)}
        on_left, on_right = ({key for name in side for key in self._folders[name]} for side in (left, right))
        self._on_both_sides = on_left & on_right

    def closest(self, name: str, others: Sequence[str]) -> list[str]:
        """Those of `others` that share most folders with `name`, and are not in a rival one."""
        own = self._folders[name]
        shared = {}
        for other in others:
            only_here, only_there = own - self._folders[other], self._folders[other] - own
            if not (only_here and only_there and (only_here | only_there) & self._on_both_sides):
                shared[other] = len(own & self._folders[other])
        most = max(shared.values(), default=0)
        return [other for other, count in shared.items() if count == most]

    @staticmethod
    def _keys(identifier: str) -> set[str]:
        folders = PurePosixPath(identifier).parts[:-1]
        return {_title(name) or _name(name) for name in folders if not re.fullmatch(_KINDS, name.casefold())}
