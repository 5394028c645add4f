"""Files of two songs' patterns, and of the mapping between them."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from bench.annotations.tables import Row, read_records
from bench.errors import InputError
from bench.tasks.drums.patterns.files import BAR_COLUMNS, FILL, PATTERN, bar_rows, patterns_from_rows
from bench.tasks.drums.tables import column_names, write_table
from bench.tasks.drums.types import NamedMapping, PatternMapping, PatternPair, Patterns

_MAPS_TO = -1  # The last cell of a row.


def read_pair(path: Path) -> PatternPair:
    """Read two songs' bars, told apart by the column `song`."""
    if "fill" not in column_names(path):
        raise InputError(f"{path} has no column 'fill'. A reference needs: song, pattern, fill.")
    base_rows, source_rows = _rows_by_song(path)
    base = patterns_from_rows(path, base_rows, has_fills=True)
    source = patterns_from_rows(path, source_rows, has_fills=True)
    return PatternPair(base, source)


def read_mapping(path: Path) -> PatternMapping | NamedMapping:
    """Read two songs' bars with `maps_to` on the base's, or just the columns `pattern` and `maps_to`."""
    names = column_names(path)
    if "maps_to" not in names:
        raise InputError(f"{path} has no column 'maps_to'. An estimate needs at least: pattern, maps_to.")
    if "song" not in names:
        rows = read_records(path, ("pattern", "maps_to"))
        return NamedMapping(_target_names(rows))

    base_rows, source_rows = _rows_by_song(path)
    base = _found_patterns(path, base_rows)
    source = _found_patterns(path, source_rows)
    target_names = _target_names(base_rows)
    for row in base_rows:
        if row.cells[_MAPS_TO] not in source.names:
            raise row.error(f"maps_to is '{row.cells[_MAPS_TO]}', which is none of the source's patterns.")
    targets = [source.names.index(target_names[name]) for name in base.names]
    return PatternMapping(base, source, np.array(targets))


def write_mapping(mapping: PatternMapping, path: Path) -> None:
    target_of_bar = mapping.targets[mapping.base.labels]
    rows = []
    for cells, target in zip(bar_rows(mapping.base), target_of_bar, strict=True):
        rows.append(["base", *cells, mapping.source.name(target)])
    for cells in bar_rows(mapping.source):
        rows.append(["source", *cells, ""])
    write_table(path, ["song", *BAR_COLUMNS, "maps_to"], rows)


def write_named_mapping(mapping: NamedMapping, path: Path) -> None:
    write_table(path, ("pattern", "maps_to"), mapping.targets.items())


def _rows_by_song(path: Path) -> tuple[list[Row], list[Row]]:
    """The base's rows and the source's, with the cells pattern, fill, start, end and maps_to."""
    songs: dict[str, list[Row]] = {"base": [], "source": []}
    for row in read_records(path, ("song", "pattern"), ("fill", "start", "end", "maps_to")):
        song = row.cells[0].lower()
        if song not in songs:
            raise row.error(f"song is '{row.cells[0]}'. It must be base or source.")
        songs[song].append(Row(row.path, row.line, row.cells[1:]))
    for song, rows in songs.items():
        if not rows:
            raise InputError(f"{path} has no bars of the {song}.")
    return songs["base"], songs["source"]


def _found_patterns(path: Path, rows: Sequence[Row]) -> Patterns:
    """One song of an estimate, which may leave the column `fill` empty."""
    has_fills = any(row.cells[FILL] for row in rows)
    return patterns_from_rows(path, rows, has_fills=has_fills)


def _target_names(rows: Sequence[Row]) -> dict[str, str]:
    targets: dict[str, str] = {}
    for row in rows:
        name = row.cells[PATTERN]
        target = row.cells[_MAPS_TO]
        if name in targets and targets[name] != target:
            raise row.error(f"the pattern '{name}' maps to two patterns.")
        targets[name] = target
    return targets
