"""Beat times and their places in the bar."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bench.annotations.jams import is_jams, jams_text, read_jams_rows
from bench.annotations.rows import Row, parse_number
from bench.annotations.segments import read_time
from bench.annotations.timed import TimedTable, chained_share, read_timed_table
from bench.errors import InputError
from bench.journal import note, repaired
from bench.paths import write_text

_MOST_BEATS_IN_A_BAR = 32
_LONGEST_BEAT_SECONDS = 60.0  # Above any bar in seconds, and below any beat in milliseconds.
# ASAP adds a metre and a key after commas, and has `bR` for a beat that the score does not fix.
_DOWNBEAT_MARK = re.compile(r"(db|down ?beat)([,.].*)?", re.I)
_BEAT_MARK = re.compile(r"(br?|beat)([,.].*)?", re.I)


@dataclass(frozen=True)
class Beats:
    """Beat times and their places in the bar.

    Parameters
    ----------
    times : np.ndarray, shape (n,)
        Seconds, rising.
    positions : np.ndarray, shape (n,)
        Place in the bar from 1, or 0 where it is unknown.
    """

    times: np.ndarray
    positions: np.ndarray

    @property
    def downbeats(self) -> np.ndarray:
        return self.times[self.positions == 1]

    @property
    def tempo(self) -> float:
        """Beats a minute, from the median interval. Needs two beats."""
        return 60.0 / float(np.median(np.diff(self.times)))


def metronome(tempo: float, seconds: float) -> Beats:
    """Bars of four at `tempo` beats a minute, from 0 to just before `seconds`."""
    times = np.arange(0.0, seconds, 60 / tempo)
    return Beats(times, np.arange(len(times)) % 4 + 1)


def checked_beats(given: object, source: str) -> Beats:
    """A method's answer as arrays in order of time, without repeats. `source` is the subject of an error."""
    if not isinstance(given, Beats):
        raise InputError(f"{source} gave a {type(given).__name__}. It must give bench.tasks.beats.Beats.")
    times, positions = np.asarray(given.times, float), np.asarray(given.positions)
    if times.ndim != 1 or positions.shape != times.shape:
        raise InputError(
            f"{source} gave times of shape {times.shape} and positions of shape {positions.shape}. "
            "Give one position for each time, and 0 where it is unknown."
        )
    if not np.isfinite(times).all():
        raise InputError(f"{source} gave a beat time that is not a number.")
    rising, first = np.unique(times, return_index=True)
    repaired("repeated beat (dropped)", len(times) - len(rising))
    return Beats(rising, positions[first].astype(int))


def read_beats(path: Path) -> Beats:
    """Rows of a time and, optionally, the place in the bar: `2`, Sonic Visualiser's `17.2`, or `db`/`b`."""
    table = TimedTable(read_jams_rows(path, "beat"), True) if is_jams(path) else read_timed_table(path)
    column = 2 if table.has_ends or _has_ends(table.rows) else 1
    labels = {read_time(row, 0): unicodedata.normalize("NFKC", row.cell(column)) for row in table.rows}
    sections = [row.cell(2) for row in table.rows if column == 2 and _is_section(row)]
    if not is_jams(path) and len(set(sections)) > 1 and 2 * len(sections) > len(table.rows):
        raise table.rows[0].error("these rows are labelled sections or chords, not beats.")
    repaired("repeated beat (dropped)", len(table.rows) - len(labels))
    times = sorted(labels)
    if len(times) > 2 and (gap := np.median(np.diff(times))) > _LONGEST_BEAT_SECONDS:
        raise InputError(f"{path} has beats {gap:g} s apart. Give times in seconds.")
    return Beats(np.array(times, float), np.array(_positions([labels[time] for time in times]), int))


def write_beats(path: Path, beats: Beats) -> None:
    """Write JAMS, CSV or tab-separated text. Text has a second column only if some position is known."""
    rows = list(zip(beats.times.tolist(), beats.positions.tolist(), strict=True))
    if is_jams(path):
        points: list[tuple[float, float, Any]] = [(time, time, place or None) for time, place in rows]
        write_text(path, jams_text(points, "beat", {}))
    elif path.suffix.lower() == ".csv":
        write_text(path, "time,beat\n" + "".join(f"{time:.6f},{place or ''}\n" for time, place in rows))
    else:
        line = "{:.6f}\t{}\n" if beats.positions.any() else "{:.6f}\n"
        write_text(path, "".join(line.format(*row) for row in rows))


def _has_ends(rows: Sequence[Row]) -> bool:
    """Whether the second column is a time: the beat's again, as Audacity writes a point, or the next's."""
    could_be_places = all(not row.cell(2) and (parse_number(row.cell(1)) or 0) % 1 == 0 for row in rows)
    is_repeated = all(parse_number(row.cell(1)) == parse_number(row.cells[0]) for row in rows)
    ends = [parse_number(row.cell(1)) for row in rows]
    is_chained = len(set(ends)) == len(rows) > 2 and chained_share(rows, 1) > 0.9
    return not could_be_places and (is_repeated or is_chained)


def _is_section(row: Row) -> bool:
    """Whether it lasts, and has a label that no beat has."""
    label = unicodedata.normalize("NFKC", row.cell(2))
    is_place = (
        parse_number(label) is not None or _DOWNBEAT_MARK.fullmatch(label) or _BEAT_MARK.fullmatch(label)
    )
    return bool(label) and not is_place and parse_number(row.cell(1)) != parse_number(row.cell(0))


def _positions(labels: Sequence[str]) -> list[int]:
    others = [x for x in labels if x and not _DOWNBEAT_MARK.fullmatch(x) and not _BEAT_MARK.fullmatch(x)]
    if any(map(_DOWNBEAT_MARK.fullmatch, labels)):
        repaired("label that is neither db nor b (read as b)", len(others))
        return _count_from_downbeats([bool(_DOWNBEAT_MARK.fullmatch(label)) for label in labels])
    if all(re.fullmatch(r"\d+[.,:][1-9]\d?|", label) for label in labels):
        labels = [re.split("[.,:]", label)[-1] for label in labels]
    numbers = [parse_number(label) for label in labels]
    places = [max(int(number or 0), 0) for number in numbers]
    is_text = bool(others) and all(number is None for number in numbers)
    if (
        is_text
        or any(number % 1 for number in filter(None, numbers))
        or max(places, default=0) > _MOST_BEATS_IN_A_BAR
    ):
        note("the beats' labels are not places in a bar, so downbeats are unknown")
        return [0] * len(places)
    return places


def _count_from_downbeats(is_downbeat: Sequence[bool]) -> list[int]:
    """Beats before the first downbeat end a bar as long as the first whole one, if they fit in it."""
    starts = [index for index, marked in enumerate(is_downbeat) if marked]
    metre = starts[1] - starts[0] if len(starts) > 1 else 0
    places = list(range(metre - starts[0] + 1, metre + 1)) if starts[0] < metre else [0] * starts[0]
    for marked in is_downbeat[starts[0] :]:
        places.append(1 if marked else places[-1] + 1)
    return places
