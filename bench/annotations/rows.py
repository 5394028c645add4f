"""A row of a table, and numbers as people write them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import InputError

MAX_ROWS = 1_000_000
_PLAIN = re.compile(r"[+-]?(?:\d+(?:[.,]\d+)?|[.,]\d+|\d+\.)(?:[eE][+-]?\d+)?")
# Thousands are read only where they cannot be decimals: 1,234.5 and 1.234,5 and 1 234 and 1'234.
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(,)\d{3}\.\d+|(\.)\d{3},\d+|([\xa0\u202f'’])\d{3}(?:[.,]\d+)?)")
_CLOCK = re.compile(r"(?:(\d\d?):)?(\d{1,3}):([0-5]\d(?:[.,]\d+)?)")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，：－−＋ｅＥ", "0123456789.,:--+eE")
_LONGEST_NUMBER = 64
_LONGEST_QUOTE = 80


@dataclass(frozen=True)
class Row:
    """One line's cells, trimmed."""

    path: Path
    line: int
    cells: tuple[str, ...]
    unit: str = "line"
    """What `line` counts. In JAMS that is observations."""

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}, {self.unit} {self.line}: {cause}")

    def cell(self, column: int) -> str:
        """A cell's text, or '' beyond the row's end."""
        if column < len(self.cells):
            return self.cells[column]
        return ""

    def number(self, column: int) -> float:
        """A cell's number. Raises `InputError` if it holds anything else."""
        cell = self.cell(column)
        value = parse_number(cell)
        if value is None:
            found = f"'{shorten(cell)}'" if cell else "nothing"
            raise self.error(f"expected a number, but found {found} in '{shorten(' '.join(self.cells))}'.")
        return value


def parse_number(cell: str) -> float | None:
    """A finite number with a decimal point or comma, or the seconds of a time such as 1:23.5, or None."""
    if len(cell) > _LONGEST_NUMBER:
        return None
    if not cell.isascii():
        cell = cell.translate(_FULL_WIDTH)
    if _PLAIN.fullmatch(cell):
        value = float(cell.replace(",", "."))
        if not math.isfinite(value):
            return None
        return value

    grouped = _GROUPED.fullmatch(cell)
    if grouped:
        thousands_mark = grouped[1] or grouped[2] or grouped[3]
        return float(cell.replace(thousands_mark, "").replace(",", "."))

    clock = _CLOCK.fullmatch(cell)
    if clock:
        hours, minutes, seconds = clock.groups(default="0")
        return 3600 * int(hours) + 60 * int(minutes) + float(seconds.replace(",", "."))
    return None


def is_number(cell: str) -> bool:
    return parse_number(cell) is not None


def has_number(cells: Sequence[str]) -> bool:
    return any(is_number(cell) for cell in cells)


def are_digits(cells: Sequence[str]) -> bool:
    """Whether every cell is a whole number with no sign or other mark."""
    return all(cell.isdecimal() for cell in cells)


def time_cell(seconds: float) -> str:
    """A computed time as a cell. Rounding removes the float error of a sum such as 0.1 + 0.2."""
    return repr(round(seconds, 9))


def name_key(name: str) -> str:
    """A key for comparing names, in which case, character width and spacing do not count."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def shorten(text: str) -> str:
    """Users' text at a length that suits a message."""
    if len(text) <= _LONGEST_QUOTE:
        return text
    return f"{text[:_LONGEST_QUOTE]}…"
