"""Works out which columns of a table of segments are the end and the label, where no header says."""

from collections.abc import Sequence

from bench.annotations.rows import Row, are_digits, is_number
from bench.annotations.splitting import SPACES
from bench.annotations.timed import TimedTable, chained_share
from bench.journal import note


def second_column_is_end(rows: Sequence[Row]) -> bool:
    """Whether the second column holds each segment's end. Otherwise it holds the label."""
    numbers = [row.cell(1) for row in rows if is_number(row.cell(1))]
    if 2 * len(numbers) < len(rows):
        return False
    if len(numbers) < len(rows) and are_digits(numbers) and chained_share(rows, 1) == 0:
        return False  # Labels such as `4 Winds`.
    for row in rows:
        if any(row.cells[2:]) or not row.cell(1).isdecimal():
            return True
    if chained_share(rows, 1) > 0.5:
        return True

    # Two columns, and whole numbers in the second: ends, if they make sense as ends.
    times = []
    for row in sorted(rows, key=lambda row: row.number(0)):
        times.append(row.number(0))
        times.append(row.number(1))
    if times == sorted(times):
        return True
    note("the second column is read as labels, since its numbers cannot be ends")
    return False


def check_columns(table: TimedTable, has_ends: bool) -> None:
    """Refuse a table whose columns could be read in several ways."""
    if not has_ends:
        for row in table.rows:
            if is_number(row.cell(1)) and row.cell(2) and table.separator != SPACES:
                raise row.error("the row has a start and an end, while others have only a start.")
        return

    with_third_number = [row for row in table.rows if row.cell(3) and is_number(row.cells[2])]
    if table.separator == ",":
        for row in with_third_number:
            if are_digits(row.cells[:3]) and not all(is_number(cell) for cell in row.cells[3:]):
                raise row.error("commas seem to mark both decimals and columns. Save it with semicolons.")
    all_have_third_number = len(table.rows) > 1 and len(with_third_number) == len(table.rows)
    if all_have_third_number and chained_share(table.rows, 1) <= 0.5:
        raise table.rows[0].error("three numbers lead the row. Add a header that names start, end and label.")


def labels_from(table: TimedTable, column: int) -> list[str]:
    """Each row's label, which starts at `column`.

    A label that was cut at its own spaces or commas is joined again. A further column, such as a
    confidence, is no part of it.
    """
    widths = set()
    pieces_by_row = []
    for row in table.rows:
        widths.add(len(row.cells))
        pieces_by_row.append([cell for cell in row.cells[column:] if cell])
    has_true_columns = table.separator != SPACES and len(widths) == 1
    has_confidences = all(_ends_in_confidence(pieces) for pieces in pieces_by_row)
    joiner = ", " if table.separator == "," else " "

    labels = []
    for pieces in pieces_by_row:
        if has_true_columns:
            pieces = pieces[:1]
        elif has_confidences:
            pieces = pieces[:-1]
        labels.append(joiner.join(pieces))
    return labels


def _ends_in_confidence(pieces: Sequence[str]) -> bool:
    return len(pieces) > 1 and is_number(pieces[-1]) and not pieces[-1].isdecimal()
