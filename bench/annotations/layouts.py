"""Rewrites timed labels that are not laid out as a table, such as a track list. Line numbers are kept."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from bench.annotations.rows import Row, is_number, parse_number
from bench.annotations.splitting import Lines

_SECONDS = r"-?\d+\.\d{6,9}"
_VAMP_HOST = re.compile(rf"\s*({_SECONDS})(?:,\s*({_SECONDS}))?:(?:\s+(.*))?")
_SONIC_ANNOTATOR = re.compile(rf'(?:"[^"]*"|[^",]*\.\w{{2,4}})?,({_SECONDS}(?:,.*)?)')
_CLOCK = r"(?:\d\d?:)?\d{1,3}:[0-5]\d(?:\.\d+)?"
_NUMBERING = r"(?:\d{1,3}[.)]\s+|[-*•]\s+)?"
_TIME_THEN_TITLE = re.compile(
    rf"\s*{_NUMBERING}[(\[]?({_CLOCK})(?:\s*[-–—~]\s*({_CLOCK}))?(?:[)\]]\s*|:?\s+)(?:[-–—]\s+)?(?![-–—~\s]*{_CLOCK})([^\s,].*)"
)
_TITLE_THEN_TIME = re.compile(rf"\s*{_NUMBERING}(\S.{{0,300}}?)\s+(?:[-–—]\s+)?[(\[]?({_CLOCK})[)\]]?\s*")
_COLUMNS = re.compile(r"[;|]|\s\d+\.\d+\s*$")  # Another separator, or a confidence.
_LIST = re.compile(r"\s*(?:array\()?[(\[]([\d\s.,eE+-]*)[)\]]\)?\s*")


def as_table(lines: Lines) -> Lines:
    """The lines as they are, unless they are a Vamp host's output, a track list or a printed list."""
    content = lines.content()
    if not content:
        return lines

    if content[0].lstrip().startswith(("[", "(", "array(")):
        printed_list = _LIST.fullmatch(" ".join(content))
        if printed_list:
            return replace(lines, texts=printed_list[1].replace(",", " ").split())

    if _all_match(_VAMP_HOST, content):
        return _as_tab_separated(lines, [_vamp_cells(line) for line in lines.texts])

    if not content[0].startswith(",") and _all_match(_SONIC_ANNOTATOR, content):
        without_file_name = [_SONIC_ANNOTATOR.sub(r"\1", line, count=1) for line in lines.texts]
        return replace(lines, texts=without_file_name)

    tracks = _track_list(lines.texts, content)
    if tracks:
        return _as_tab_separated(lines, tracks)
    return lines


def one_time_a_row(rows: list[Row]) -> list[Row]:
    """Turn a single row of three or more rising numbers into one row for each. Other tables stay."""
    if len(rows) != 1 or len(rows[0].cells) < 3:
        return rows
    row = rows[0]
    times: list[float] = []
    for cell in row.cells:
        time = parse_number(cell)
        if time is None or (times and time <= times[-1]):
            return rows
        times.append(time)
    return [replace(row, cells=(cell,)) for cell in row.cells]


def _all_match(pattern: re.Pattern[str], lines: Sequence[str]) -> bool:
    return all(pattern.fullmatch(line) for line in lines)


def _as_tab_separated(lines: Lines, rows: Sequence[tuple[str, ...]]) -> Lines:
    texts = []
    for cells in rows:
        quoted = ['"' + cell.replace('"', '""') + '"' for cell in cells]
        texts.append("\t".join(quoted))
    return replace(lines, texts=texts, declared="\t")


def _vamp_cells(line: str) -> tuple[str, ...]:
    """The start, any end, and the label. A Vamp host writes a duration in place of the end."""
    found = _VAMP_HOST.fullmatch(line)
    if not found:
        return ()
    start, duration, label = found.groups(default="")
    if not duration:
        return start, label.strip()
    end = float(start) + float(duration)
    return start, f"{end:.9f}", label.strip()


def _track_list(texts: Sequence[str], content: Sequence[str]) -> list[tuple[str, ...]]:
    """Each line's cells if the lines are like `0:00 Intro` or `Intro 0:00`, and otherwise an empty list.

    `content` is `texts` without blank lines and comments.
    """
    if ":" not in content[-1] or any("\t" in line for line in content):
        return []
    if all(_COLUMNS.search(line) for line in content[-3:]):
        return []

    rows = _parse_tracks(texts, _time_then_title, len(content))
    if rows:
        return rows
    rows = _parse_tracks(texts, _title_then_time, len(content))
    tracks = [cells for cells in rows if cells]
    # Times after the titles could be the tracks' lengths, unless the first is 0.
    if tracks and parse_number(tracks[0][0]):
        return []
    return rows


def _parse_tracks(
    texts: Sequence[str], parse_line: Callable[[str], tuple[str, ...]], content_lines: int
) -> list[tuple[str, ...]]:
    """Each line's cells, or an empty list if the lines are no track list.

    Tracks must be at least half of the content, and only blank lines may stand among or below them.
    """
    rows = []
    tracks = 0
    for line in texts:
        cells = parse_line(line)
        if cells:
            tracks += 1
        elif tracks and line.strip():
            return []
        rows.append(cells)
    if 2 * tracks < content_lines:
        return []
    return rows


def _time_then_title(line: str) -> tuple[str, ...]:
    found = _TIME_THEN_TITLE.fullmatch(line)
    if not found:
        return ()
    start, end, title = found.groups()
    if end:
        return start, end, title.strip()
    return start, title.strip()


def _title_then_time(line: str) -> tuple[str, ...]:
    found = _TITLE_THEN_TIME.fullmatch(line)
    if not found:
        return ()
    title, start = found.groups()
    if is_number(title.split()[0]):
        return ()
    return start, title
