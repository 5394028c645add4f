"""Tables whose rows start at a time: where the data begins, and which column is which."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.annotations.headers import LABEL_NAMES, column_name, is_units_row, regroup_words, seconds_per_unit
from bench.annotations.layouts import as_table, one_time_a_row
from bench.annotations.rows import Row, is_number, parse_number, shorten
from bench.annotations.splitting import SPACES, Lines, is_comment
from bench.journal import note

ROUNDING_SECONDS = 0.0101
"""Times that differ by less are one time, written to two decimals."""
_LOST_NUMBER = re.compile(r"|[+-]?(?:nan|inf|infinity|n/?a|null|none|#.*|\?*)|.{0,12}\d[.,]\d.{0,12}", re.I)
_KNOWN_NAMES = {"start", "end", "duration", "confidence", *LABEL_NAMES}


@dataclass(frozen=True)
class TimedTable:
    rows: list[Row]
    """The start comes first. With a header, any end comes next, then the label, then the rest."""
    has_ends: bool | None = None
    """None where no header says."""
    separator: str = "\t"


def read_timed_table(path: Path) -> TimedTable:
    lines = as_table(Lines.read(path))
    separator = lines.separator(_names_a_start, timed=True)
    rows = lines.rows(separator)
    header, body = _split_at_header(rows, separator)
    body = [row for row in body if not is_comment(row.cells[0])]
    if header is not None:
        table = _by_header(header, body, separator)
    elif separator == "," and _has_decimal_commas(body):
        table = TimedTable(_data([replace(row, cells=(",".join(row.cells),)) for row in body]), False)
    else:
        table = TimedTable(one_time_a_row(_data(body)), None, separator)
    _check_decimal_marks(table.rows)
    return table


def chained_share(rows: Sequence[Row], column: int) -> float:
    """The share of rows whose number in `column` is the start of another row, the last row aside."""
    starts = {round(time, 2) for row in rows if (time := parse_number(row.cells[0])) is not None}
    ends = [parse_number(row.cell(column)) for row in rows]
    return sum(end is not None and round(end, 2) in starts for end in ends) / max(len(rows) - 1, 1)


def _names_a_start(cells: Sequence[str]) -> bool:
    return not any(map(is_number, cells)) and any(column_name(cell) == "start" for cell in cells)


def _split_at_header(rows: list[Row], separator: str) -> tuple[Row | None, list[Row]]:
    """The last row above the data that names the time column, and the rows below it."""
    found: tuple[Row | None, list[Row]] = None, rows
    best = 0
    for index, row in enumerate(rows[:50]):
        cells = tuple(regroup_words(row.cells)) if separator == SPACES else row.cells
        names = [column_name(cell) for cell in cells]
        known = len(_KNOWN_NAMES.intersection(names))
        # A title such as "From Me to You" is no header, and neither is a row of units.
        is_title = separator == SPACES and known < len(names)
        if is_number(row.cells[0]) and (
            index or is_number(row.cell(1)) or (separator != SPACES and row.cell(1))
        ):
            break  # Data has begun. Only a first row such as "01 Misery" can be a title.
        if _names_a_start(cells) and not is_title and known > best:
            below = rows[index + 1 :]
            if known > 1 or not below or any(is_number(r.cell(names.index("start"))) for r in below[:3]):
                found, best = (replace(row, cells=cells), below), known
    return found


def _by_header(header: Row, body: list[Row], separator: str) -> TimedTable:
    names = [column_name(cell) for cell in header.cells]
    start = names.index("start")
    unit = ""
    if body and is_units_row(body[0].cells):
        unit, body = body[0].cell(start), body[1:]
    scale = seconds_per_unit(f"{header.cells[start]} {unit}")
    if scale is None:
        raise header.error("times are in frames or samples. Export them in seconds.")
    body = [_within_header(row, header, separator) for row in body]
    label = next((names.index(name) for name in LABEL_NAMES if name in names), None)
    end = next((names.index(name) for name in ("end", "duration") if name in names), None)
    others = [i for i in (*range(start + 1, len(names)), *range(start)) if i not in (end, label) and names[i]]
    unnamed_end = end is None and start + 1 in others
    if unnamed_end and label is not None:
        pairs = [replace(row, cells=(row.cell(start), row.cell(start + 1))) for row in body]
        end = others.pop(0) if chained_share(pairs, 1) > 0.5 else None
    order = [column for column in (start, end, label, *others) if column is not None]
    rows = [replace(row, cells=tuple(row.cell(column) for column in order)) for row in body]
    is_duration = end is not None and names[end] == "duration"
    if is_duration or scale != 1:
        rows = [_in_seconds(row, scale, end is not None, is_duration) for row in rows]
    return TimedTable(rows, None if unnamed_end and label is None else end is not None)


def _within_header(row: Row, header: Row, separator: str) -> Row:
    width = len(header.cells)
    if not any(row.cells[width:]):
        return row
    if separator == SPACES:
        return replace(row, cells=(*row.cells[: width - 1], " ".join(row.cells[width - 1 :])))
    if separator == "," and width == 1:
        return replace(row, cells=(",".join(row.cells),))
    raise row.error(
        f"the row has more cells than the header on line {header.line}. "
        f"Put quotes around a cell that holds {separator!r}."
    )


def _in_seconds(row: Row, scale: float, has_end: bool, is_duration: bool) -> Row:
    times = [row.number(0)]
    if has_end:
        length_is_blank = is_duration and not row.cells[1]  # As for the point markers of a sound editor.
        times.append((0.0 if length_is_blank else row.number(1)) + is_duration * times[0])
    return replace(row, cells=(*(repr(round(time * scale, 9)) for time in times), *row.cells[len(times) :]))


def _data(rows: list[Row]) -> list[Row]:
    """The rows from the first that starts with a number. A broken first row is not taken for a title."""
    first = next((i for i, row in enumerate(rows) if is_number(row.cells[0])), None)
    if first is None:
        if rows:
            text = shorten(" ".join(rows[-1].cells))
            raise rows[-1].error(f"no row starts with a time in seconds. This one is '{text}'.")
        return []
    if _is_numbered_title(rows[first:]):
        return _data(rows[first + 1 :])
    data = rows[first:]
    for row in rows[:first]:
        ends_where_data_starts = parse_number(row.cell(1)) == data[0].number(0) and is_number(data[0].cell(1))
        lost_its_time = _LOST_NUMBER.fullmatch(row.cells[0]) and len(row.cells) >= len(data[0].cells)
        has_data = row.cells[0] or is_number(row.cell(1)) or row is rows[first - 1]
        if ends_where_data_starts or (lost_its_time and has_data):
            row.number(0)
    return data


def _is_numbered_title(rows: Sequence[Row]) -> bool:
    """Whether the first row is like `01 Misery`, above rows that do not pad their times with zeros."""
    padded = [re.match(r"0\d", row.cells[0]) is not None for row in rows[:3]]
    return padded[0] and len(rows) > 1 and not any(padded[1:]) and not is_number(rows[0].cell(1))


def _has_decimal_commas(rows: Sequence[Row]) -> bool:
    """Whether rows such as `30,5` are one number each. They could also be two columns."""
    data = [row for row in rows if is_number(row.cells[0])]
    if not data or not all(len(row.cells) <= 2 and all(map(str.isdecimal, row.cells)) for row in data):
        return False
    seconds = [row.cell(1) for row in data]
    if not all(seconds) or any(re.match(r"0\d", cell) for cell in seconds):
        return True
    if all(earlier.cells[1] == later.cells[0] for earlier, later in itertools.pairwise(data)) and (
        len(data) > 1 or data[0].cells[0] == "0"
    ):
        return False
    if data[0].path.suffix.lower() != ".csv":
        note("rows such as 30,5 are read as one number with a decimal comma")
        return True
    if len(set(seconds)) < len(seconds):
        note("rows such as 30,5 are read as two columns")
        return False
    raise data[0].error(
        f"'{','.join(data[0].cells)}' could be one number with a decimal comma, or two columns. "
        "Add a header, such as 'time' or 'time,label'."
    )


def _check_decimal_marks(rows: Sequence[Row]) -> None:
    """Among times such as 2.5, the time 1,006 may well be a thousand and six."""
    for mark, other in (".,", ",."):
        thousands = re.compile(rf"[1-9]\d?[{mark}]\d{{3}}")
        suspects = [row for row in rows if thousands.fullmatch(row.cells[0])]
        marked = sum(mark in row.cells[0] and other not in row.cells[0] for row in rows)
        if suspects and len(suspects) == marked and any(other in row.cells[0] for row in rows):
            raise suspects[0].error(
                f"the '{mark}' in {suspects[0].cells[0]} could mark thousands or decimals, "
                f"since other times have a decimal '{other}'. Write all times in one way."
            )
