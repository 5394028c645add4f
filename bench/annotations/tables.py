"""Text tables, however they were saved."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from bench.annotations.headers import column_name, is_units_row, regroup_words, seconds_per_unit
from bench.annotations.rows import Row, has_number, is_number, parse_number, time_cell
from bench.annotations.splitting import SPACES, Lines, is_comment, join_surplus_cells
from bench.annotations.timed import read_timed_table
from bench.journal import note

__all__ = ["Row", "parse_number", "read_records", "read_rows", "read_timed_rows"]

_ROWS_ABOVE_HEADER = 50


def read_rows(path: Path) -> list[Row]:
    """Every row that is not blank, titles and headers included."""
    lines = Lines.read(path)
    return lines.rows(lines.separator(_are_identifiers))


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
    schema = _Schema(columns, optional, aliases or {})
    lines = Lines.read(path)
    separator = lines.separator(schema.is_header)
    rows = [_uncomment_header(row, separator, schema) for row in lines.rows(separator)]

    header = _find_header(rows, schema)
    if header is None:
        names = schema.wanted
        rows = _data_without_header(rows, separator, len(columns))
    else:
        if separator == SPACES:
            header = replace(header, cells=tuple(regroup_words(header.cells)))
        names = schema.names_in(header.cells)
        _check_header(header, names, schema)
        rows = [row for row in rows if row.line > header.line and not _is_comment_row(row, separator)]
        if len(rows) > 1 and is_units_row(rows[0].cells):
            _check_seconds(rows.pop(0), names, schema)

    if len(rows) > 1 and _is_total(rows[-1]):
        note("the last row is taken for a spreadsheet's total")
        rows.pop()
    records = []
    for row in rows:
        row = _fit_to_width(row, len(names), separator, has_header=header is not None)
        records.append(_record(row, names, schema))
    return records


class _Schema:
    """The columns that a caller of `read_records` asks for."""

    def __init__(self, columns: Sequence[str], optional: Sequence[str], aliases: Mapping[str, str]) -> None:
        self._columns = columns
        self._aliases = aliases
        self.wanted = [column_name(name) for name in [*columns, *optional]]
        """All the names in their standard spelling, the required ones first."""
        self._required = self.wanted[: len(columns)]

    def names_in(self, cells: Sequence[str]) -> list[str]:
        """The standard name of each cell of a header."""
        names = [column_name(cell) for cell in cells]
        for alias, name in self._aliases.items():
            if alias in names and name not in names:
                names[names.index(alias)] = name
        return names

    def count_named(self, cells: Sequence[str]) -> int:
        """How many of the wanted columns a row names, or 0 if it cannot be the header."""
        named = set(self.wanted).intersection(self.names_in(cells))
        names_enough = len(named) > 1 or named == set(self._required)
        if not names_enough or has_number(cells):
            return 0
        return len(named)

    def is_header(self, cells: Sequence[str]) -> bool:
        return self.count_named(cells) > 0

    def check_required(self, row: Row, names: Collection[str]) -> None:
        """Refuse `row` if a required column is not among `names`."""
        for column, name in zip(self._columns, self._required, strict=True):
            if name not in names:
                raise row.error(f"the column '{column}' is missing. Expected: {', '.join(self._columns)}.")


def _are_identifiers(cells: Sequence[str]) -> bool:
    return all(cell.isidentifier() for cell in cells)


def _uncomment_header(row: Row, separator: str, schema: _Schema) -> Row:
    """The names in a comment such as `# columns: start, end`. Any other row is returned as it is.

    The comment may part them by commas or spaces, whatever parts the data.
    """
    if row.line > _ROWS_ABOVE_HEADER or not is_comment(row.cells[0]):
        return row
    if separator != SPACES and any(row.cells[1:]):
        return row
    text = " ".join(row.cells)
    text = re.sub(r"^[#/%\s]+(?:(?:columns|fields|format):)?", "", text, flags=re.IGNORECASE)
    if re.search("[,;]", text):
        cells = [cell.strip() for cell in re.split("[,;]", text)]
    else:
        cells = regroup_words(text.split())
    if cells and 2 * schema.count_named(cells) >= len(cells):
        return replace(row, cells=tuple(cells))
    return row


def _find_header(rows: Sequence[Row], schema: _Schema) -> Row | None:
    """The row near the top that names the most of the wanted columns."""
    header = None
    most_named = 0
    for row in rows[:_ROWS_ABOVE_HEADER]:
        named = schema.count_named(row.cells)
        if named > most_named:
            header = row
            most_named = named
    return header


def _check_header(header: Row, names: Sequence[str], schema: _Schema) -> None:
    available = set(names)
    if "duration" in available:
        available.add("end")
    schema.check_required(header, available)
    for name in schema.wanted:
        if names.count(name) > 1:
            raise header.error(f"two columns give the {name}. Rename or remove one.")
    _check_seconds(header, names, schema)


def _check_seconds(row: Row, names: Sequence[str], schema: _Schema) -> None:
    """Refuse a header, or a row of units, that gives a time column another unit than seconds."""
    time_columns = {"start", "end"}.intersection(schema.wanted)
    if "end" in time_columns and "end" not in names:
        time_columns.add("duration")
    for name, cell in zip(names, row.cells, strict=False):
        if name in time_columns and seconds_per_unit(cell) != 1:
            raise row.error(f"'{cell}' is not in seconds. Export times in seconds.")


def _is_comment_row(row: Row, separator: str) -> bool:
    """A name may start with '#', so a comment has a space after it, or no other cell."""
    first = row.cells[0]
    if not is_comment(first):
        return False
    has_space_after_mark = first[1:2] == " " or (separator == SPACES and len(first) == 1)
    return has_space_after_mark or not any(row.cells[1:])


def _data_without_header(rows: list[Row], separator: str, width: int) -> list[Row]:
    """The rows that are neither comments nor a title. `width` is the number of required columns."""
    if separator == SPACES and width == 1 and _are_names(rows):
        rows = [replace(row, cells=(" ".join(row.cells),)) for row in rows]
    rows = [row for row in rows if not _is_comment_row(row, separator)]
    if _starts_with_title(rows, width):
        note("the first row is taken for a title")
        return rows[1:]
    return rows


def _are_names(rows: Sequence[Row]) -> bool:
    """Whether lines with no separator but spaces are one name each, as `Bossa Nova` and `Waltz 2` are."""
    for row in rows:
        is_spreadsheet = row.path.suffix.lower() in (".csv", ".tsv")
        if is_spreadsheet or not is_number(row.cell(1)):
            return True
    return False


def _starts_with_title(rows: Sequence[Row], width: int) -> bool:
    """A first row of one cell above full rows is a title, unless it looks like a file name or a number."""
    if len(rows) < 2 or any(rows[0].cells[1:]):
        return False
    if not all(any(row.cells[1:]) for row in rows[1:]):
        return False
    title = rows[0].cells[0]
    if is_number(title) or re.search(r"\.\w{2,4}$", title):
        return False
    return width > 1 or " " in title


def _is_total(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return filled[0].casefold().rstrip(":") in ("total", "sum")


def _fit_to_width(row: Row, width: int, separator: str, has_header: bool) -> Row:
    """The row with nothing beyond `width` cells."""
    if not any(row.cells[width:]):
        return row
    if separator == SPACES:
        return replace(row, cells=join_surplus_cells(row.cells, width))
    remedy = f"Put quotes around a cell that holds {separator!r}"
    if not has_header:
        remedy += ", or add a header"
    raise row.error(f"the row has more than {width} cells. {remedy}.")


def _record(row: Row, names: Sequence[str], schema: _Schema) -> Row:
    """The row with its cells in the wanted order. `names` says which column each cell is in now."""
    cells = dict(zip(names, row.cells, strict=False))
    if "end" in schema.wanted and "end" not in names and "duration" in cells:
        times = replace(row, cells=(cells.get("start", ""), cells["duration"]))
        cells["end"] = time_cell(times.number(0) + times.number(1))
    schema.check_required(row, cells)
    ordered = [cells.get(name, "") for name in schema.wanted]
    return replace(row, cells=tuple(ordered))
