"""Labelled stretches of time: chords, sections, genres."""

import csv
import io
import itertools
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.annotations.jams import is_jams, jams_text, read_jams_rows
from bench.annotations.rows import Row, is_number
from bench.annotations.splitting import SPACES, Lines
from bench.annotations.timed import ROUNDING_SECONDS, TimedTable, chained_share, read_timed_table
from bench.display.tables import spreadsheet_safe
from bench.journal import note, repaired
from bench.paths import write_text

MAX_SECONDS = 24 * 3600
_EARLIEST_SECONDS = -0.5  # Half of a long analysis frame.
_BACKWARD_SECONDS = 0.1  # Isophonics closes some files with a silence that ends just before it starts.
_FLOAT_ERROR = 1e-8
_LONE_ONSET_SECONDS = 1.0
_PLAIN_ROW = re.compile(r"(\d+\.\d+)[\t ](\d+\.\d+)[\t ]([A-Za-z][\w:#/(),*.+-]*)\s*", re.ASCII)


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    label: str
    row: Row
    """Where it was read, for error messages."""
    is_open: bool = False
    """Set on the last of onset-only rows if nothing gave its end. It then has the others' median length."""


def read_segments(path: Path, namespace: str, *, end: float | None = None) -> list[Segment]:
    """Segments in order of time, none empty and none overlapping. Gaps stay. Repairs are counted.

    `namespace` picks the annotation of a JAMS file, such as `chord` or `segment`. Rows that have only an
    onset last until the next; the last lasts until `end`, unless it is a mark such as `End`.
    """
    rows = read_jams_rows(path, namespace) if is_jams(path) else _plain_rows(path)
    table = read_timed_table(path) if rows is None else TimedTable(rows, True)
    return table_segments(table, end=end)


def table_segments(table: TimedTable, *, end: float | None = None) -> list[Segment]:
    """As `read_segments`, from rows that are already read."""
    has_ends = _has_ends(table) if table.has_ends is None else table.has_ends
    if table.has_ends is None:
        _check_columns(table, has_ends)
    labels = _labels(table, 1 + has_ends)
    segments = [
        Segment(read_time(row, 0), read_time(row, int(has_ends)), label, row)
        for row, label in zip(table.rows, labels, strict=True)
    ]
    _check_direction(segments)
    repaired("time below zero (set to zero)", sum(segment.start < 0 for segment in segments))
    segments = [replace(s, start=0.0, end=max(s.end, 0.0)) if s.start < 0 else s for s in segments]
    # Audacity's point labels start and end at one time.
    if all(segment.end == segment.start for segment in segments):
        return _from_onsets(_in_order(segments), end)
    lasting = [segment for segment in segments if segment.end > segment.start]
    edges = {time for segment in lasting for time in (segment.start, segment.end)}
    points = [segment for segment in segments if segment.start not in edges]
    if len(points) > len(lasting):
        raise lasting[0].row.error("the row marks a stretch, while most rows mark a point. Use one kind.")
    repaired("row of zero length (dropped)", len(segments) - len(lasting))
    return _without_overlaps(_in_order(lasting))


def write_segments(
    path: Path, rows: Sequence[tuple[float, float, str]], namespace: str, **facts: float
) -> None:
    """Write (start, end, label) rows as JAMS, CSV or tab-separated text. Only JAMS has room for `facts`."""
    if is_jams(path):
        write_text(path, jams_text(rows, namespace, facts))
        return
    stream, is_csv = io.StringIO(), path.suffix.lower() == ".csv"
    writer = csv.writer(stream, delimiter="," if is_csv else "\t", lineterminator="\n")
    if is_csv:
        writer.writerow(("start", "end", "label"))
    as_text = spreadsheet_safe if path.suffix.lower() in (".csv", ".tsv") else str
    writer.writerows((f"{start:.6f}", f"{end:.6f}", as_text(label)) for start, end, label in rows)
    write_text(path, stream.getvalue())


def read_time(row: Row, column: int) -> float:
    """A cell's seconds, within what a recording can last."""
    time = row.number(column)
    if time > MAX_SECONDS:
        raise row.error(f"{time:g} is past the limit of {MAX_SECONDS // 3600} hours. Give times in seconds.")
    if time < _EARLIEST_SECONDS:
        raise row.error(f"the time {time:g} s is below zero.")
    return time


def _plain_rows(path: Path) -> list[Row] | None:
    """The rows of a file that programs write, of start, end and one word. It needs no search for a layout."""
    rows = []
    for number, line in enumerate(Lines.read(path).texts, 1):
        if found := _PLAIN_ROW.fullmatch(line):
            rows.append(Row(path, number, found.groups()))
        elif line:
            return None
    return rows


