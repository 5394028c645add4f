"""Text tables, however they were saved."""

import csv
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import InputError


@dataclass(frozen=True)
class Row:
    """One line's cells, trimmed."""

    path: Path
    line: int
    cells: tuple[str, ...]

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}, line {self.line}: {cause}")

    def number(self, column: int) -> float:
        value = parse_number(self.cells[column]) if column < len(self.cells) else None
        if value is None:
            raise self.error(f"expected a number in column {column + 1} of '{' '.join(self.cells)}'.")
        return value


def parse_number(cell: str) -> float | None:
    """A finite number, with a decimal point or comma, or None."""
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def read_rows(path: Path) -> list[Row]:
    """Every row that is not blank, titles and headers included."""
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except (OSError, UnicodeError) as error:
        raise InputError(f"Cannot read {path}: {error}") from None
    separator = next(
        (mark for mark in "\t;," if any(lines) and all(mark in x for x in lines if x.strip())), None
    )
    rows = []
    for number, line in enumerate(lines, 1):
        cells = next(csv.reader([line], delimiter=separator), []) if separator else line.split()
        if any(cell.strip() for cell in cells):
            rows.append(Row(path, number, tuple(cell.strip() for cell in cells)))
    return rows


def read_timed_rows(path: Path) -> list[Row]:
    """The rows of a table whose first column is a number, without any title or header."""
    rows = read_rows(path)
    first = next((i for i, row in enumerate(rows) if parse_number(row.cells[0]) is not None), len(rows))
    return rows[first:]


def read_records(path: Path, columns: Sequence[str], optional: Sequence[str] = ()) -> list[Row]:
    """Rows with cells in the order of `columns` then `optional` ('' where absent).

    A header may name the columns in any order. Without one, they are taken in the order given.
    """
    rows, wanted = read_rows(path), [*columns, *optional]
    names = wanted
    for index, row in enumerate(rows):
        if set(columns) <= {cell.lower() for cell in row.cells}:
            names, rows = [cell.lower() for cell in row.cells], rows[index + 1 :]
            break
    records = []
    for row in rows:
        cells = dict(zip(names, row.cells, strict=False))
        if missing := [name for name in columns if name not in cells]:
            raise row.error(f"the column '{missing[0]}' is missing. Expected: {', '.join(columns)}.")
        records.append(Row(path, row.line, tuple(cells.get(name, "") for name in wanted)))
    return records
