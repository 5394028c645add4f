"""Rankings, right answers and a song's beats as tables."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from bench.annotations.beats import Beats, read_beats
from bench.annotations.headers import column_name
from bench.annotations.rows import is_number, parse_number
from bench.annotations.splitting import SPACES, Lines
from bench.annotations.tables import Row, read_records
from bench.display.tables import as_it_was, spreadsheet_safe
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.tasks.styles.types import Ranking, RightStyles

_STYLE_NAMES = ("style", "style_name", "template", "name", "label")
_HIGHER_IS_BETTER = ("score", "probability", "prob", "p", "similarity", "confidence", "likelihood", "logit")
_LOWER_IS_BETTER = ("rank", "place", "position", "distance", "dist", "cost", "loss")
_NO_SCORES = ("", "genre", "audio", "tempo", "bpm", "id", "index", "no", "year", "start", "end", "duration")
_STYLE, _SCORE, _GENRE, _RANK, _AUDIO, _FIRST_UNKNOWN = range(6)  # The cells of a row, once it is read.
_ROWS_ABOVE_HEADER = 50
_FRACTION = re.compile(r"[-+]?(\d*[.,]\d+|\d*[.,]?\d+(e[-+]?\d+|%))", re.IGNORECASE)
_FEWEST_BEATS = 4
_LONGEST_BEAT_SECONDS = 10


def read_ranking(path: Path) -> Ranking:
    """Rows of a style and its score, rank or distance. With none of these, the rows' order ranks them."""
    rows, unknown_columns = _read_rows(path)
    line_by_name: dict[str, int] = {}
    for row in rows:
        name = row.cells[_STYLE]
        first_line = line_by_name.setdefault(name, row.line)
        if first_line != row.line:
            raise row.error(f"'{name}' is ranked twice. Keep one of its rows.")
    scores = _scores(rows)
    if scores is None:
        for column, column_title in enumerate(unknown_columns, _FIRST_UNKNOWN):
            _check_is_no_score(path, column_title, [row.cell(column) for row in rows])
        scores = -np.arange(len(rows), dtype=float)
    genres = [row.cells[_GENRE] for row in rows]
    return Ranking(tuple(line_by_name), scores, tuple(genres))


def read_right_styles(path: Path) -> RightStyles:
    """One style a row. If the file is a ranking, only the best are right."""
    rows, _ = _read_rows(path)
    names = [row.cells[_STYLE] for row in rows]
    scores = _scores(rows)
    if scores is not None:
        best = np.flatnonzero(scores == scores.max())
        names = [names[index] for index in best]
    distinct_names = dict.fromkeys(names)
    return RightStyles(tuple(distinct_names))


def read_song_beats(path: Path, recording: Recording) -> Beats:
    """Read a song's beats and check that they fit it, so that an error names their file and not the audio."""
    beats = read_beats(path)
    if len(beats.times) < _FEWEST_BEATS:
        raise InputError(
            f"{path} holds {len(beats.times)} beats, and {_FEWEST_BEATS} are needed. "
            "Give a row for each beat, or let the beats be tracked."
        )
    inside = np.sum((beats.times >= 0) & (beats.times <= recording.duration + 0.1))
    if inside < _FEWEST_BEATS or 60 / beats.tempo > _LONGEST_BEAT_SECONDS:
        raise InputError(
            f"{path} has {len(beats.times)} beats from {beats.times[0]:g} to {beats.times[-1]:g} s, which do "
            f"not fit a song of {recording.duration:.1f} s. Give this song's beats, in seconds."
        )
    return beats


def ranked_rows(ranking: Ranking) -> list[tuple[str, float, str]]:
    """The name, score and genre of each template, the best first."""
    rows = []
    for index in ranking.order():
        genre = ranking.genres[index] if ranking.genres else ""
        rows.append((ranking.names[index], float(ranking.scores[index]), genre))
    return rows


def write_ranking(ranking: Ranking, path: Path) -> None:
    delimiter = "," if path.suffix.lower() == ".csv" else "\t"
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as stream:
        writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
        writer.writerow(["style", "score", "genre"])
        for row in ranked_rows(ranking):
            writer.writerow([spreadsheet_safe(cell) for cell in row])


def _read_rows(path: Path) -> tuple[list[Row], list[str]]:
    """The rows, and the names of the columns that we do not know.

    A row's cells are style, score, genre, rank and audio, and then those of the unknown columns.
    """
    lines = Lines.read(path)
    separator = lines.separator(_is_header)
    header = _find_header(lines, separator)
    style = _first_present(_STYLE_NAMES, header) or "style"
    score = _find_column(header, _HIGHER_IS_BETTER)
    rank = _find_column(header, _LOWER_IS_BETTER)
    names_no_score = score not in header and rank not in header
    has_two_columns = header in ([style, score], [style, rank])

    unknown_columns = []
    if separator == SPACES and (names_no_score or has_two_columns):
        rows = _read_plain_list(lines)
    else:
        for name in header:
            if name not in (style, score, rank, *_NO_SCORES) and header.count(name) == 1:
                unknown_columns.append(name)
        rows = read_records(path, (style,), (score, "genre", rank, "audio", *unknown_columns))
    _check_rows(path, rows)
    return rows, unknown_columns


def _check_rows(path: Path, rows: list[Row]) -> None:
    if not rows:
        raise InputError(f"{path} names no style. Expected one a row.")
    for row in rows:
        if not row.cells[_STYLE]:
            raise row.error("the style's name is missing.")
        if row.cells[_AUDIO] != rows[0].cells[_AUDIO]:
            raise row.error("the table lists several songs. Give each song a file of its own, in a folder.")


