"""Tables whose rows start at a time: where the data begins, and which column is which."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.annotations.headers import LABEL_NAMES, column_name, is_units_row, regroup_words, seconds_per_unit
from bench.annotations.layouts import as_table, one_time_a_row
from bench.annotations.rows import Row, are_digits, has_number, is_number, parse_number, shorten, time_cell
from bench.annotations.splitting import SPACES, Lines, is_comment, join_surplus_cells
from bench.journal import note

ROUNDING_SECONDS = 0.0101
"""Times that differ by less are one time, written to two decimals."""
_ROWS_ABOVE_HEADER = 50
# What stands where a number was lost or mistyped: nothing, `nan`, `#REF!`, `1.5x`.
_BROKEN_NUMBER = re.compile(r"|[+-]?(?:nan|inf|infinity|n/?a|null|none|#.*|\?*)|.{0,12}\d[.,]\d.{0,12}", re.I)
_KNOWN_NAMES = {"start", "end", "duration", "confidence", *LABEL_NAMES}


@dataclass(frozen=True)
class TimedTable:
    """The data rows of a table, and what is known of its columns."""

    rows: list[Row]
    """The start comes first. With a header, any end comes next, then the label, then the rest."""
    has_ends: bool | None = None
    """None where no header says."""
    separator: str = "\t"


def read_timed_table(path: Path) -> TimedTable:
    """Read a table with a column of start times. Any title, header and comments are left out."""
    lines = as_table(Lines.read(path))
    separator = lines.separator(_names_a_start, timed=True)
    header, body = _split_at_header(lines.rows(separator), separator)
    body = [row for row in body if not is_comment(row.cells[0])]
    if header is not None:
        table = _table_with_header(header, body, separator)
    elif separator == "," and _has_decimal_commas(body):
        body = [_join_at_commas(row) for row in body]
        table = TimedTable(_skip_titles(body), has_ends=False)
    else:
        table = TimedTable(one_time_a_row(_skip_titles(body)), has_ends=None, separator=separator)
    _check_decimal_mark(table.rows, mark=".", other_mark=",")
    _check_decimal_mark(table.rows, mark=",", other_mark=".")
    return table


def chained_share(rows: Sequence[Row], column: int) -> float:
    """The share of rows whose number in `column` is some row's start. It is near 1 for a column of ends.

    The count is divided by one less than the number of rows, since nothing starts at the last end.
    """
    starts = set()
    for row in rows:
        start = parse_number(row.cells[0])
        if start is not None:
            starts.add(round(start, 2))
    chained = 0
    for row in rows:
        end = parse_number(row.cell(column))
        if end is not None and round(end, 2) in starts:
            chained += 1
    return chained / max(len(rows) - 1, 1)


def _names_a_start(cells: Sequence[str]) -> bool:
    return not has_number(cells) and any(column_name(cell) == "start" for cell in cells)


def _split_at_header(rows: list[Row], separator: str) -> tuple[Row | None, list[Row]]:
    """The header and the rows below it, or None and all the rows.

    Of the rows above the data that name a start column, the header is the one with the most known names.
    """
    header = None
    body = rows
    most_known = 0
    for index, row in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        if _is_data(row, separator, is_first=index == 0):
            break
        cells = row.cells
        if separator == SPACES:
            cells = tuple(regroup_words(cells))
        names = [column_name(cell) for cell in cells]
        known = len(_KNOWN_NAMES.intersection(names))
        is_title = separator == SPACES and known < len(names)  # Such as "From Me to You".
        if is_title or known <= most_known or not _names_a_start(cells):
            continue
        below = rows[index + 1 :]
        # One known name could be chance, so it needs times below it.
        if known > 1 or not below or _starts_with_numbers(below, names.index("start")):
            header = replace(row, cells=cells)
            body = below
            most_known = known
    return header, body


def _is_data(row: Row, separator: str, is_first: bool) -> bool:
    """Whether the row starts with a time. Only the first row may be a title such as `01 Misery`."""
    if not is_number(row.cells[0]):
        return False
    if not is_first or is_number(row.cell(1)):
        return True
    return separator != SPACES and row.cell(1) != ""


def _starts_with_numbers(rows: Sequence[Row], column: int) -> bool:
    return any(is_number(row.cell(column)) for row in rows[:3])


def _table_with_header(header: Row, body: list[Row], separator: str) -> TimedTable:
    """Put the columns in the order start, end, label, the rest, and the times in seconds."""
    names = [column_name(cell) for cell in header.cells]
    start = names.index("start")
    unit = ""
    if body and is_units_row(body[0].cells):
        unit = body[0].cell(start)
        body = body[1:]
    scale = seconds_per_unit(f"{header.cells[start]} {unit}")
    if scale is None:
        raise header.error("times are in frames or samples. Export them in seconds.")
    body = [_fit_to_header(row, header, separator) for row in body]

    label = _find_column(names, LABEL_NAMES)
    end = _find_column(names, ("end", "duration"))
    others = []
    for column in [*range(start + 1, len(names)), *range(start)]:
        if names[column] and column not in (end, label):
            others.append(column)

    # The column after the start may hold the ends under a name that we do not know.
    next_may_be_end = end is None and start + 1 in others
    if next_may_be_end and label is not None:
        pairs = _select_columns(body, [start, start + 1])
        if chained_share(pairs, 1) > 0.5:
            end = others.pop(0)

    order = [column for column in (start, end, label) if column is not None]
    rows = _select_columns(body, order + others)
    has_ends = end is not None
    is_duration = end is not None and names[end] == "duration"
    if is_duration or scale != 1:
        rows = [_in_seconds(row, scale, has_ends, is_duration) for row in rows]
    if next_may_be_end and label is None:
        return TimedTable(rows, has_ends=None)
    return TimedTable(rows, has_ends)


def _find_column(names: Sequence[str], wanted: Sequence[str]) -> int | None:
    """The index in `names` of the first of `wanted` that is there."""
    for name in wanted:
        if name in names:
            return names.index(name)
    return None


def _select_columns(rows: Sequence[Row], columns: Sequence[int]) -> list[Row]:
    selected = []
    for row in rows:
        cells = [row.cell(column) for column in columns]
        selected.append(replace(row, cells=tuple(cells)))
    return selected


def _join_at_commas(row: Row) -> Row:
    """The row as one cell, where the comma was a decimal mark and no separator."""
    return replace(row, cells=(",".join(row.cells),))


def _fit_to_header(row: Row, header: Row, separator: str) -> Row:
    """The row with nothing beyond the header's last column."""
    width = len(header.cells)
    if not any(row.cells[width:]):
        return row
    if separator == SPACES:
        return replace(row, cells=join_surplus_cells(row.cells, width))
    if separator == "," and width == 1:
        return _join_at_commas(row)
    raise row.error(
        f"the row has more cells than the header on line {header.line}. "
        f"Put quotes around a cell that holds {separator!r}."
    )


