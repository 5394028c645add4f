"""Files of one song's patterns: a row for each bar."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from bench.annotations.tables import Row, read_records
from bench.errors import InputError
from bench.journal import note
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.tables import column_names, write_table
from bench.tasks.drums.types import Patterns

BAR_COLUMNS = ("pattern", "fill", "start", "end")
PATTERN, FILL, START, END = range(4)
_YES = ("1", "1.0", "true", "yes", "y", "x", "fill")
_NO = ("0", "0.0", "false", "no", "n", "")
_LONGEST_OVERLAP_SECONDS = 0.01


def read_bars(path: Path) -> Patterns:
    """Read the columns `pattern`, `fill` and, optionally, `start` and `end`."""
    names = column_names(path)
    if "pattern" in names and "fill" not in names:
        raise InputError(f"{path} has no column 'fill'. Mark each bar 1 if it holds a fill, and 0 if not.")
    rows = read_records(path, ("pattern",), ("fill", "start", "end"))
    return patterns_from_rows(path, rows, has_fills=True)


def write_bars(patterns: Patterns, path: Path) -> None:
    write_table(path, BAR_COLUMNS, bar_rows(patterns))


def patterns_from_rows(path: Path, rows: Sequence[Row], *, has_fills: bool) -> Patterns:
    """One song, from rows whose cells start with `BAR_COLUMNS`."""
    if not rows:
        raise InputError(f"{path} holds no bars. Expected a row a bar, with the columns pattern and fill.")
    intervals = None
    if any(row.cells[START] or row.cells[END] for row in rows):
        rows = sorted(rows, key=lambda row: row.number(START))
        intervals = _intervals(rows)

    is_fill_by_name = _fill_flags(rows)
    names = tuple(is_fill_by_name)
    names_without_case = {name.casefold() for name in names}
    if len(names_without_case) < len(names):
        note(f"{path.name} has pattern names that differ only in case, and they are kept apart")
    labels = by_appearance(np.array([row.cells[PATTERN] for row in rows]))
    fills = None
    if has_fills:
        fills = np.array(list(is_fill_by_name.values()))
    return Patterns(labels, fills, intervals, names)


def bar_rows(patterns: Patterns) -> list[list[str]]:
    """The cells of `BAR_COLUMNS` for each bar. What is not known is left empty."""
    rows = []
    for bar, label in enumerate(patterns.labels):
        row = [patterns.name(label), "", "", ""]
        if patterns.fills is not None:
            row[FILL] = str(int(patterns.fills[label]))
        if patterns.intervals is not None:
            start, end = patterns.intervals[bar]
            row[START] = f"{start:.6f}"
            row[END] = f"{end:.6f}"
        rows.append(row)
    return rows


def _intervals(rows: Sequence[Row]) -> np.ndarray:
    """(bars, 2) start and end in seconds, from rows in order of time."""
    intervals = []
    for row in rows:
        if not 0 <= row.number(START) < row.number(END):
            raise row.error("a bar must start at 0 s or later, and end after it starts.")
        intervals.append((row.number(START), row.number(END)))
    for earlier, later in pairwise(rows):
        if earlier.number(END) - later.number(START) > _LONGEST_OVERLAP_SECONDS:
            raise later.error(f"the bar overlaps line {earlier.line}.")
    return np.array(intervals)


def _fill_flags(rows: Sequence[Row]) -> dict[str, bool]:
    """Whether each pattern is a fill, by its name and in order of appearance."""
    flags: dict[str, bool] = {}
    for row in rows:
        name = row.cells[PATTERN]
        if not name:
            raise row.error("the bar has no pattern.")
        flag = row.cells[FILL].lower()
        if flag not in _YES and flag not in _NO:
            raise row.error(f"fill is '{row.cells[FILL]}'. It must be 1 or 0.")
        is_fill = flag in _YES
        if name in flags and flags[name] != is_fill:
            raise row.error(
                f"the pattern '{name}' is a fill in some bars and not in others. Split it in two."
            )
        flags[name] = is_fill
    return flags
