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
_SCORE, _GENRE, _RANK, _AUDIO = range(1, 5)
_ROWS_ABOVE_HEADER = 50
_FRACTION = re.compile(r"[-+]?(\d*[.,]\d+|\d*[.,]?\d+(e[-+]?\d+|%))", re.IGNORECASE)
_FEWEST_BEATS, _LONGEST_BEAT_SECONDS = 4, 10


def read_ranking(path: Path) -> Ranking:
    """Rows of a style and its score, rank or distance. With none of these, the rows' order ranks them."""
    (rows, other_columns), lines = _read_rows(path), dict[str, int]()
    for row in rows:
        if lines.setdefault(row.cells[0], row.line) != row.line:
            raise row.error(f"'{row.cells[0]}' is ranked twice. Keep one of its rows.")
    if (scores := _scores(rows)) is None:
        for column, name in enumerate(other_columns, _AUDIO + 1):
            _check_is_no_score(path, name, [_number(row.cell(column)) for row in rows])
        scores = -np.arange(len(rows), dtype=float)
    return Ranking(tuple(lines), scores, tuple(row.cells[_GENRE] for row in rows))


def read_right_styles(path: Path) -> RightStyles:
    """One style a row. Of a ranking, the best."""
    rows, _ = _read_rows(path)
    if (scores := _scores(rows)) is not None:
        rows = [row for row, score in zip(rows, scores, strict=True) if score == scores.max()]
    return RightStyles(tuple(dict.fromkeys(row.cells[0] for row in rows)))


def read_song_beats(path: Path, recording: Recording) -> Beats:
    """Beats that a song can be matched on. Otherwise the error names their file, and not the audio."""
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


def write_ranking(ranking: Ranking, path: Path) -> None:
    genres = ranking.genres or ("",) * len(ranking.names)
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as stream:
        writer = csv.writer(
            stream, delimiter="," if path.suffix.lower() == ".csv" else "\t", lineterminator="\n"
        )
        writer.writerow(["style", "score", "genre"])
        for i in ranking.order():
            writer.writerow(map(spreadsheet_safe, [ranking.names[i], float(ranking.scores[i]), genres[i]]))


def _read_rows(path: Path) -> tuple[list[Row], list[str]]:
    """Cells of style, score, genre, rank and audio, then of any unknown columns, whose names come too."""
    lines, others = Lines.read(path), list[str]()
    separator = lines.separator(lambda cells: bool(_header_names(cells)))
    top = lines.rows(separator)[: 1 if separator == SPACES else _ROWS_ABOVE_HEADER]
    names = max((_header_names(row.cells) for row in top), key=len, default=[])
    style = next((name for name in _STYLE_NAMES if name in names), "style")
    score, rank = _column(names, _HIGHER_IS_BETTER), _column(names, _LOWER_IS_BETTER)
    if separator == SPACES and (not {score, rank} & set(names) or names in ([style, score], [style, rank])):
        rows = _plain_list(lines)
    else:
        others = [n for n in names if n not in (style, score, rank, *_NO_SCORES) and names.count(n) == 1]
        rows = read_records(path, (style,), (score, "genre", rank, "audio", *others))
    if not rows:
        raise InputError(f"{path} names no style. Expected one a row.")
    for row in rows:
        if not row.cells[0]:
            raise row.error("the style's name is missing.")
        if row.cells[_AUDIO] != rows[0].cells[_AUDIO]:
            raise row.error("the table lists several songs. Give each song a file of its own, in a folder.")
    return rows, others


def _column(names: Sequence[str], kind: Sequence[str]) -> str:
    """The column with one of these names, or else whose name ends in one, as `match_score` does."""
    exact = (name for name in kind if name in names)
    return next(exact, None) or next((name for name in names if name.rpartition("_")[2] in kind), kind[0])


def _header_names(cells: Sequence[str]) -> list[str]:
    """The columns' names if the row is a header, else none."""
    names = [column_name(cell) for cell in cells]
    is_ranked = not set(names).isdisjoint((*_HIGHER_IS_BETTER, *_LOWER_IS_BETTER))
    is_header = "style" in names or (is_ranked and not set(names).isdisjoint(_STYLE_NAMES))
    return names if is_header and not any(map(is_number, cells)) else []


def _plain_list(lines: Lines) -> list[Row]:
    """One style a line, whose name may hold spaces and numbers, and then perhaps a score.

    With no header, a last word is a score if some are fractions, and those are most or all are numbers.
    """
    texts = {number: line.strip() for number, line in enumerate(lines.texts, 1)}
    texts = {number: text for number, text in texts.items() if text and not text.startswith("# ")}
    header = _header_names(next(iter(texts.values()), "").split())
    column = None
    if header[1:] == [_column(header, _HIGHER_IS_BETTER)]:
        column = _SCORE
    elif header[1:] == [_column(header, _LOWER_IS_BETTER)]:
        column = _RANK
    if column or header == ["style"]:
        del texts[min(texts)]
    ends = ["".join(text.rsplit(maxsplit=1)[1:]) for text in texts.values()]
    fractions = sum(bool(_FRACTION.fullmatch(end)) for end in ends)
    if not column and fractions and (2 * fractions > len(ends) or None not in map(_number, ends)):
        column = _SCORE
    rows = []
    for (number, text), end in zip(texts.items(), ends, strict=True):
        name = text.removesuffix(end).rstrip() if column else text
        cells = [name[1:-1].replace('""', '"') if name[0] == name[-1] == '"' else name, *[""] * _AUDIO]
        cells[0] = as_it_was(cells[0])
        if column:
            cells[column] = end
        rows.append(Row(lines.path, number, tuple(cells)))
    return rows


def _scores(rows: list[Row]) -> np.ndarray | None:
    for column, sign in ((_SCORE, 1), (_RANK, -1)):
        if any(row.cells[column] for row in rows):
            return sign * np.array([_score(row, column) for row in rows])
    return None


def _score(row: Row, column: int) -> float:
    value = _number(row.cells[column])
    return row.number(column) if value is None else value  # The former raises, and names the line.


def _number(cell: str) -> float | None:
    if cell.endswith("%") and (percent := parse_number(cell[:-1].rstrip())) is not None:
        return percent / 100
    return parse_number(cell)


def _check_is_no_score(path: Path, name: str, values: Sequence[float | None]) -> None:
    """Numbers under an unknown name may be scores, either way up. Rows that follow them pass with a note."""
    numbers = [value for value in values if value is not None]
    if 2 * len(numbers) <= len(values):
        return
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        raise InputError(
            f"{path} has numbers under '{name}', and nothing says how they rank. Name that column 'score' "
            "if higher is better or 'distance' if lower is, or remove it to rank by the order of the rows."
        )
    note(f"the column '{name}' is not known as a score, so the first row is taken for the best")
