"""Files of sections, of bare boundary times and of tempos."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bench.annotations.segments import read_segments, write_segments
from bench.annotations.tables import read_timed_rows
from bench.errors import InputError
from bench.journal import note
from bench.tasks.boundaries.sections import DEFAULT_TEMPO, Sections, bar_seconds

_PLACEHOLDER = re.compile(r"(section \d+)?")
_TEMPO_RANGE = (10.0, 1000.0)


def read_sections(path: Path) -> Sections:
    """Rows of start, end and genre; or rows of a start, with or without a genre. No rows: no boundary."""
    segments = read_segments(path, "segment")
    if not segments:
        note(f"{path.name} has no rows, and is read as a piece with no boundary")
        return Sections(())
    # Only starts count, so that a pause between two songs is one boundary.
    starts, last = tuple(segment.start for segment in segments), segments[-1]
    if last.is_open and starts[0] > 0:
        return Sections(starts)
    genres = _genres([segment.label for segment in segments])
    return Sections(starts[1:], None if last.is_open else last.end, genres)


def read_reference(path: Path) -> Sections:
    """`read_sections`, with the tempos of the `.bpm` file beside it: one in all, or one for each section."""
    sections, tempo_path = read_sections(path), path.with_suffix(".bpm")
    if any(before == after for before, after in itertools.pairwise(sections.genres)):
        note("neighbouring sections share a label; the edge between them counts as a boundary")
    if not tempo_path.is_file():
        note(f"no .bpm file beside the reference: a bar is taken as {bar_seconds(DEFAULT_TEMPO):g} s")
        return sections
    tempos, count = read_tempos(tempo_path), len(sections.boundaries) + 1
    if len(tempos) not in (1, count):
        raise InputError(f"{tempo_path} holds {len(tempos)} tempos. Give one, or {count}: one a section.")
    return replace(sections, tempos=tempos * (count // len(tempos)))


def read_tempos(path: Path) -> tuple[float, ...]:
    """Beats a minute, one a row, and at least one."""
    rows = read_timed_rows(path)
    if not rows:
        raise InputError(f"{path} holds no tempo. Expected a number of beats a minute.")
    for row in rows:
        if not _TEMPO_RANGE[0] <= row.number(0) <= _TEMPO_RANGE[1]:
            raise row.error(f"{row.number(0):g} is not a tempo in beats a minute.")
    return tuple(row.number(0) for row in rows)


def section_rows(sections: Sections) -> list[tuple[float, float, str]]:
    """(start, end, label). Where the duration is unknown, the last section is given one second."""
    spans = sections.spans(sections.duration or max(sections.boundaries, default=0.0) + 1.0)
    labels = sections.genres or [f"section {number}" for number in range(1, len(spans) + 1)]
    return [(start, end, label) for (start, end), label in zip(spans, labels, strict=True) if end > start]


def write_sections(path: Path, sections: Sections) -> None:
    write_segments(path, section_rows(sections), "segment_open")


def _genres(labels: Sequence[str]) -> tuple[str, ...]:
    return () if all(_PLACEHOLDER.fullmatch(label) for label in labels) else tuple(labels)
