"""Files of sections, of bare boundary times and of tempos."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bench.annotations.segments import Segment, read_segments, write_segments
from bench.annotations.tables import read_timed_rows
from bench.errors import InputError
from bench.journal import note
from bench.tasks.boundaries.sections import (
    DEFAULT_TEMPO,
    Sections,
    bar_seconds,
    section_labels,
    shown_duration,
)

_PLACEHOLDER = re.compile(r"(section \d+)?")
_SLOWEST_TEMPO = 10.0
_FASTEST_TEMPO = 1000.0


def read_sections(path: Path) -> Sections:
    """Rows of start, end and genre; or rows of a start, with or without a genre. No rows: no boundary."""
    segments = read_segments(path, "segment")
    if not segments:
        note(f"{path.name} has no rows, and is read as a piece with no boundary")
        return Sections(())
    # Only starts count, so that a pause between two songs is one boundary.
    starts = tuple(segment.start for segment in segments)
    last = segments[-1]
    if not last.is_open:
        return Sections(starts[1:], last.end, _genres(segments))
    if starts[0] > 0:  # Times without ends, and none at the piece's start: each is a boundary.
        return Sections(starts)
    return Sections(starts[1:], None, _genres(segments))


def read_reference(path: Path) -> Sections:
    """`read_sections`, with the tempos of the `.bpm` file beside it: one in all, or one for each section."""
    sections = read_sections(path)
    for before, after in itertools.pairwise(sections.genres):
        if before == after:
            note("neighbouring sections share a label; the edge between them counts as a boundary")
            break
    tempo_path = path.with_suffix(".bpm")
    if not tempo_path.is_file():
        note(f"no .bpm file beside the reference: a bar is taken as {bar_seconds(DEFAULT_TEMPO):g} s")
        return sections
    tempos = read_tempos(tempo_path)
    count = len(sections.boundaries) + 1
    if len(tempos) == 1:
        tempos = tempos * count
    if len(tempos) != count:
        raise InputError(f"{tempo_path} holds {len(tempos)} tempos. Give one, or {count}: one a section.")
    return replace(sections, tempos=tempos)


def read_tempos(path: Path) -> tuple[float, ...]:
    """Beats a minute, one a row, and at least one."""
    rows = read_timed_rows(path)
    if not rows:
        raise InputError(f"{path} holds no tempo. Expected a number of beats a minute.")
    tempos = []
    for row in rows:
        tempo = row.number(0)
        if not _SLOWEST_TEMPO <= tempo <= _FASTEST_TEMPO:
            raise row.error(f"{tempo:g} is not a tempo in beats a minute.")
        tempos.append(tempo)
    return tuple(tempos)


def section_rows(sections: Sections) -> list[tuple[float, float, str]]:
    """The start, end and label of each section that has a length."""
    spans = sections.spans(shown_duration(sections))
    rows = []
    for (start, end), label in zip(spans, section_labels(sections), strict=True):
        if end > start:
            rows.append((start, end, label))
    return rows


def write_sections(path: Path, sections: Sections) -> None:
    write_segments(path, section_rows(sections), "segment_open")


def _genres(segments: Sequence[Segment]) -> tuple[str, ...]:
    """The labels, unless all are empty or placeholders such as `section 2`."""
    labels = [segment.label for segment in segments]
    if all(_PLACEHOLDER.fullmatch(label) for label in labels):
        return ()
    return tuple(labels)
