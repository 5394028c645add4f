"""Finds a table's separator and cuts its lines into cells."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.rows import MAX_ROWS, Row, is_number
from bench.annotations.text import read_text
from bench.display.tables import as_it_was
from bench.errors import InputError

SPACES = " "
"""The separator of a table whose cells are parted by any run of spaces or tabs."""
_MARKS = ("\t", ";", "|", "，", ",")
# The comma comes after spaces, since it may be a decimal mark.
_SEPARATORS_BY_PREFERENCE = ("\t", ";", "|", "，", SPACES, ",")
_LONGEST_LINE = 100_000
_SAMPLED_LINES = 200
_OPEN_DEGREES = re.compile(r"\([*b#]*\d+(?:,[*b#]*\d+){0,11}$")
_SPREADSHEET_ERROR = re.compile(r"\s*#(?:N/A|[A-Z/0]+[!?]|###+[\t;,])")

_Table = list[tuple[str, ...]]


@dataclass(frozen=True)
class Lines:
    """A file's lines. Those that hold no data, such as `sep=;` or a code fence, are made blank."""

    path: Path
    texts: list[str]
    declared: str | None
    """The separator that a first line such as `sep=;` names."""

    @classmethod
    def read(cls, path: Path) -> "Lines":
        text = read_text(path)
        if text.count("\n") > MAX_ROWS:
            raise InputError(f"{path} has more rows than the limit of {MAX_ROWS:,}.")
        texts = text.split("\n")
        declaration = re.fullmatch(r'"?sep=([\t;|,])"?\s*', texts[0], re.I)
        for index, line in enumerate(texts):
            if len(line) > _LONGEST_LINE:
                cause = f"longer than the limit of {_LONGEST_LINE:,} characters."
                raise Row(path, index + 1, ()).error(cause)
            # Audacity puts a label's frequency range on a line of its own, after a backslash.
            if line.startswith(("```", "\\\t")):
                texts[index] = ""
        if declaration is None:
            return cls(path, texts, declared=None)
        texts[0] = ""
        return cls(path, texts, declared=declaration[1])

    def content(self) -> list[str]:
        """The lines that are neither blank nor comments."""
        return [line for line in self.texts if line.strip() and not is_comment(line)]

    def separator(self, is_header: Callable[[Sequence[str]], bool], *, timed: bool = False) -> str:
        """The separator that the file declares, or else the one that best splits its first lines.

        Best is one that gives a header, then one that gives rows which start with numbers, then the most
        frequent. `timed` says that rows start with a number, so that `0.5 Verse, slow` is cut at the space.
        """
        if self.declared:
            return self.declared
        sample = self.content()[:_SAMPLED_LINES]
        tables = {}
        for separator in _SEPARATORS_BY_PREFERENCE:
            tables[separator] = [_split_line(line, separator) for line in sample]

        for mark in _MARKS:
            if _has_header(tables[mark], is_header):
                return mark
        return _separator_by_numbers(tables, timed) or _separator_by_frequency(tables)

    def rows(self, separator: str) -> list[Row]:
        """Rows that are not blank, without the columns at either side that are empty throughout."""
        records = []
        filled_columns = set()
        for line, cells in self._records(separator):
            if any(cells):
                records.append((line, cells))
            for column, cell in enumerate(cells):
                if cell:
                    filled_columns.add(column)
        if not records:
            return []
        left = min(filled_columns)
        right = max(filled_columns) + 1
        return [Row(self.path, line, cells[left:right]) for line, cells in records]

    def _records(self, separator: str) -> Iterator[tuple[int, tuple[str, ...]]]:
        """The number of the first line, and the cells, of each record. A quoted cell may span lines."""
        index = 0
        while index < len(self.texts):
            line = self.texts[index]
            line_number = index + 1
            if separator != SPACES and not is_comment(line):
                line, index = self._join_quoted_lines(index, separator)
            yield line_number, _split_line(line, separator)
            index += 1

    def _join_quoted_lines(self, start: int, separator: str) -> tuple[str, int]:
        """A line joined to those that a quoted cell runs on to, and the index of the last."""
        line = self.texts[start]
        index = start
        while '"' in line and _has_open_quote(line, separator):
            index += 1
            is_past_end = index == len(self.texts) or index - start > _SAMPLED_LINES
            # A line that starts with a number is a new row, which a stray quote must not swallow.
            if is_past_end or is_number(self.texts[index].partition(separator)[0].strip()):
                raise Row(self.path, start + 1, ()).error('a quote (") opens and is not closed.')
            line += f" {self.texts[index]}"
            if len(line) > _LONGEST_LINE:
                raise Row(self.path, start + 1, ()).error("a quoted cell is too long.")
        return line, index


