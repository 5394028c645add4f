"""Layouts of timed labels that are no table, rewritten as one with the same line numbers."""

import re
from dataclasses import replace

from bench.annotations.rows import Row, parse_number
from bench.annotations.splitting import Lines, is_comment

_SECONDS = r"-?\d+\.\d{6,9}"
_VAMP_HOST = re.compile(rf"\s*({_SECONDS})(?:,\s*({_SECONDS}))?:(?:\s+(.*))?")
_SONIC_ANNOTATOR = re.compile(rf'(?:"[^"]*"|[^",]*\.\w{{2,4}})?,({_SECONDS}(?:,.*)?)')
_CLOCK = r"(?:\d\d?:)?\d{1,3}:[0-5]\d(?:\.\d+)?"
_NUMBERING = r"(?:\d{1,3}[.)]\s+|[-*•]\s+)?"
_TRACK_FIRST = re.compile(
    rf"\s*{_NUMBERING}[(\[]?({_CLOCK})(?:\s*[-–—~]\s*({_CLOCK}))?(?:[)\]]\s*|:?\s+)(?:[-–—]\s+)?(?![-–—~\s]*{_CLOCK})([^\s,].*)"
)
_TRACK_LAST = re.compile(rf"\s*{_NUMBERING}(\S.{{0,300}}?)\s+(?:[-–—]\s+)?[(\[]?({_CLOCK})[)\]]?\s*")
_COLUMNS = re.compile(r"[;|]|\s\d+\.\d+\s*$")  # Another separator, or a confidence.
_LIST = re.compile(r"\s*(?:array\()?[(\[]([\d\s.,eE+-]*)[)\]]\)?\s*")


def as_table(lines: Lines) -> Lines:
    """The lines as they are, unless they are a Vamp host's output, a track list or a printed list."""
    filled = [line for line in lines.texts if line.strip() and not is_comment(line)]
    if not filled:
        return lines
    if filled[0].lstrip().startswith(("[", "(", "array(")) and (listed := _LIST.fullmatch(" ".join(filled))):
        return replace(lines, texts=listed[1].replace(",", " ").split())
    if all(map(_VAMP_HOST.fullmatch, filled)):
        return _rewritten(lines, [_vamp_row(line) for line in lines.texts])
    if filled[0][0] != "," and all(map(_SONIC_ANNOTATOR.fullmatch, filled)):
        return replace(lines, texts=[_SONIC_ANNOTATOR.sub(r"\1", line, 1) for line in lines.texts])
    if (
        ":" in filled[-1]
        and not any("\t" in line for line in filled)
        and not all(map(_COLUMNS.search, filled[-3:]))
    ):
        for row in (_track_first, _track_last):
            rows = [row(line) for line in lines.texts]
            first = next((index for index, cells in enumerate(rows) if cells), len(rows))
            rest = [c for c, line in zip(rows[first:], lines.texts[first:], strict=True) if line.strip()]
            # Times after the titles could be their lengths, unless they start at 0.
            if (
                rest
                and all(rest)
                and 2 * len(rest) >= len(filled)
                and (row is _track_first or not parse_number(rest[0][0]))
            ):
                return _rewritten(lines, rows)
    return lines


def one_time_a_row(rows: list[Row]) -> list[Row]:
    """A lone row of three or more rising numbers is a list of times."""
    numbers = [parse_number(cell) for cell in rows[0].cells] if len(rows) == 1 else []
    times = sorted({number for number in numbers if number is not None})
    return (
        [replace(rows[0], cells=(cell,)) for cell in rows[0].cells]
        if len(times) > 2 and times == numbers
        else rows
    )


def _rewritten(lines: Lines, rows: list[tuple[str, ...]]) -> Lines:
    quoted = (['"' + cell.replace('"', '""') + '"' for cell in cells] for cells in rows)
    return replace(lines, texts=["\t".join(cells) for cells in quoted], declared="\t")


def _vamp_row(line: str) -> tuple[str, ...]:
    """A second time is a length."""
    if not (found := _VAMP_HOST.fullmatch(line)):
        return ()
    start, length, label = found.groups("")
    return start, *([f"{float(start) + float(length):.9f}"] if length else []), label.strip()


def _track_first(line: str) -> tuple[str, ...]:
    found = _TRACK_FIRST.fullmatch(line)
    return tuple(cell.strip() for cell in found.groups() if cell) if found else ()


def _track_last(line: str) -> tuple[str, ...]:
    found = _TRACK_LAST.fullmatch(line)
    return (found[2], found[1]) if found and parse_number(found[1].split()[0]) is None else ()
