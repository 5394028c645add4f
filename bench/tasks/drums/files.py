"""Tables of bars, of mappings and of onsets."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, takewhile
from pathlib import Path

import numpy as np

from bench.annotations.headers import column_name
from bench.annotations.splitting import SPACES
from bench.annotations.tables import Row, parse_number, read_records, read_rows
from bench.annotations.timed import TimedTable, read_timed_table
from bench.display.tables import spreadsheet_safe
from bench.errors import InputError
from bench.journal import note
from bench.paths import write_text
from bench.tasks.drums.names import drum_named
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.types import DRUMS, NamedMapping, Onsets, PatternMapping, PatternPair, Patterns

_BAR_COLUMNS = ("pattern", "fill", "start", "end")
_SONGS = ("base", "source")
_FLAGS = {
    **dict.fromkeys(("1", "1.0", "true", "yes", "y", "x", "fill"), True),
    **dict.fromkeys(("0", "0.0", "false", "no", "n", ""), False),
}
_OVERLAP_SECONDS = 0.01
_LONGEST_STROKE_SECONDS = 5


def column_names(path: Path) -> set[str]:
    """The cells of the first rows, among which any header is."""
    return {column_name(cell) for row in read_rows(path)[:10] for cell in row.cells}


def read_bars(path: Path) -> Patterns:
    """One song: a row a bar, with `pattern`, `fill` and, optionally, `start` and `end`."""
    if "fill" not in (names := column_names(path)) and "pattern" in names:
        raise InputError(f"{path} has no column 'fill'. Mark each bar 1 if it holds a fill, and 0 if not.")
    return _patterns(path, read_records(path, _BAR_COLUMNS[:1], _BAR_COLUMNS[1:]), has_fills=True)


def read_pair(path: Path) -> PatternPair:
    """Two songs' bars, told apart by the column `song`."""
    if "fill" not in column_names(path):
        raise InputError(f"{path} has no column 'fill'. A reference needs: song, pattern, fill.")
    base, source = (_patterns(path, rows, has_fills=True) for rows in _rows_by_song(path))
    return PatternPair(base, source)


def read_mapping(path: Path) -> PatternMapping | NamedMapping:
    """Two songs' bars with `maps_to` on the base's, or just `pattern` and `maps_to`."""
    if "maps_to" not in (names := column_names(path)):
        raise InputError(f"{path} has no column 'maps_to'. An estimate needs at least: pattern, maps_to.")
    if "song" not in names:
        return NamedMapping(_targets(read_records(path, ("pattern", "maps_to"))))
    songs = _rows_by_song(path)
    base, source = (_patterns(path, rows, has_fills=any(row.cells[1] for row in rows)) for rows in songs)
    targets = _targets(songs[0])
    for row in songs[0]:
        if row.cells[-1] not in source.names:
            raise row.error(f"maps_to is '{row.cells[-1]}', which is none of the source's patterns.")
    return PatternMapping(base, source, np.array([source.names.index(targets[name]) for name in base.names]))


def read_onsets(path: Path) -> Onsets:
    """Rows of a time and a drum. Other drums than the three are left out, with a note."""
    onsets, others = set(), set()
    timed = read_timed_table(path)
    if not timed.rows and any("time" not in row.cells[0].lower() for row in read_rows(path)):
        raise InputError(f"{path} holds neither bars (columns song, pattern, …) nor onsets (time, drum).")
    column = 2 if _has_ends(timed) else 1
    for row in timed.rows:
        if not (name := row.cell(column)):
            raise row.error("expected a time and a drum, such as '1.25 kick'.")
        if timed.separator == SPACES:  # A name may have several words, and a velocity may follow it.
            name = " ".join(takewhile(lambda cell: parse_number(cell) is None, row.cells[column:])) or name
        if (drum := drum_named(name)) is None:
            others.add(name)
        else:
            onsets.add((row.number(0), drum))
    if others and not onsets:
        raise InputError(
            f"{path} names no known drum. Use kick, snare and hihat, KD, SD and HH, or General MIDI keys."
        )
    if others:
        note(f"onsets not scored: {', '.join(sorted(others))}")
    table = np.array(sorted(onsets)).reshape(-1, 2)
    return Onsets(table[:, 0], table[:, 1].astype(int))


def write_bars(patterns: Patterns, path: Path) -> None:
    _write(path, _BAR_COLUMNS, _bar_cells(patterns))