def _find_header(lines: Lines, separator: str) -> list[str]:
    """The columns' names from the widest header near the top, or an empty list."""
    searched = 1 if separator == SPACES else _ROWS_ABOVE_HEADER
    headers = [_header_names(row.cells) for row in lines.rows(separator)[:searched]]
    return max(headers, key=len, default=[])


def _header_names(cells: Sequence[str]) -> list[str]:
    """The columns' names if the row is a header, and otherwise an empty list."""
    if not _is_header(cells):
        return []
    return [column_name(cell) for cell in cells]


def _is_header(cells: Sequence[str]) -> bool:
    """A header has no numbers. It has `style`, or another word for it beside a word for a score."""
    names = {column_name(cell) for cell in cells}
    has_style = not names.isdisjoint(_STYLE_NAMES)
    has_score = not names.isdisjoint(_HIGHER_IS_BETTER + _LOWER_IS_BETTER)
    if "style" in names or (has_style and has_score):
        return not any(is_number(cell) for cell in cells)
    return False


def _first_present(candidates: Sequence[str], header: Sequence[str]) -> str | None:
    for name in candidates:
        if name in header:
            return name
    return None


def _find_column(header: Sequence[str], candidates: Sequence[str]) -> str:
    """The column with one of these names, or else one that ends in it, as `match_score` does.

    If the header has neither, the first candidate is returned.
    """
    exact = _first_present(candidates, header)
    if exact is not None:
        return exact
    for name in header:
        last_word = name.rpartition("_")[2]
        if last_word in candidates:
            return name
    return candidates[0]


def _read_plain_list(lines: Lines) -> list[Row]:
    """One style a line, whose name may hold spaces and numbers, and then perhaps a score or a rank."""
    line_numbers = []
    texts = []
    for line_number, line in enumerate(lines.texts, 1):
        text = line.strip()
        if text and not text.startswith("# "):
            line_numbers.append(line_number)
            texts.append(text)
    if not texts:
        return []

    header = _header_names(texts[0].split())
    column = _second_column(header)
    if column is not None or header == ["style"]:
        del line_numbers[0]
        del texts[0]
    if column is None and _end_in_scores(texts):
        column = _SCORE

    rows = []
    for line_number, text in zip(line_numbers, texts, strict=True):
        cells = [""] * _FIRST_UNKNOWN
        name = text
        if column is not None:
            cells[column] = _last_word(text)
            name = text.removesuffix(cells[column]).rstrip()
        cells[_STYLE] = as_it_was(_unquoted(name))
        rows.append(Row(lines.path, line_number, tuple(cells)))
    return rows


def _second_column(header: list[str]) -> int | None:
    """`_SCORE` or `_RANK`, if the header has two columns and the second is one of those."""
    if len(header) != 2:
        return None
    if header[1] == _find_column(header, _HIGHER_IS_BETTER):
        return _SCORE
    if header[1] == _find_column(header, _LOWER_IS_BETTER):
        return _RANK
    return None


def _end_in_scores(texts: list[str]) -> bool:
    """Whether the lines' last words are scores, and not part of names such as `Rock 2`.

    They are if most are fractions, or if all are numbers and at least one is a fraction.
    """
    words = [_last_word(text) for text in texts]
    fractions = [word for word in words if _FRACTION.fullmatch(word)]
    if not fractions:
        return False
    if 2 * len(fractions) > len(words):
        return True
    return all(_number(word) is not None for word in words)


def _last_word(text: str) -> str:
    """Empty for a text of one word, which must be the name."""
    words = text.split()
    if len(words) < 2:
        return ""
    return words[-1]


def _unquoted(name: str) -> str:
    if name.startswith('"') and name.endswith('"'):
        return name[1:-1].replace('""', '"')
    return name


def _scores(rows: list[Row]) -> np.ndarray | None:
    """(rows,) with higher better, or None if the rows have neither scores nor ranks."""
    if any(row.cells[_SCORE] for row in rows):
        return _column_numbers(rows, _SCORE)
    if any(row.cells[_RANK] for row in rows):
        return -_column_numbers(rows, _RANK)
    return None


def _column_numbers(rows: list[Row], column: int) -> np.ndarray:
    numbers = []
    for row in rows:
        number = _number(row.cells[column])
        if number is None:
            number = row.number(column)  # Raises the usual error, which names the line.
        numbers.append(number)
    return np.array(numbers)


def _number(cell: str) -> float | None:
    """As `parse_number`, and also of a percentage."""
    if cell.endswith("%"):
        percent = parse_number(cell[:-1].rstrip())
        if percent is not None:
            return percent / 100
    return parse_number(cell)


def _check_is_no_score(path: Path, name: str, cells: Sequence[str]) -> None:
    """Refuse a column of numbers under an unknown name: they may be scores, with higher or lower better.

    If the rows are sorted by those numbers, their order is trusted, with a note.
    """
    numbers = []
    for cell in cells:
        number = _number(cell)
        if number is not None:
            numbers.append(number)
    if 2 * len(numbers) <= len(cells):
        return
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        raise InputError(
            f"{path} has numbers under '{name}', and nothing says how they rank. Name that column 'score' "
            "if higher is better or 'distance' if lower is, or remove it to rank by the order of the rows."
        )
    note(f"the column '{name}' is not known as a score, so the first row is taken for the best")
