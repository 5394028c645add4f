"""Labelled stretches of time: chords, sections, genres."""

import csv
import io
import itertools
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.annotations.headerless import check_columns, labels_from, second_column_is_end
from bench.annotations.jams import is_jams, jams_text, read_jams_rows
from bench.annotations.rows import Row
from bench.annotations.splitting import Lines
from bench.annotations.timed import ROUNDING_SECONDS, TimedTable, read_timed_table
from bench.display.tables import spreadsheet_safe
from bench.journal import repaired
from bench.paths import write_text

MAX_SECONDS = 24 * 3600
_EARLIEST_SECONDS = -0.5  # Half of a long analysis frame.
_BACKWARD_SECONDS = 0.1  # Isophonics closes some files with a silence that ends just before it starts.
_FLOAT_ERROR = 1e-8
_LONE_ONSET_SECONDS = 1.0
_PLAIN_ROW = re.compile(r"(\d+\.\d+)[\t ](\d+\.\d+)[\t ]([A-Za-z][\w:#/(),*.+-]*)\s*", re.ASCII)


@dataclass(frozen=True)
class Segment:
    """A label from `start` to `end`, in seconds."""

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
    return table_segments(_read_table(path, namespace), end=end)


def table_segments(table: TimedTable, *, end: float | None = None) -> list[Segment]:
    """As `read_segments`, from rows that are already read."""
    segments = _unchecked_segments(table)
    _check_direction(segments)
    segments = _clip_at_zero(segments)
    # Audacity's point labels start and end at one time.
    if all(segment.end == segment.start for segment in segments):
        return _from_onsets(_sort_and_deduplicate(segments), end)
    segments = _drop_zero_length(segments)
    return _trim_overlaps(_sort_and_deduplicate(segments))


def write_segments(
    path: Path, rows: Sequence[tuple[float, float, str]], namespace: str, **facts: float
) -> None:
    """Write (start, end, label) rows as JAMS, CSV or tab-separated text. Only JAMS has room for `facts`."""
    if is_jams(path):
        write_text(path, jams_text(rows, namespace, facts))
        return
    suffix = path.suffix.lower()
    stream = io.StringIO()
    if suffix == ".csv":
        writer = csv.writer(stream, delimiter=",", lineterminator="\n")
        writer.writerow(("start", "end", "label"))
    else:
        writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
    is_spreadsheet = suffix in (".csv", ".tsv")
    for start, end, label in rows:
        cell = spreadsheet_safe(label) if is_spreadsheet else str(label)
        writer.writerow((f"{start:.6f}", f"{end:.6f}", cell))
    write_text(path, stream.getvalue())


def read_time(row: Row, column: int) -> float:
    """A cell's seconds, within what a recording can last."""
    time = row.number(column)
    if time > MAX_SECONDS:
        raise row.error(f"{time:g} is past the limit of {MAX_SECONDS // 3600} hours. Give times in seconds.")
    if time < _EARLIEST_SECONDS:
        raise row.error(f"the time {time:g} s is below zero.")
    return time


def _read_table(path: Path, namespace: str) -> TimedTable:
    if is_jams(path):
        return TimedTable(read_jams_rows(path, namespace), has_ends=True)
    rows = _plain_rows(path)
    if rows is not None:
        return TimedTable(rows, has_ends=True)
    return read_timed_table(path)


def _plain_rows(path: Path) -> list[Row] | None:
    """The fast path: the rows of a file whose every line is a start, an end and one word. Otherwise None."""
    rows = []
    for number, line in enumerate(Lines.read(path).texts, 1):
        found = _PLAIN_ROW.fullmatch(line)
        if found:
            rows.append(Row(path, number, found.groups()))
        elif line:
            return None
    return rows


def _unchecked_segments(table: TimedTable) -> list[Segment]:
    """One segment for each row, in the file's order. A row with only an onset ends where it starts."""
    has_ends = table.has_ends
    if has_ends is None:
        has_ends = second_column_is_end(table.rows)
        check_columns(table, has_ends)
    end_column = 1 if has_ends else 0
    label_column = end_column + 1
    if table.has_ends is None:
        labels = labels_from(table, label_column)
    else:
        labels = [row.cell(label_column) for row in table.rows]

    segments = []
    for row, label in zip(table.rows, labels, strict=True):
        segments.append(Segment(read_time(row, 0), read_time(row, end_column), label, row))
    return segments


