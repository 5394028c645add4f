"""Text tables, however they were saved."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from bench.annotations.headers import column_name, is_units_row, regroup_words, seconds_per_unit
from bench.annotations.rows import Row, is_number, parse_number
from bench.annotations.splitting import SPACES, Lines, is_comment
from bench.annotations.timed import read_timed_table
from bench.journal import note

__all__ = ["Row", "parse_number", "read_records", "read_rows", "read_timed_rows"]

_ROWS_ABOVE_HEADER = 50


def read_rows(path: Path) -> list[Row]:
    """Every row that is not blank, titles and headers included."""
    lines = Lines.read(path)
    return lines.rows(lines.separator(lambda cells: sum(map(str.isidentifier, cells)) == len(cells)))


def read_timed_rows(path: Path) -> list[Row]:
    """The rows of a table whose first column is a number, without any title, header or comment.

    A header may name the columns in any order: they come back as start, any end, label, the rest.
    """
    return read_timed_table(path).rows


def read_records(
    path: Path, columns: Sequence[str], optional: Sequence[str] = (), aliases: Mapping[str, str] | None = None
) -> list[Row]:
    """Rows with cells in the order of `columns` then `optional` ('' where absent).

    A header may name the columns in any order, case and usual spelling. Without one, they are taken
    in the order given. `aliases` maps further names to these. A duration may stand in for the end.
    """
    others = aliases or {}
    wanted = [column_name(name) for name in (*columns, *optional)]

    def named_by(cells: Sequence[str]) -> list[str]:
        names = [column_name(cell) for cell in cells]
        for alias, name in others.items():
            if alias in names and name not in names:
                names[names.index(alias)] = name
        return names

    def matches(cells: Sequence[str]) -> int:
        named = set(wanted).intersection(named_by(cells))
        is_header = (len(named) > 1 or named == set(wanted[: len(columns)])) and not any(
            map(is_number, cells)
        )
        return len(named) if is_header else 0

    lines = Lines.read(path)
    separator = lines.separator(lambda cells: matches(cells) > 0)
    rows = [_as_header(row, separator, matches) for row in lines.rows(separator)]
    header = max(rows[:_ROWS_ABOVE_HEADER], key=lambda row: matches(row.cells), default=None)
    if header is not None and matches(header.cells):
        rows = [row for row in rows if row.line > header.line and not _is_remark(row, separator)]
        if separator == SPACES:
            header = replace(header, cells=tuple(regroup_words(header.cells)))
        names = named_by(header.cells)
        _check_header(header, names, columns, wanted)
        if len(rows) > 1 and is_units_row(rows[0].cells):
            _check_seconds(rows.pop(0), names, wanted)
    else:
        header, names = None, wanted
        if separator == SPACES and len(columns) == 1 and _are_names(rows):
            rows = [replace(row, cells=(" ".join(row.cells),)) for row in rows]
        rows = _without_title([row for row in rows if not _is_remark(row, separator)], len(columns))
    if len(rows) > 1 and next(filter(None, rows[-1].cells)).casefold().rstrip(":") in ("total", "sum"):
        note("the last row is taken for a spreadsheet's total")
        rows.pop()
    records = []
    for row in rows:
        cells = dict(zip(names, _fitted(row, len(names), separator, header is not None), strict=False))
        if "end" in wanted and "end" not in names and "duration" in cells:
            span = replace(row, cells=(cells.get("start", ""), cells["duration"]))
            cells["end"] = repr(round(span.number(0) + span.number(1), 9))
        if missing := [name for name, key in zip(columns, wanted, strict=False) if key not in cells]:
            raise row.error(f"the column '{missing[0]}' is missing. Expected: {', '.join(columns)}.")
        records.append(replace(row, cells=tuple(cells.get(name, "") for name in wanted)))
    return records


def _as_header(row: Row, separator: str, matches: Callable[[Sequence[str]], int]) -> Row:
    """A comment that names the columns may part them by commas or spaces, whatever parts the data."""
    if row.line > _ROWS_ABOVE_HEADER or not is_comment(row.cells[0]):
        return row
    text = " ".join(row.cells) if separator == SPACES or not any(row.cells[1:]) else ""
    text = re.sub(r"^[#/%\s]+(?:(?:columns|fields|format):)?", "", text, flags=re.IGNORECASE)
    cells = tuple(
        map(str.strip, re.split("[,;]", text)) if re.search("[,;]", text) else regroup_words(text.split())
    )
    return replace(row, cells=cells) if 2 * matches(cells) >= max(len(cells), 1) else row


def _check_header(header: Row, names: Sequence[str], columns: Sequence[str], wanted: Sequence[str]) -> None:
    for name, key in zip(columns, wanted, strict=False):
        if key not in names and not (key == "end" and "duration" in names):
            raise header.error(f"the column '{name}' is missing. Expected: {', '.join(columns)}.")
    for key in wanted:
        if names.count(key) > 1:
            raise header.error(f"two columns give the {key}. Rename or remove one.")
    _check_seconds(header, names, wanted)


def _check_seconds(row: Row, names: Sequence[str], wanted: Sequence[str]) -> None:
    times = {"start", "end"}.intersection(wanted)
    times |= {"duration"} if "end" in times and "end" not in names else set()
    for name, cell in zip(names, row.cells, strict=False):
        if name in times and seconds_per_unit(cell) != 1:
            raise row.error(f"'{cell}' is not in seconds. Export times in seconds.")


def _is_remark(row: Row, separator: str) -> bool:
    """A name may start with '#', so a comment has a space after it, or no other cell."""
    first = row.cells[0]
    is_alone = not any(row.cells[1:])
    return is_comment(first) and (is_alone or first[1:2] == " " or (separator == SPACES and len(first) == 1))


def _are_names(rows: Sequence[Row]) -> bool:
    """Whether lines with no separator but spaces are one name each, as `Bossa Nova` and `Waltz 2` are."""
    return any(row.path.suffix.lower() in (".csv", ".tsv") or not is_number(row.cell(1)) for row in rows)


def _without_title(rows: list[Row], width: int) -> list[Row]:
    """A first row of one cell above full rows is a title, unless it looks like a file name or a number."""
    if len(rows) > 1 and not any(rows[0].cells[1:]) and all(any(row.cells[1:]) for row in rows[1:]):
        title = rows[0].cells[0]
        if (width > 1 or " " in title) and not is_number(title) and not re.search(r"\.\w{2,4}$", title):
            note("the first row is taken for a title")
            return rows[1:]
    return rows


def _fitted(row: Row, width: int, separator: str, has_header: bool) -> Sequence[str]:
    if not any(row.cells[width:]):
        return row.cells
    if separator == SPACES:
        return (*row.cells[: width - 1], " ".join(row.cells[width - 1 :]))
    remedy = "" if has_header else ", or add a header"
    raise row.error(
        f"the row has more than {width} cells. Put quotes around a cell that holds {separator!r}{remedy}."
    )
