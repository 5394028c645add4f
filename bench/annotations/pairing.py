"""Finds files in users' folders and pairs them by name."""

import os
import re
import unicodedata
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
    """Which file belongs to each id. An id is a file's path within its folder, without the suffix."""

    pairs: dict[str, Path]
    unpaired: dict[str, str]
    """The reason, for each id without a partner."""
    extra: list[Path]
    """Files that no id was paired with."""
    loose: set[str] = field(default_factory=set)
    """Ids whose partner has their title but not their name."""
    ambiguous: set[str] = field(default_factory=set)
    """Unpaired ids that more than one pairing would fit."""

    def note_loose_pairs(self) -> None:
        if self.loose:
            pairs = [f"{name} with {self.pairs[name].name}" for name in sorted(self.loose)]
            note(f"{len(pairs)} paired by title: {listed(pairs)}")


def walk(folder: Path) -> Iterator[Path]:
    """Files at any depth and through links, except hidden ones and those that macOS adds to archives."""
    if not folder.is_dir():
        raise InputError(f"There is no folder at {folder}.")
    visited = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        real_parent = os.path.realpath(parent)
        if real_parent in visited:
            folders.clear()
            continue
        visited.add(real_parent)
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        for name in sorted(files):
            if not name.startswith((".", "~$")):
                yield Path(parent, name)


def find_files(folder: Path, suffixes: Sequence[str]) -> dict[str, Path]:
    """Files at any depth by id. Of two with one id the earlier suffix wins, and a note says so."""
    ranked = []
    for path in walk(folder):
        suffix = path.suffix.lower()
        if suffix in suffixes and not _PAPERWORK.fullmatch(path.name):
            ranked.append((suffixes.index(suffix), path))

    found: dict[str, Path] = {}
    passed_over = []
    for _, path in sorted(ranked):
        relative = path.relative_to(folder)
        identifier = relative.with_suffix("").as_posix()
        if identifier in found:
            passed_over.append(f"{relative} (for {found[identifier].suffix})")
        else:
            found[identifier] = path
    if passed_over:
        note(f"passed over for a file of the same name: {listed(passed_over)}")
    return dict(sorted(found.items()))


def pair(ids: Sequence[str], candidates: Mapping[str, Path]) -> Pairing:
    """Give each id the candidate of the same name or, failing that, of the same title.

    Folders choose among files of one name. Where they cannot, the id stays unpaired.
    """
    matcher = _Matcher(ids, list(candidates))
    matcher.match(_name, _name)
    paired_by_name = set(matcher.partners)
    matcher.match(_title, _title)
    matcher.match(_title, _title_after_artist)
    matcher.match(_title_after_artist, _title)

    pairs = {name: candidates[partner] for name, partner in matcher.partners.items()}
    unpaired = {name: "no file has its name" for name in ids if name not in pairs}
    for name, rivals in matcher.rivals.items():
        others = listed([rival for rival in dict.fromkeys(rivals) if rival != name])
        unpaired[name] = f"the match is ambiguous, since its title is also that of {others}. Rename a file"
    taken = set(matcher.partners.values())
    extra = [path for name, path in candidates.items() if name not in taken]
    return Pairing(pairs, unpaired, extra, loose=set(pairs) - paired_by_name, ambiguous=set(matcher.rivals))


def listed(names: Sequence[object]) -> str:
    """The first few names, and how many more there are."""
    text = ", ".join(str(name) for name in names[:_LISTED_NAMES])
    if len(names) > _LISTED_NAMES:
        text += f" and {len(names) - _LISTED_NAMES} more"
    return text


def simplify(text: str) -> str:
    """Text without what differs between two spellings of a name: case, accents, punctuation, padding."""
    text = re.sub("['’`]", "", _fold_case_and_accents(text))
    text = text.replace("&", " and ")
    simple = ""
    for word in re.findall(r"\d+|[^\W\d_]+|[#♯♭]", text):
        if word.isdecimal():
            simple += f"<{word.lstrip('0')}>"  # The brackets keep `1 12` apart from `11 2`.
        else:
            simple += word
    return simple


def without_edition(text: str) -> str:
    """A name in small letters and with spaces, without a tag such as `(2009 Remaster)`."""
    text = _fold_case_and_accents(text).replace("_", " ")
    return _EDITION.sub("", text).strip()