def _check_direction(segments: Sequence[Segment]) -> None:
    """Refuse a segment that ends before it starts."""
    for segment in segments:
        if segment.end < segment.start - _BACKWARD_SECONDS:
            cause = f"the row ends at {segment.end:g} s, before it starts at {segment.start:g} s."
            if _ends_could_be_durations(segments):
                cause += " If the second column is a length, add the header: start, duration, label."
            raise segment.row.error(cause)


def _ends_could_be_durations(segments: Sequence[Segment]) -> bool:
    for earlier, later in itertools.pairwise(segments):
        end_if_duration = earlier.start + earlier.end
        if abs(end_if_duration - later.start) >= ROUNDING_SECONDS:
            return False
    return True


def _clip_at_zero(segments: Sequence[Segment]) -> list[Segment]:
    clipped = []
    negative_starts = 0
    for segment in segments:
        if segment.start < 0:
            negative_starts += 1
            segment = replace(segment, start=0.0, end=max(segment.end, 0.0))
        clipped.append(segment)
    repaired("time below zero (set to zero)", negative_starts)
    return clipped


def _drop_zero_length(segments: Sequence[Segment]) -> list[Segment]:
    """Keep the segments that last. Refuse a file in which most rows are points away from their edges."""
    lasting = []
    edges = set()
    for segment in segments:
        if segment.end > segment.start:
            lasting.append(segment)
            edges.add(segment.start)
            edges.add(segment.end)
    points = [segment for segment in segments if segment.start not in edges]
    if len(points) > len(lasting):
        raise lasting[0].row.error("the row marks a stretch, while most rows mark a point. Use one kind.")
    repaired("row of zero length (dropped)", len(segments) - len(lasting))
    return lasting


def _sort_and_deduplicate(segments: Sequence[Segment]) -> list[Segment]:
    out_of_order = 0
    for earlier, later in itertools.pairwise(segments):
        if earlier.start > later.start:
            out_of_order += 1
    repaired("row out of order (sorted)", out_of_order)

    distinct = {}
    for segment in reversed(segments):  # So that the first of equal rows is kept.
        distinct[segment.start, segment.end, segment.label] = segment
    repaired("repeated row (dropped)", len(segments) - len(distinct))
    return sorted(distinct.values(), key=lambda segment: (segment.start, segment.end, segment.row.line))


def _trim_overlaps(segments: Sequence[Segment]) -> list[Segment]:
    """Make sorted segments meet exactly where only rounding parts them. Refuse a larger overlap."""
    adjusted = list(segments)
    trimmed = 0
    for index, (earlier, later) in enumerate(itertools.pairwise(segments)):
        overlap = earlier.end - later.start
        if overlap > ROUNDING_SECONDS:
            raise later.row.error(f"the row overlaps {earlier.row.unit} {earlier.row.line} by {overlap:g} s.")
        if overlap != 0 and overlap > -_FLOAT_ERROR:
            adjusted[index] = replace(earlier, end=later.start)
        if overlap > _FLOAT_ERROR:
            trimmed += 1
    repaired("overlap of at most 10 ms (trimmed)", trimmed)
    return [segment for segment in adjusted if segment.end > segment.start]


def _from_onsets(onsets: Sequence[Segment], end: float | None) -> list[Segment]:
    """Make each of the sorted onsets last until the next, and the last one until `end`."""
    if not onsets:
        return []
    segments = []
    for onset, following in itertools.pairwise(onsets):
        if following.start > onset.start:  # Of two labels at one time, the later row counts.
            segments.append(replace(onset, end=following.start))
    repaired("row of zero length (dropped)", len(onsets) - 1 - len(segments))

    last = onsets[-1]
    if segments and _is_end_mark(last, segments):
        return segments
    if end is None:
        segments.append(replace(last, end=last.start + _usual_duration(segments), is_open=True))
    elif end > last.start:
        segments.append(replace(last, end=end))
    return segments


def _is_end_mark(last: Segment, earlier: Sequence[Segment]) -> bool:
    """Whether the last row says `End`, or is blank in a file that has labels."""
    if last.label:
        return last.label.casefold() == "end"
    return any(segment.label for segment in earlier)


def _usual_duration(segments: Sequence[Segment]) -> float:
    if not segments:
        return _LONE_ONSET_SECONDS
    return statistics.median(segment.end - segment.start for segment in segments)
