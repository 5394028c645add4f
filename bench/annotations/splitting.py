"""Finds a table's separator and cuts its lines into cells."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.annotations.rows import MAX_ROWS, Row, is_number
from bench.annotations.text import read_text
from bench.display.tables import as_it_was
from bench.errors import InputError

SPACES = " "
_MARKS = ("\t", ";", "|", "，", ",")
_LONGEST_LINE = 100_000
_SAMPLED_LINES = 200
_OPEN_DEGREES = re.compile(r"\([*b#]*\d+(?:,[*b#]*\d+){0,11}$")


@dataclass(frozen=True)
class Lines:
    """A file's lines, without those that only instruct a program."""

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
        declared = re.fullmatch(r'"?sep=([\t;|,])"?\s*', texts[0], re.I)
        for index, line in enumerate(texts):
            if len(line) > _LONGEST_LINE:
                raise Row(path, index + 1, ()).error(
                    f"longer than the limit of {_LONGEST_LINE:,} characters."
                )
            # Audacity puts a label's frequency range on a line of its own, after a backslash.
            if line.startswith(("```", "\\\t")) or (declared and index == 0):
                texts[index] = ""
        return cls(path, texts, declared[1] if declared else None)

    def separator(self, is_header: Callable[[Sequence[str]], bool], *, timed: bool = False) -> str:
        """By the file's own word, else its header, else the numbers that lead its rows, else by frequency.

        `timed` says that rows start with a number, so that `0.5 Verse, slow` is cut at the space.
        """
        if self.declared:
            return self.declared
        sample = [line for line in self.texts if line.strip() and not is_comment(line)][:_SAMPLED_LINES]
        tables = {mark: [_cut(line, mark) for line in sample] for mark in (*_MARKS[:-1], SPACES, ",")}
        for mark in _MARKS:
            for index, cells in enumerate(tables[mark]):
                below = tables[mark][index + 1 :] if len(cells) > 1 and is_header(cells) else None
                if below is not None and 2 * sum(len(row) > 1 for row in below) >= len(below):
                    return mark
        numbered = max(tables, key=lambda mark: _numbered(tables[mark]))
        count, has_two_numbers = _numbered(tables[numbered])
        if count and (timed or (has_two_numbers and 2 * count >= len(sample))):
            return numbered
        cut_lines = {mark: sum(len(cells) > 1 for cells in tables[mark]) for mark in _MARKS}
        mark = max(cut_lines, key=lambda mark: cut_lines[mark])
        return mark if cut_lines[mark] and 2 * cut_lines[mark] >= len(sample) else SPACES

    def rows(self, separator: str) -> list[Row]:
        """Rows that are not blank, without the columns at either side that are empty throughout."""
        rows = [Row(self.path, line, cells) for line, cells in self._records(separator) if any(cells)]
        left = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
        right = max((i + 1 for row in rows for i, cell in enumerate(row.cells) if cell), default=0)
        return [
            replace(row, cells=row.cells[left:right]) if left or len(row.cells) > right else row
            for row in rows
        ]

    def _records(self, separator: str) -> Iterator[tuple[int, tuple[str, ...]]]:
        index = 0
        while index < len(self.texts):
            line, first = self.texts[index], index + 1
            if separator != SPACES and not is_comment(line):
                line, index = self._with_continuation(index, separator)
            yield first, _cut(line, separator)
            index += 1

    def _with_continuation(self, start: int, separator: str) -> tuple[str, int]:
        """A line joined to those that a quoted cell runs on to, and the index of the last."""
        line, index = self.texts[start], start
        while '"' in line and _ends_in_quotes(line, separator):
            index += 1
            is_past_end = index == len(self.texts) or index - start > _SAMPLED_LINES
            # A stray quote would otherwise swallow whole rows.
            if is_past_end or is_number(self.texts[index].partition(separator)[0].strip()):
                raise Row(self.path, start + 1, ()).error('a quote (") opens and is not closed.')
            line += f" {self.texts[index]}"
            if len(line) > _LONGEST_LINE:
                raise Row(self.path, start + 1, ()).error("a quoted cell is too long.")
        return line, index


def is_comment(line: str) -> bool:
    """A spreadsheet's error, such as #VALUE!, stands where data was."""
    return line.lstrip().startswith(("#", "//", "%")) and not re.match(
        r"\s*#(?:N/A|[A-Z/0]+[!?]|###+[\t;,])", line
    )


def _ends_in_quotes(line: str, separator: str) -> bool:
    reader = csv.reader([line, ""], delimiter=separator, skipinitialspace=True)
    next(reader)
    return reader.line_num > 1


def _cut(line: str, separator: str) -> tuple[str, ...]:
    if separator == SPACES:
        if wrapped := re.fullmatch(r'"(\d[^"]*)"', line):  # A spreadsheet took the whole line for one cell.
            line = wrapped[1]
        cells = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"(?!\S)|([^ \t\u3000]+)', line)]
    elif '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    if separator == "," and "(" in line:
        cells = _rejoin_degrees(cells)
    return tuple(as_it_was(cell.strip().strip("\0")) for cell in cells)


def _rejoin_degrees(cells: Sequence[str]) -> list[str]:
    """Undo the cut at the commas of an unquoted chord such as C:maj(9,11)."""
    joined: list[str] = []
    for cell in cells:
        if joined and _OPEN_DEGREES.search(joined[-1]) and re.match(r"[*b#]*\d+(?:\)|$)", cell):
            joined[-1] += f",{cell}"
        else:
            joined.append(cell)
    return joined


def _numbered(table: Sequence[Sequence[str]]) -> tuple[int, bool]:
    """How many rows start with a number, and whether most of those go on with a second."""
    starts = [[is_number(cell) for cell in cells if cell][:2] for cells in (row[:8] for row in table)]
    count = sum(start[:1] == [True] for start in starts)
    return count, 2 * starts.count([True, True]) > count