def _has_ends(table: TimedTable) -> bool:
    """Whether the second column of a table without a header is an end, or a label."""
    rows = table.rows
    if 2 * sum(is_number(row.cell(1)) for row in rows) < len(rows):
        return False
    numbers = [row.cell(1) for row in rows if is_number(row.cell(1))]
    if len(numbers) < len(rows) and all(map(str.isdecimal, numbers)) and not chained_share(rows, 1):
        return False  # Labels such as `4 Winds`.
    if any(any(row.cells[2:]) or not row.cell(1).isdecimal() for row in rows) or chained_share(rows, 1) > 0.5:
        return True
    # Two columns, and whole numbers in the second: ends, if they make sense as ends.
    times = [row.number(column) for row in sorted(rows, key=lambda row: row.number(0)) for column in (0, 1)]
    if times == sorted(times):
        return True
    note("the second column is read as labels, since its numbers cannot be ends")
    return False


def _check_columns(table: TimedTable, has_ends: bool) -> None:
    """Refuse a table without a header whose columns could be read in several ways."""
    if not has_ends:
        for row in table.rows:
            if is_number(row.cell(1)) and row.cell(2) and table.separator != SPACES:
                raise row.error("the row has a start and an end, while others have only a start.")
        return
    wide = [row for row in table.rows if row.cell(3) and is_number(row.cells[2])]
    if table.separator == ",":
        for row in wide:
            if all(map(str.isdecimal, row.cells[:3])) and not all(map(is_number, row.cells[3:])):
                raise row.error("commas seem to mark both decimals and columns. Save it with semicolons.")
    if len(wide) == len(table.rows) > 1 and chained_share(table.rows, 1) <= 0.5:
        raise wide[0].error("three numbers lead the row. Add a header that names start, end and label.")


def _labels(table: TimedTable, column: int) -> list[str]:
    """Each row's label. A further column, such as a confidence, is no part of it."""
    if table.has_ends is not None:
        return [row.cell(column) for row in table.rows]
    rests = [[cell for cell in row.cells[column:] if cell] for row in table.rows]
    is_rectangular = len({len(row.cells) for row in table.rows}) == 1
    if table.separator != SPACES and is_rectangular:
        return [rest[0] if rest else "" for rest in rests]
    if all(len(rest) > 1 and is_number(rest[-1]) and not rest[-1].isdecimal() for rest in rests):
        rests = [rest[:-1] for rest in rests]
    return [(", " if table.separator == "," else " ").join(rest) for rest in rests]


def _check_direction(segments: Sequence[Segment]) -> None:
    for segment in segments:
        if segment.end < segment.start - _BACKWARD_SECONDS:
            pairs = itertools.pairwise(segments)
            are_lengths = all(abs(a.start + a.end - b.start) < ROUNDING_SECONDS for a, b in pairs)
            hint = " If the second column is a length, add the header: start, duration, label."
            raise segment.row.error(
                f"the row ends at {segment.end:g} s, before it starts at {segment.start:g} s."
                + (hint if are_lengths else "")
            )


def _in_order(segments: Sequence[Segment]) -> list[Segment]:
    repaired("row out of order (sorted)", sum(a.start > b.start for a, b in itertools.pairwise(segments)))
    distinct = {(segment.start, segment.end, segment.label): segment for segment in reversed(segments)}
    repaired("repeated row (dropped)", len(segments) - len(distinct))
    return sorted(distinct.values(), key=lambda segment: (segment.start, segment.end, segment.row.line))


def _without_overlaps(segments: list[Segment]) -> list[Segment]:
    trimmed = 0
    for index, (earlier, later) in enumerate(itertools.pairwise(list(segments))):
        overlap = earlier.end - later.start
        if overlap > ROUNDING_SECONDS:
            raise later.row.error(f"the row overlaps {earlier.row.unit} {earlier.row.line} by {overlap:g} s.")
        if overlap > -_FLOAT_ERROR and overlap:
            segments[index] = replace(earlier, end=later.start)
            trimmed += overlap > _FLOAT_ERROR
    repaired("overlap of at most 10 ms (trimmed)", trimmed)
    return [segment for segment in segments if segment.end > segment.start]


def _from_onsets(onsets: Sequence[Segment], end: float | None) -> list[Segment]:
    if not onsets:
        return []
    # Of two labels at one time the later row holds, as after a row of zero length.
    segments = [replace(a, end=b.start) for a, b in itertools.pairwise(onsets) if b.start > a.start]
    repaired("row of zero length (dropped)", len(onsets) - 1 - len(segments))
    last = onsets[-1]
    is_end_mark = last.label.casefold() == "end" or (not last.label and any(s.label for s in segments))
    if (is_end_mark and segments) or (end is not None and end <= last.start):
        return segments
    if end is not None:
        return [*segments, replace(last, end=end)]
    length = statistics.median(s.end - s.start for s in segments) if segments else _LONE_ONSET_SECONDS
    return [*segments, replace(last, end=last.start + length, is_open=True)]