def write_mapping(mapping: PatternMapping | NamedMapping, path: Path) -> None:
    if isinstance(mapping, NamedMapping):
        _write(path, ("pattern", "maps_to"), mapping.targets.items())
        return
    targets = map(mapping.source.name, mapping.targets[mapping.base.labels])
    rows = [("base", *cells, target) for cells, target in zip(_bar_cells(mapping.base), targets, strict=True)]
    rows += [("source", *cells, "") for cells in _bar_cells(mapping.source)]
    _write(path, ("song", *_BAR_COLUMNS, "maps_to"), rows)


def write_onsets(onsets: Onsets, path: Path) -> None:
    rows = zip(onsets.times, onsets.drums, strict=True)
    _write(path, ("time", "drum"), ((f"{time:.6f}", DRUMS[drum]) for time, drum in rows))


def _has_ends(table: TimedTable) -> bool:
    """Whether the second column is a time, as in Audacity's labels, and not a General MIDI number."""
    if table.has_ends is not None:
        return table.has_ends
    if not all(row.cell(2) and parse_number(row.cell(1)) is not None for row in table.rows):
        return False
    lengths = [row.number(1) - row.number(0) for row in table.rows]
    return all(0 <= length <= _LONGEST_STROKE_SECONDS for length in lengths) and not all(
        row.cells[1].isdecimal() and length and parse_number(row.cells[2]) is not None
        for row, length in zip(table.rows, lengths, strict=True)
    )


def _rows_by_song(path: Path) -> list[list[Row]]:
    """The base's rows and the source's, with the cells pattern, fill, start, end and maps_to."""
    songs: dict[str, list[Row]] = {song: [] for song in _SONGS}
    for row in read_records(path, ("song", "pattern"), (*_BAR_COLUMNS[1:], "maps_to")):
        if row.cells[0].lower() not in songs:
            raise row.error(f"song is '{row.cells[0]}'. It must be base or source.")
        songs[row.cells[0].lower()].append(Row(row.path, row.line, row.cells[1:]))
    for song, rows in songs.items():
        if not rows:
            raise InputError(f"{path} has no bars of the {song}.")
    return list(songs.values())


def _patterns(path: Path, rows: Sequence[Row], *, has_fills: bool) -> Patterns:
    if not rows:
        raise InputError(f"{path} holds no bars. Expected a row a bar, with the columns pattern and fill.")
    intervals = None
    if any(row.cells[2] or row.cells[3] for row in rows):
        rows = sorted(rows, key=lambda row: row.number(2))
        intervals = _intervals(rows)
    fills: dict[str, bool] = {}
    for row in rows:
        name, flag = row.cells[0], _FLAGS.get(row.cells[1].lower())
        if not name:
            raise row.error("the bar has no pattern.")
        if flag is None:
            raise row.error(f"fill is '{row.cells[1]}'. It must be 1 or 0.")
        if fills.setdefault(name, flag) != flag:
            raise row.error(
                f"the pattern '{name}' is a fill in some bars and not in others. Split it in two."
            )
    if len({name.casefold() for name in fills}) < len(fills):
        note(f"{path.name} has pattern names that differ only in case, and they are kept apart")
    labels = by_appearance(np.array([row.cells[0] for row in rows]))
    return Patterns(labels, np.array(list(fills.values())) if has_fills else None, intervals, tuple(fills))


def _intervals(rows: Sequence[Row]) -> np.ndarray:
    for row in rows:
        if not 0 <= row.number(2) < row.number(3):
            raise row.error("a bar must start at 0 s or later, and end after it starts.")
    for earlier, later in pairwise(rows):
        if earlier.number(3) - later.number(2) > _OVERLAP_SECONDS:
            raise later.error(f"the bar overlaps line {earlier.line}.")
    return np.array([(row.number(2), row.number(3)) for row in rows])


def _targets(rows: Sequence[Row]) -> dict[str, str]:
    targets: dict[str, str] = {}
    for row in rows:
        if targets.setdefault(row.cells[0], row.cells[-1]) != row.cells[-1]:
            raise row.error(f"the pattern '{row.cells[0]}' maps to two patterns.")
    return targets


def _bar_cells(patterns: Patterns) -> Iterator[tuple[str, ...]]:
    for bar, label in enumerate(patterns.labels):
        times = ("", "") if patterns.intervals is None else (f"{t:.6f}" for t in patterns.intervals[bar])
        yield patterns.name(label), "" if patterns.fills is None else str(int(patterns.fills[label])), *times


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    stream = io.StringIO()
    delimiter = "," if path.suffix.lower() == ".csv" else "\t"
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(
        map(spreadsheet_safe, row) for row in (header, *rows)
    )
    write_text(path, stream.getvalue())
