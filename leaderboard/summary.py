"""A task's one table for the front page: a line for each method, and a column for each ranked table."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bench.leaderboard import legend, order
from bench.leaderboard.standings import UNRANKED_ROLES, Board, Standing
from bench.leaderboard.wording import number

_MOST_UNLISTED_COLUMNS = 4
_AUDIO_TEXTS = {"features": "features of recordings", "none": "no audio"}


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
        marks = ""
        if self.is_tied:
            marks += legend.TIED
        if self.row.is_pretrained_on_test:
            marks += legend.TRAINED_ON
        if self.row.is_developed_on_test:
            marks += legend.DEVELOPED_ON
        if self.row.result.failed:
            marks += legend.FAILED
        return marks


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
    """Its columns. Empty if the task has only trials or ablations."""
    lines: list[Line]

    @property
    def key(self) -> dict[str, str]:
        """The marks that it uses, with their meanings."""
        marks = ""
        for line in self.lines:
            for cell in line.cells:
                if cell is not None:
                    marks += cell.marks
        return legend.key_for(marks)


def summaries(all_boards: Sequence[Board]) -> list[Summary]:
    found = []
    for task, task_boards in order.by_task(all_boards).items():
        boards = _choose_columns(task_boards)
        found.append(Summary(task, boards, _lines(boards)))
    return found


def cell(board: Board, row: Standing) -> Cell:
    leads = any(row is leader for leader in board.leaders)
    return Cell(
        row,
        is_best=row.rank == 1,
        is_tied=leads and len(board.leaders) > 1,
        is_leader=leads and not board.is_too_small,
    )


def audio_text(board: Board) -> str:
    if board.first.is_from_files:
        return "scored from files"
    return _AUDIO_TEXTS.get(board.data.audio, board.data.audio)


def labels_text(board: Board) -> str:
    if not board.data.labels:
        return ""
    return f"{board.data.labels} labels"


def metric_text(board: Board) -> str:
    if board.higher_is_better:
        return board.first.headline
    return f"{board.first.headline} (lower is better)"


def lead_text(board: Board) -> str:
    """Whether a paired test sets the best row above all the others."""
    if len(board.ranked_rows) < 2:
        return "-"
    if len(board.leaders) == 1:
        return "clear"
    if board.is_too_small:
        return "too few items to tell"
    return f"a tie of {len(board.leaders)}"


def floor_text(board: Board) -> str:
    if board.floor is None:
        return "-"
    return number(board.floor.score)


def _shown_rows(board: Board) -> list[Standing]:
    return [row for row in board.entries if row.role not in UNRANKED_ROLES]


def _choose_columns(boards: Sequence[Board]) -> list[Board]:
    """The ranked tables, recordings first. With no result on any of them, the first few other tables."""
    usable = [board for board in boards if not board.is_trial and _shown_rows(board)]
    chosen = [board for board in usable if board.place is not None]
    if not chosen:
        chosen = usable[:_MOST_UNLISTED_COLUMNS]
    return sorted(chosen, key=lambda board: order.kind(board.first) != order.RECORDINGS)


def _lines(boards: Sequence[Board]) -> list[Line]:
    """One for each method in these tables, in the order of their mean rank."""
    columns = []
    labels: set[str] = set()
    for board in boards:
        column = {row.label: cell(board, row) for row in _shown_rows(board)}
        columns.append(column)
        labels.update(column)
    lines = [_line(label, columns) for label in labels]
    return sorted(lines, key=lambda line: (_mean_relative_rank(line, boards), line.label))


def _line(label: str, columns: Sequence[Mapping[str, Cell]]) -> Line:
    cells = [column.get(label) for column in columns]
    rows = [cell.row for cell in cells if cell is not None]
    training = []
    for row in rows:
        for word in row.training:
            if word not in training:
                training.append(word)
    return Line(label, rows[0].role, training, cells)


def _mean_relative_rank(line: Line, boards: Sequence[Board]) -> float:
    """Each rank counts as a share of its table's ranked rows. A row with no rank counts as the last."""
    shares = []
    for cell, board in zip(line.cells, boards, strict=True):
        if cell is None:
            continue
        rank = cell.row.rank or len(board.rows)
        n_ranked = max(len(board.ranked_rows), 1)
        shares.append((rank - 0.5) / n_ranked)
    return statistics.fmean(shares)
