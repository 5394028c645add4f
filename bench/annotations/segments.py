"""Labelled stretches of time: chords, sections, genres."""

import csv
import io
import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.tables import Row, read_timed_rows
from bench.journal import note
from bench.paths import write_text

_ROUNDING_SECONDS = 0.0101


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    label: str
    row: Row
    """Where it was read, for error messages."""


def read_segments(path: Path, namespace: str) -> list[Segment]:
    """Segments in order of time, none empty and none overlapping. Gaps stay.

    `namespace` picks the annotation of a JAMS file, such as `chord` or `segment`. Repairs are noted.
    """
    segments = []
    for row in read_timed_rows(path):
        start, end = row.number(0), row.number(1)
        if end < start - _ROUNDING_SECONDS:
            raise row.error(f"the row ends at {end:g} s, before it starts at {start:g} s.")
        if end <= start:
            note("repaired: dropped rows of zero length")
        else:
            segments.append(Segment(start, end, " ".join(row.cells[2:]).strip(), row))
    segments.sort(key=lambda segment: (segment.start, segment.end))
    for index, (earlier, later) in enumerate(itertools.pairwise(segments)):
        if earlier.end - later.start > _ROUNDING_SECONDS:
            raise later.row.error(
                f"the row overlaps line {earlier.row.line} by {earlier.end - later.start:g} s."
            )
        if earlier.end > later.start:
            segments[index] = Segment(earlier.start, later.start, earlier.label, earlier.row)
    return [segment for segment in segments if segment.end > segment.start]


def write_segments(path: Path, rows: Sequence[tuple[float, float, str]], namespace: str) -> None:
    """Write (start, end, label) rows as JAMS, CSV or tab-separated text, by the suffix."""
    if path.suffix.lower() == ".jams":
        data = [{"time": a, "duration": b - a, "value": label, "confidence": None} for a, b, label in rows]
        annotation = {"namespace": namespace, "data": data, "annotation_metadata": {"data_source": "program"}}
        metadata = {"duration": max((end for _, end, _ in rows), default=0.0)}
        write_text(path, json.dumps({"file_metadata": metadata, "annotations": [annotation]}, indent=1))
        return
    stream, is_csv = io.StringIO(), path.suffix.lower() == ".csv"
    writer = csv.writer(stream, delimiter="," if is_csv else "\t", lineterminator="\n")
    if is_csv:
        writer.writerow(("start", "end", "label"))
    writer.writerows((f"{start:.6f}", f"{end:.6f}", label) for start, end, label in rows)
    write_text(path, stream.getvalue())