def without_track_number(text: str) -> str:
    """`misery`, from `02 - misery`, `1-02 misery` or `cd1 - 02 - misery`."""
    number = _TRACK_NUMBER.match(text)
    if number:
        return text[number.end() :]
    return text


def _fold_case_and_accents(text: str) -> str:
    without_accents = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", without_accents).casefold()


def _stem(identifier: str) -> str:
    """The file's name without an ending such as `_chords` that only says what kind of file it is."""
    name = _fold_case_and_accents(PurePosixPath(identifier).name)
    return _KIND_AT_END.sub("", name)


def _name(identifier: str) -> str:
    return simplify(_stem(identifier))


def _title(identifier: str) -> str:
    """The name without a track number or an edition. Empty if no letter is left."""
    title = without_track_number(without_edition(_stem(identifier)))
    if not re.search(r"[^\W\d]", title):
        return ""
    return simplify(title)


def _title_after_artist(identifier: str) -> str:
    """The title in `Artist - Title`. Empty for a name of another form."""
    artist, _, title = without_edition(_stem(identifier)).rpartition(" - ")
    if not artist:
        return ""
    return _title(title)


def _group_by(ids: Iterable[str], key_of: Callable[[str], str]) -> dict[str, list[str]]:
    """Ids whose key is empty are left out."""
    groups: dict[str, list[str]] = {}
    for name in ids:
        key = key_of(name)
        if key:
            groups.setdefault(key, []).append(name)
    return groups


def _folder_keys(identifier: str) -> set[str]:
    """The folders that a file lies in, except those named for a kind of file, such as `audio`."""
    keys = set()
    for folder in PurePosixPath(identifier).parts[:-1]:
        if not re.fullmatch(_KINDS, folder.casefold()):
            keys.add(_title(folder) or _name(folder))
    return keys


class _Matcher:
    """Pairs ids with candidates in rounds. Equal ids are paired from the start."""

    def __init__(self, ids: Sequence[str], candidates: Sequence[str]) -> None:
        self._ids = ids
        self._candidates = candidates
        self._folders = {name: _folder_keys(name) for name in [*ids, *candidates]}
        self._folders_on_both_sides = self._all_folders(ids) & self._all_folders(candidates)
        available = set(candidates)
        self.partners = {name: name for name in ids if name in available}
        """The candidate of each id that is paired."""
        self.rivals: dict[str, list[str]] = {}
        """For each id whose match is ambiguous, the files that make it so."""

    def match(self, key_of_id: Callable[[str], str], key_of_candidate: Callable[[str], str]) -> None:
        """One round: try each undecided id with the candidates that have its key."""
        candidates_by_key = _group_by(self._candidates, key_of_candidate)
        taken = set(self.partners.values())
        for key, ids in _group_by(self._ids, key_of_id).items():
            for name in ids:
                if name not in self.partners and name not in self.rivals:
                    self._match_one(name, ids, candidates_by_key.get(key, []), taken)

    def _match_one(self, name: str, ids: Sequence[str], candidates: Sequence[str], taken: set[str]) -> None:
        """Pair `name`, which is one of `ids`, if it and a free candidate are each other's only choice."""
        if taken.issuperset(candidates):
            return
        best = self._closest(name, candidates)
        if taken.issuperset(best):
            return
        if len(best) > 1:
            self.rivals[name] = best
            return
        candidate = best[0]
        claimants = self._closest(candidate, ids)
        if claimants == [name]:
            self.partners[name] = candidate
        else:
            self.rivals[name] = [candidate, *claimants]

    def _closest(self, name: str, others: Sequence[str]) -> list[str]:
        """Those of `others` that share the most folders with `name`, and are in no conflicting one."""
        folders = self._folders[name]
        shared = {}
        for other in others:
            if not self._are_in_conflict(folders, self._folders[other]):
                shared[other] = len(folders & self._folders[other])
        most = max(shared.values(), default=0)
        return [other for other, count in shared.items() if count == most]

    def _are_in_conflict(self, first: set[str], second: set[str]) -> bool:
        """Whether each file has a folder that the other lacks, such as an album, and both sides use one."""
        only_first = first - second
        only_second = second - first
        if not only_first or not only_second:
            return False
        return not self._folders_on_both_sides.isdisjoint(only_first | only_second)

    def _all_folders(self, names: Sequence[str]) -> set[str]:
        folders: set[str] = set()
        for name in names:
            folders |= self._folders[name]
        return folders