def _in_seconds(row: Row, scale: float, has_end: bool, is_duration: bool) -> Row:
    """The row with its times multiplied by `scale`, and with an end in place of a duration."""
    cells = list(row.cells)
    start = row.number(0)
    cells[0] = time_cell(start * scale)
    if is_duration:
        duration = 0.0  # The point markers of a sound editor leave it blank.
        if row.cells[1]:
            duration = row.number(1)
        cells[1] = time_cell((start + duration) * scale)
    elif has_end:
        end = row.number(1) + 0.0  # Adding 0.0 drops the sign of -0.0.
        cells[1] = time_cell(end * scale)
    return replace(row, cells=tuple(cells))


def _skip_titles(rows: list[Row]) -> list[Row]:
    """The rows from the first that starts with a time. A broken data row is not taken for a title."""
    if not rows:
        return []
    first = 0
    while first < len(rows) and not is_number(rows[first].cells[0]):
        first += 1
    if first == len(rows):
        text = shorten(" ".join(rows[-1].cells))
        raise rows[-1].error(f"no row starts with a time in seconds. This one is '{text}'.")

    data = rows[first:]
    if _starts_with_numbered_title(data):
        return _skip_titles(data[1:])
    for index, row in enumerate(rows[:first]):
        if _is_broken_data(row, data[0], is_just_above=index == first - 1):
            row.number(0)  # This raises the error that shows the bad cell.
    return data


def _is_broken_data(row: Row, first_data: Row, is_just_above: bool) -> bool:
    """Whether a row above the data is no title, but a row of data whose start cannot be read."""
    ends_where_data_starts = parse_number(row.cell(1)) == first_data.number(0)
    if ends_where_data_starts and is_number(first_data.cell(1)):
        return True
    if not _BROKEN_NUMBER.fullmatch(row.cells[0]) or len(row.cells) < len(first_data.cells):
        return False
    return row.cells[0] != "" or is_number(row.cell(1)) or is_just_above


def _is_zero_padded(cell: str) -> bool:
    return re.match(r"0\d", cell) is not None


def _starts_with_numbered_title(rows: Sequence[Row]) -> bool:
    """Whether the first row is like `01 Misery`, above rows that do not pad their times with zeros."""
    if len(rows) < 2 or not _is_zero_padded(rows[0].cells[0]) or is_number(rows[0].cell(1)):
        return False
    return not any(_is_zero_padded(row.cells[0]) for row in rows[1:3])


def _has_decimal_commas(rows: Sequence[Row]) -> bool:
    """Whether rows such as `30,5` are one number each. They could also be two columns."""
    data = [row for row in rows if is_number(row.cells[0])]
    if not data:
        return False
    for row in data:
        if len(row.cells) > 2 or not are_digits(row.cells):
            return False
    after_comma = [row.cell(1) for row in data]
    for cell in after_comma:
        if not cell or _is_zero_padded(cell):
            return True
    if _are_starts_and_ends(data):
        return False

    if data[0].path.suffix.lower() != ".csv":
        note("rows such as 30,5 are read as one number with a decimal comma")
        return True
    if len(set(after_comma)) < len(after_comma):
        note("rows such as 30,5 are read as two columns")
        return False
    raise data[0].error(
        f"'{','.join(data[0].cells)}' could be one number with a decimal comma, or two columns. "
        "Add a header, such as 'time' or 'time,label'."
    )


def _are_starts_and_ends(rows: Sequence[Row]) -> bool:
    """Whether each row of two cells ends where the next starts. A single row must start at 0."""
    if len(rows) == 1:
        return rows[0].cells[0] == "0"
    return all(earlier.cells[1] == later.cells[0] for earlier, later in itertools.pairwise(rows))


def _check_decimal_mark(rows: Sequence[Row], mark: str, other_mark: str) -> None:
    """Refuse times in which `mark` may group thousands. Beside 2.5, 1,006 may be a thousand and six."""
    thousands = re.compile(rf"[1-9]\d?[{mark}]\d{{3}}")
    suspects = []
    has_other_mark = False
    for row in rows:
        time = row.cells[0]
        if thousands.fullmatch(time):
            suspects.append(row)
        elif other_mark in time:
            has_other_mark = True
        elif mark in time:
            return  # Here it can only mark decimals.
    if suspects and has_other_mark:
        raise suspects[0].error(
            f"the '{mark}' in {suspects[0].cells[0]} could mark thousands or decimals, "
            f"since other times have a decimal '{other_mark}'. Write all times in one way."
        )