def is_comment(line: str) -> bool:
    """A spreadsheet's error, such as #VALUE!, is no comment: it stands where data was."""
    return line.lstrip().startswith(("#", "//", "%")) and not _SPREADSHEET_ERROR.match(line)


def join_surplus_cells(cells: Sequence[str], width: int) -> tuple[str, ...]:
    """`width` cells of a row that was split at spaces. The last takes the rest, as a label of many words."""
    last = " ".join(cells[width - 1 :])
    return (*cells[: width - 1], last)


def _has_header(table: _Table, is_header: Callable[[Sequence[str]], bool]) -> bool:
    """Whether some row is a header of several cells, and at least half of the rows below it have several."""
    for index, cells in enumerate(table):
        if len(cells) > 1 and is_header(cells):
            below = table[index + 1 :]
            if 2 * _count_split_rows(below) >= len(below):
                return True
    return False


def _separator_by_numbers(tables: dict[str, _Table], timed: bool) -> str | None:
    """The separator with which most rows start with a number. None if that is too little to go by."""
    scores = {separator: _leading_numbers(table) for separator, table in tables.items()}
    best = max(scores, key=lambda separator: scores[separator])
    count, most_have_two = scores[best]
    if count == 0:
        return None
    if timed or (most_have_two and 2 * count >= len(tables[best])):
        return best
    return None


def _separator_by_frequency(tables: dict[str, _Table]) -> str:
    """The mark that splits the most rows, if it splits at least half. Otherwise spaces."""
    best = max(_MARKS, key=lambda mark: _count_split_rows(tables[mark]))
    count = _count_split_rows(tables[best])
    if count > 0 and 2 * count >= len(tables[best]):
        return best
    return SPACES


def _count_split_rows(table: _Table) -> int:
    return sum(len(cells) > 1 for cells in table)


def _leading_numbers(table: _Table) -> tuple[int, bool]:
    """How many rows start with a number, and whether most of those go on with a second."""
    with_one = 0
    with_two = 0
    for cells in table:
        filled = [cell for cell in cells[:8] if cell]
        if filled and is_number(filled[0]):
            with_one += 1
            if len(filled) > 1 and is_number(filled[1]):
                with_two += 1
    return with_one, 2 * with_two > with_one


def _has_open_quote(line: str, separator: str) -> bool:
    """Whether the line ends inside a quoted cell, so that a CSV reader goes on to the next line."""
    reader = csv.reader([line, ""], delimiter=separator, skipinitialspace=True)
    next(reader)
    return reader.line_num > 1


def _split_line(line: str, separator: str) -> tuple[str, ...]:
    if separator == SPACES:
        cells = _split_at_spaces(line)
    elif '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    if separator == "," and "(" in line:
        cells = _rejoin_degrees(cells)
    return tuple(as_it_was(cell.strip().strip("\0")) for cell in cells)


def _split_at_spaces(line: str) -> list[str]:
    wholly_quoted = re.fullmatch(r'"(\d[^"]*)"', line)  # A spreadsheet took the whole line for one cell.
    if wholly_quoted:
        line = wholly_quoted[1]
    matches = re.findall(r'"([^"]*)"(?!\S)|([^ \t\u3000]+)', line)
    return [quoted or bare for quoted, bare in matches]


def _rejoin_degrees(cells: Sequence[str]) -> list[str]:
    """Undo the cut at the commas of an unquoted chord such as C:maj(9,11)."""
    joined: list[str] = []
    for cell in cells:
        if joined and _OPEN_DEGREES.search(joined[-1]) and re.match(r"[*b#]*\d+(?:\)|$)", cell):
            joined[-1] += f",{cell}"
        else:
            joined.append(cell)
    return joined
