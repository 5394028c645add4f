"""Rankings and right answers as tables."""

import csv
import re
from pathlib import Path

import numpy as np

from bench.annotations.headers import column_name
from bench.annotations.splitting import SPACES, Lines
from bench.annotations.tables import Row, read_records
from bench.display.tables import spreadsheet_safe
from bench.errors import InputError
from bench.tasks.styles.types import Ranking, RightStyles

_OPTIONAL = ("score", "genre", "rank", "audio")
_SCORE_AT_END = re.compile(r"\s[-+]?\d*[.,]\d+(e[-+]?\d+)?$", re.IGNORECASE)


def read_ranking(path: Path) -> Ranking:
    """Rows of a style and its score. Without scores, a `rank` column or the rows' order ranks them."""
    rows, lines = _read_rows(path), dict[str, int]()
    for row in rows:
        if lines.setdefault(_text(row.cells[0]), row.line) != row.line:
            raise row.error(f"'{row.cells[0]}' is ranked twice. Keep one of its rows.")
    scores = _scores(rows)
    scores = -np.arange(len(rows), dtype=float) if scores is None else scores
    return Ranking(tuple(lines), scores, tuple(_text(row.cells[2]) for row in rows))


def read_right_styles(path: Path) -> RightStyles:
    """One style a row. Of a ranking, the best."""
    rows = _read_rows(path)
    if (scores := _scores(rows)) is not None:
        rows = [row for row, score in zip(rows, scores, strict=True) if score == scores.max()]
    return RightStyles(tuple(dict.fromkeys(_text(row.cells[0]) for row in rows)))


def write_ranking(ranking: Ranking, path: Path) -> None:
    genres = ranking.genres or ("",) * len(ranking.names)
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as stream:
        writer = csv.writer(
            stream, delimiter="," if path.suffix.lower() == ".csv" else "\t", lineterminator="\n"
        )
        writer.writerow(["style", "score", "genre"])
        for i in ranking.order():
            writer.writerow(map(spreadsheet_safe, [ranking.names[i], float(ranking.scores[i]), genres[i]]))


def _read_rows(path: Path) -> list[Row]:
    lines = Lines.read(path)
    if lines.separator(lambda cells: "style" in map(column_name, cells)) == SPACES:
        rows = _plain_list(lines)
    else:
        rows = read_records(path, ("style",), _OPTIONAL)
    if not rows:
        raise InputError(f"{path} names no style. Expected one a row.")
    for row in rows:
        if not row.cells[0]:
            raise row.error("the style's name is missing.")
        if row.cells[4] != rows[0].cells[4]:
            raise row.error("the table lists several songs. Give each song a file of its own, in a folder.")
    return rows


def _plain_list(lines: Lines) -> list[Row]:
    """One style a line, whose name may hold spaces and numbers. Scores follow only if every line has one."""
    texts = {number: line.strip() for number, line in enumerate(lines.texts, 1)}
    texts = {number: text for number, text in texts.items() if text and not text.startswith("# ")}
    header = next(iter(texts.values()), "").casefold().strip('"').split()
    if header in (["style"], ["style", "score"]):
        del texts[min(texts)]
    has_scores = header == ["style", "score"] or all(_SCORE_AT_END.search(text) for text in texts.values())
    rows = []
    for number, text in texts.items():
        name, *score = text.rsplit(maxsplit=1) if has_scores else [text]
        bare = name[1:-1].replace('""', '"') if name[0] == name[-1] == '"' else name
        rows.append(Row(lines.path, number, (bare, *score, *[""] * len(_OPTIONAL))))
    return rows


def _scores(rows: list[Row]) -> np.ndarray | None:
    for column, sign in ((1, 1), (3, -1)):
        if any(row.cells[column] for row in rows):
            return sign * np.array([row.number(column) for row in rows])
    return None


def _text(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running it."""
    return cell[1:] if spreadsheet_safe(cell[1:]) == cell else cell
