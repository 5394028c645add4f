"""Files of onsets: a row for each stroke, with its time and its drum."""

from pathlib import Path

import numpy as np

from bench.annotations.rows import Row, is_number
from bench.annotations.splitting import SPACES
from bench.annotations.tables import read_rows
from bench.annotations.timed import TimedTable, read_timed_table
from bench.errors import InputError
from bench.journal import note
from bench.tasks.drums.onsets.names import drum_named
from bench.tasks.drums.tables import write_table
from bench.tasks.drums.types import DRUMS, Onsets

_LONGEST_STROKE_SECONDS = 5


def read_onsets(path: Path) -> Onsets:
    """Read rows of a time and a drum. Other drums than the three are left out, with a note."""
    table = read_timed_table(path)
    if not table.rows:
        _check_is_only_a_header(path)
    drum_column = 2 if _has_end_column(table) else 1
    onsets = set()
    other_drums = set()
    for row in table.rows:
        name = _drum_name(row, drum_column, table.separator == SPACES)
        drum = drum_named(name)
        if drum is None:
            other_drums.add(name)
        else:
            onsets.add((row.number(0), drum))
    if other_drums and not onsets:
        raise InputError(
            f"{path} names no known drum. Use kick, snare and hihat, KD, SD and HH, or General MIDI keys."
        )
    if other_drums:
        note(f"onsets not scored: {', '.join(sorted(other_drums))}")
    columns = np.array(sorted(onsets)).reshape(-1, 2)
    return Onsets(columns[:, 0], columns[:, 1].astype(int))


def write_onsets(onsets: Onsets, path: Path) -> None:
    rows = []
    for time, drum in zip(onsets.times, onsets.drums, strict=True):
        rows.append((f"{time:.6f}", DRUMS[drum]))
    write_table(path, ("time", "drum"), rows)


def _check_is_only_a_header(path: Path) -> None:
    for row in read_rows(path):
        if "time" not in row.cells[0].lower():
            raise InputError(f"{path} holds neither bars (columns song, pattern, …) nor onsets (time, drum).")


def _drum_name(row: Row, column: int, is_split_at_spaces: bool) -> str:
    name = row.cell(column)
    if not name:
        raise row.error("expected a time and a drum, such as '1.25 kick'.")
    if not is_split_at_spaces:
        return name
    # A name may have several words, and a velocity may follow it.
    words = []
    for cell in row.cells[column:]:
        if is_number(cell):
            break
        words.append(cell)
    return " ".join(words) or name


def _has_end_column(table: TimedTable) -> bool:
    """Whether the second column is a time, as in Audacity's labels, and not a General MIDI key."""
    if table.has_ends is not None:
        return table.has_ends
    for row in table.rows:
        if not row.cell(2) or not is_number(row.cell(1)):
            return False
    lengths = [row.number(1) - row.number(0) for row in table.rows]
    for length in lengths:
        if not 0 <= length <= _LONGEST_STROKE_SECONDS:
            return False
    return not all(_could_be_key_and_velocity(row) for row in table.rows)


def _could_be_key_and_velocity(row: Row) -> bool:
    """As in `35.5 36 100`, where 36 could also be the end of a stroke that starts at 35.5 s."""
    return row.cells[1].isdecimal() and row.number(1) != row.number(0) and is_number(row.cells[2])
