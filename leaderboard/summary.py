"""A task's one table for the front page: its methods at their defaults, by its ranked tables."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from bench.leaderboard import legend, order
from bench.leaderboard.standings import Board, Standing, by_task, number

_MOST_STAND_INS = 4
_AUDIO = {"features": "features of recordings", "none": "no audio"}


@dataclass(frozen=True)
class Cell:
    row: Standing
    is_best: bool
    is_tied: bool
    """With the best, or as the best with another."""
    is_leader: bool
    """The best or tied with it, in a table that is large enough to tell."""

    @property
    def marks(self) -> str:
        marks = {
            legend.TIED: self.is_tied,
            legend.TRAINED_ON: self.row.is_pretrained_on_test,
            legend.DEVELOPED_ON: self.row.is_developed_on_test,
            legend.FAILED: bool(self.row.result.failed),
        }
        return "".join(mark for mark, applies in marks.items() if applies)


@dataclass(frozen=True)
class Line:
    """One method."""

    label: str
    role: str
    training: list[str]
    cells: list[Cell | None]


@dataclass(frozen=True)
class Summary:
    task: str
    boards: list[Board]
    """Its columns. None if the task has only trials or ablations."""
    lines: list[Line]

    @property
    def key(self) -> dict[str, str]:
        """The marks that it uses."""
        used = "".join(cell.marks for line in self.lines for cell in line.cells if cell)
        return {mark: text for mark, text in legend.KEY.items() if mark in used or mark == "bold"}


def summaries(all_boards: Sequence[Board]) -> list[Summary]:
    return [_summarise(task, _columns(own)) for task, own in by_task(all_boards).items()]


def _summarise(task: str, boards: Sequence[Board]) -> Summary:
    """The ranked rows of these tables, in the order of their mean place."""
    columns = [{row.label: cell(board, row) for row in board.entries if _is_shown(row)} for board in boards]
    lines = []
    for label in dict.fromkeys(label for column in columns for label in column):
        rows = [column[label].row for column in columns if label in column]
        training = list(dict.fromkeys(word for row in rows for word in row.training))
        lines.append(Line(label, rows[0].role, training, [column.get(label) for column in columns]))
    return Summary(task, list(boards), sorted(lines, key=lambda line: _standing(line, boards)))


def cell(board: Board, row: Standing) -> Cell:
    leaders = board.leaders
    leads = any(row is leader for leader in leaders)
    return Cell(row, row.rank == 1, leads and len(leaders) > 1, leads and not board.is_too_small)


def audio_text(board: Board) -> str:
    audio = board.data.audio or "scored from files"
    return _AUDIO.get(audio, audio)


def labels_text(board: Board) -> str:
    return f"{board.data.labels} labels" if board.data.labels else ""


def metric_text(board: Board) -> str:
    return board.first.headline + " (lower is better)" * (not board.higher_is_better)


def lead_text(board: Board) -> str:
    """Whether a paired test sets the best row above all the others."""
    if sum(row.rank is not None for row in board.rows) < 2:
        return "-"
    if len(board.leaders) == 1:
        return "clear"
    return "too few items to tell" if board.is_too_small else f"a tie of {len(board.leaders)}"


def floor_text(board: Board) -> str:
    return number(board.floor.score if board.floor else None)


def _is_shown(row: Standing) -> bool:
    return row.role not in ("oracle", "control")


def _columns(boards: Sequence[Board]) -> list[Board]:
    """The ranked tables, recordings first. With no result on any, the first few others stand in."""
    usable = [board for board in boards if not board.is_trial and any(map(_is_shown, board.entries))]
    chosen = [board for board in usable if board.place is not None] or usable[:_MOST_STAND_INS]
    return sorted(chosen, key=lambda board: order.kind(board.first) != order.RECORDINGS)


def _standing(line: Line, boards: Sequence[Board]) -> tuple[float, str]:
    """Its mean place, as a share of each table."""
    shares = [
        ((cell.row.rank or len(board.rows)) - 0.5) / max(sum(row.rank is not None for row in board.rows), 1)
        for cell, board in zip(line.cells, boards, strict=True)
        if cell
    ]
    return statistics.fmean(shares), line.label
