"""Templates that a user recorded from a keyboard, listed in a table."""

import re
from pathlib import Path

from bench.annotations.tables import Row, read_records
from bench.datasets.styles.library import LibraryStyle
from bench.datasets.styles.yamaha.style_file import MOST_BEATS_PER_BAR, TEMPO_RANGE
from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.styles.types import Template

TABLE_SUFFIXES = (".csv", ".tsv", ".txt")


def find_table(root: Path, stem: str) -> Path | None:
    """`root` if it is a table, or the table named `stem` in that folder."""
    paths = [root]
    if root.is_dir():
        paths = [path for path in sorted(root.iterdir()) if path.stem.lower() == stem]
    for path in paths:
        if path.suffix.lower() in TABLE_SUFFIXES and path.is_file():
            return path
    return None


def read_templates(path: Path) -> list[LibraryStyle]:
    """Rows of name, genre, tempo, drums and pitched, and optionally beats_per_bar and start."""
    entries: dict[str, LibraryStyle] = {}
    for row in read_records(path, ("name", "genre", "tempo", "drums", "pitched"), ("beats_per_bar", "start")):
        template = _template(row)
        if template.name in entries:
            raise row.error(f"'{template.name}' is listed twice. Give each template its own name.")
        entries[template.name] = LibraryStyle(template.name, template.style, template.genre, template)
    if not entries:
        raise InputError(
            f"{path} lists no templates. Expected rows of name, genre, tempo, drums and pitched."
        )
    return list(entries.values())


def listed_file(row: Row, column: int) -> Path | None:
    """The file that a cell names, from the table's folder, with either kind of slash. None if it is empty."""
    name = row.cells[column]
    if not name:
        return None
    return row.path.parent / name.replace("\\", "/")


def _listed_recording(row: Row, column: int) -> Recording | None:
    path = listed_file(row, column)
    if path is None:
        return None
    return Recording(path)


def _template(row: Row) -> Template:
    name, genre, *_, metre, start = row.cells
    tempo = row.number(2)
    beats_per_bar = row.number(5) if metre else 4.0
    if not name:
        raise row.error("the template has no name.")
    if not TEMPO_RANGE[0] <= tempo <= TEMPO_RANGE[1]:
        raise row.error(f"the tempo is {tempo:g}. It must be {TEMPO_RANGE[0]:g} to {TEMPO_RANGE[1]:g}.")
    if beats_per_bar not in range(1, MOST_BEATS_PER_BAR + 1):
        raise row.error(f"beats_per_bar is {metre}. It must be a whole number up to {MOST_BEATS_PER_BAR}.")
    if start and row.number(6) < 0:
        raise row.error(f"the start is {start}. It cannot be before the recording's.")
    drums = _listed_recording(row, 3)
    pitched = _listed_recording(row, 4)
    if not (drums or pitched):
        raise row.error(f"'{name}' has no recording. Name a file under drums, pitched or both.")
    seconds = row.number(6) if start else 0.0
    style = re.sub(r"(?i)(?<=\S)\s+main [a-d]$", "", name)
    return Template(name, genre or "Other", tempo, int(beats_per_bar), drums, pitched, seconds, style)
