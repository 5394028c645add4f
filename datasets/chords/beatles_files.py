"""Finds Harte's Beatles annotations, in mirdata's layout and with its ids."""

import re
from dataclasses import dataclass
from pathlib import Path

from bench.data import Item
from bench.errors import InputError


@dataclass(frozen=True)
class BeatlesSong:
    id: str
    """mirdata's: album and track, as in `0101`, with the disc between them on the White Album."""
    album: str
    title: str
    """As is `album`, in the annotations' spelling: `01_-_I_Saw_Her_Standing_There`."""
    chords: Path
    beats: Path | None

    def item(self, source: object) -> Item:
        # The White Album's two discs are one album.
        return Item(
            self.id, f"beatles/{self.id[:2]}", tags={"album": self.album, "title": self.title}, source=source
        )


def find_songs(root: Path) -> list[BeatlesSong]:
    """Every song that has a chord file, in order of id."""
    annotations, songs = root / "annotations", []
    for path in (annotations / "chordlab").rglob("[!.]*.lab"):
        album = re.match(r"(\d\d)(?:CD(\d))?", path.parent.name)
        track = re.match(r"(?:CD\d_-_)?(\d\d)", path.stem)
        if album and track:
            beats = annotations / "beat" / path.relative_to(annotations / "chordlab").with_suffix(".txt")
            identifier = f"{album[1]}{album[2] or ''}{track[1]}"
            songs.append(
                BeatlesSong(identifier, path.parent.name, path.stem, path, beats if beats.is_file() else None)
            )
    if not songs:
        raise InputError(
            f"Harte's chord labels are missing from {annotations / 'chordlab'}. "
            "Fetch them with: bench data download dataset=beatles. "
            "For audio in a folder of its own, use dataset.audio_root=PATH."
        )
    return sorted(songs, key=lambda song: (song.album, song.title))
