"""The files of the RWC Music Database, in the layout of RWC 2.0 or in mirdata's older one."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from bench.annotations.beats import Beats, read_beats
from bench.annotations.tables import read_rows, read_timed_rows
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import AUDIO_SUFFIXES
from bench.paths import data_folder

Collection = Literal["P", "C", "G"]

# Pieces on each disc of RWC Popular. The old layout names audio by disc and track.
_POPULAR_DISC_SIZES = (16, 16, 16, 16, 16, 10, 10)
_NEW_NAME = r"RWC_{}(\d{{3}}[A-Z]?)"
_OLD_NAME = r"RM-{}(\d{{3}}[A-Z]?)"
_TICKS_A_BEAT = 48


@dataclass(frozen=True)
class Piece:
    """One piece, with those of its files that are present."""

    id: str
    """As in RWC 2.0: `RWC_P001`."""
    number: int
    artist: str
    audio: Path | None
    midi: Path | None
    beats: Path | None
    chords: Path | None

    @property
    def group(self) -> str:
        return f"rwc/{self.artist or self.id}"


def find_root(root: Path | None, collection: Collection = "P") -> Path:
    """`root` if given, else `rwc` under BENCH_DATA, or mirdata's folder if only that exists."""
    new = data_folder("rwc", root)
    old = data_folder({"P": "rwc_popular", "C": "rwc_classical", "G": "rwc_genre"}[collection], root)
    return old if old.is_dir() and not new.is_dir() else new


def find_pieces(root: Path, collection: Collection = "P") -> list[Piece]:
    """Every piece that has any file under `root`, in order."""
    found: dict[str, dict[str, Path]] = {}
    for path in sorted(root.rglob("[!.]*")):
        if (kind := _kind(path.relative_to(root))) and (number := _number(path, collection)):
            found.setdefault(number, {}).setdefault(kind, path)
    artists = _artists(root, collection)
    return [
        Piece(
            f"RWC_{collection}{number}",
            int(number[:3]),
            artists.get(int(number[:3]), ""),
            audio=files.get("audio"),
            midi=files.get("midi"),
            beats=files.get("beats"),
            chords=files.get("chords"),
        )
        for number, files in sorted(found.items())
    ]


def require(root: Path, collection: Collection, *kinds: str) -> list[Piece]:
    """The pieces that have every one of `kinds` of file. Raises `InputError` if there is none."""
    pieces = find_pieces(root, collection)
    complete = [piece for piece in pieces if all(getattr(piece, kind) for kind in kinds)]
    if not complete:
        name = f"RWC-{collection}/RWC_{collection}001"
        places = {
            "audio": f"{name}.wav (`bench data download` fetches it)",
            "midi": f"01_annotations_preprocessed/MIDI_aligned/{name}.mid",
            "beats": f"01_annotations_preprocessed/beats/{name}.csv",
            "chords": f"01_annotations_preprocessed/chords/{name}.csv",
        }
        absent = [kind for kind in kinds if not any(getattr(piece, kind) for piece in pieces)] or list(kinds)
        expected = "; ".join(f"{kind} as in {places[kind]}" for kind in absent)
        raise InputError(f"RWC files are missing from {root}. Expected {expected}.")
    return complete


def read_piece_beats(path: Path) -> Beats:
    """Beats from RWC 2.0's CSV, or from AIST's rows of centiseconds and a place in the bar."""
    if not path.name.upper().endswith(".BEAT.TXT"):
        return read_beats(path)
    rows = [row for row in read_timed_rows(path) if row.number(2) >= 0]
    # AIST gives the downbeat the bar's greatest value, and the later beats 48, 96 and so on.
    ticks = np.array([row.number(2) for row in rows])
    positions = np.where(ticks >= ticks.max(initial=0), 1, ticks // _TICKS_A_BEAT + 1)
    return Beats(np.array([row.number(0) / 100 for row in rows]), positions.astype(int))


def _kind(path: Path) -> str | None:
    suffix, place = path.suffix.lower(), str(path).lower()
    if suffix in AUDIO_SUFFIXES:
        return "audio"
    if suffix in (".mid", ".midi"):
        return "midi" if "aligned" in place or "sync" in place else None
    if suffix in (".csv", ".lab", ".txt") and "archive" not in place:
        return "chords" if "chord" in place else "beats" if "beat" in place else None
    return None


def _number(path: Path, collection: Collection) -> str | None:
    """The piece's three digits, with any letter of a movement."""
    patterns = [_NEW_NAME.format(collection), _OLD_NAME.format(collection)]
    if collection == "P":
        patterns.append(r"N(\d{3})-M\d\d-T\d\d")
        disc = re.fullmatch(r"rwc-p-m0([1-7])", path.parent.name, re.IGNORECASE)
        if disc and (track := re.match(r"\d{1,2}(?!\d)", path.stem)):
            return f"{sum(_POPULAR_DISC_SIZES[: int(disc[1]) - 1]) + int(track[0]):03}"
    matches = (re.match(pattern, path.name, re.IGNORECASE) for pattern in patterns)
    return next((match[1].upper() for match in matches if match), None)


def _artists(root: Path, collection: Collection) -> dict[int, str]:
    """Artists by piece number. Column names differ between releases."""
    paths = [
        *root.glob("metadata.csv"),
        *root.glob("*/metadata.csv"),
        *root.glob(f"*/rwc-{collection.lower()}.csv"),
    ]
    if not paths:
        note("RWC's metadata.csv is missing, so folds cannot keep each artist's pieces together")
        return {}
    rows = read_rows(paths[0])
    headers = ([re.sub(r"[^a-z]", "", cell.lower()) for cell in row.cells] for row in rows)
    names = next((header for header in headers if {"pieceno", "rwcid"} & set(header)), None)
    if names is None:
        raise InputError(f"{paths[0]} has no header with PieceNo or RWCID. Download it again.")
    artists = {}
    for row in rows:
        cells = dict(zip(names, row.cells, strict=False))
        identifier = cells.get("rwcid") or f"{cells.get('collid', collection)}{cells.get('pieceno', '')}"
        if match := re.fullmatch(rf"(?:RWC_)?{collection}\D*(\d+)(?:[.,]0|\D)?", identifier):
            artist = next((cell for name, cell in cells.items() if name.startswith("artist")), "")
            artists[int(match[1])] = artist
    return artists
