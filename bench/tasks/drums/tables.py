"""Helpers for the table files of all three kinds of answer."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from bench.annotations.headers import column_name
from bench.annotations.tables import read_rows
from bench.display.tables import spreadsheet_safe
from bench.paths import write_text

_ROWS_SEARCHED_FOR_HEADER = 10


def column_names(path: Path) -> set[str]:
    """The cells of the first rows, spelt as column names. They include the header, if there is one."""
    names = set()
    for row in read_rows(path)[:_ROWS_SEARCHED_FOR_HEADER]:
        for cell in row.cells:
            names.add(column_name(cell))
    return names


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Write with commas if the suffix is `.csv`, and otherwise with tabs."""
    delimiter = "," if path.suffix.lower() == ".csv" else "\t"
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
    for row in [header, *rows]:
        writer.writerow([spreadsheet_safe(cell) for cell in row])
    write_text(path, stream.getvalue())
