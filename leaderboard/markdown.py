"""The leaderboard as one Markdown page."""

import itertools
from collections.abc import Mapping, Sequence

from bench.display.tables import Code, Table, markdown_table, markdown_text
from bench.leaderboard.standings import (
    LEGEND,
    Board,
    Paper,
    Standing,
    cost_text,
    main_boards,
    number,
    sections,
)

_ROLES = ("baseline", "paper", "improved")


def page(boards: Sequence[Board], papers: Mapping[str, Paper], picture: str | None = None) -> str:
    parts = [
        "# Leaderboard",
        "Written by `bench leaderboard`. Each table has one task, dataset and protocol.",
    ]
    if (glance := at_a_glance(boards)).rows:
        parts += [f"{glance.title}.", markdown_table(glance)]
        parts += [f"![Scores of each task's methods, with 95% intervals]({picture})"] if picture else []
    for task, group in itertools.groupby(boards, key=lambda board: board.first.task):
        parts.append(f"## {markdown_text(task)}")
        for name, section in sections(list(group)):
            parts += [f"### {name}"] if name else []
            for board in section:
                parts += [
                    f"{'####' if name else '###'} {markdown_text(board.title)}",
                    markdown_text(caption(board)),
                    markdown_text(limits_text(board)),
                    markdown_table(_table(board)),
                ]
        if (paper := papers.get(task)) and paper.tables:
            parts += ["### Published, and not ranked", markdown_text(published_caption(paper))]
            for table in paper.tables:
                parts += [f"**{markdown_text(table.title)}**", markdown_table(table)]
    parts += ["## How to read it", "\n".join(f"- **{term}.** {text}" for term, text in LEGEND.items())]
    return "\n\n".join(parts) + "\n"


def at_a_glance(boards: Sequence[Board]) -> Table:
    """For each task's leading tables, or else its first, the best method of each role at its defaults."""
    rows = []
    for board in main_boards(boards, all_leading=True):
        best = [next((row for row in board.rows if row.role == role), None) for role in _ROLES]
        if any(best):
            metric = board.first.headline + ("" if board.higher_is_better else " (lower is better)")
            data = ", ".join([board.title, board.size, *board.marks])
            scores = [
                number(board.floor.score if board.floor else None),
                *(row and _named_score(row) for row in best),
            ]
            rows.append([board.first.task, data, metric, *scores, number(board.ceiling)])
    header = ["task", "data", "metric", "floor", "best baseline", "paper's method", "improved", "ceiling"]
    return Table(
        "At a glance: each task's leading tables, methods at their defaults, with 95% intervals", header, rows
    )


def caption(board: Board) -> str:
    direction = "higher" if board.higher_is_better else "lower"
    sentences = [
        ", ".join([board.size, *board.marks]),
        f"Ranked by {board.first.headline}: {direction} is better",
    ]
    if board.data.get("labelled_by"):
        sentences.append(f"Labels: {str(board.data['labelled_by']).strip().rstrip('.')}")
    if board.protocol:
        sentences.append(f"Protocol: {board.protocol}")
    return ". ".join(sentences) + "."


def limits_text(board: Board) -> str:
    floor = f"{number(board.floor.score)} ({board.floor.answer})" if board.floor else "not recorded"
    text = f"Floor: {floor}. Ceiling: {'not recorded' if board.ceiling is None else number(board.ceiling)}."
    if board.shortcuts:
        text += (
            f" This test has a shortcut: the control {', '.join(board.shortcuts)} clearly beats the floor."
        )
    return text


def published_caption(paper: Paper) -> str:
    source = (paper.citation or paper.title).strip().rstrip(".")
    return (
        f"{source}. The paper's own figures, on its own data ({paper.data}). They do not compare with ours."
    )


def interval_text(row: Standing) -> str:
    return " to ".join(map(number, row.interval)) if row.interval else "-"


def _named_score(row: Standing) -> str:
    mark = ", pre-trained on test data" * row.is_pretrained_on_test
    return f"{number(row.score)} ({interval_text(row)}) {row.label}{mark}".replace(" (-)", "")


def _table(board: Board) -> Table:
    header = ["rank", "method", "marks", board.first.headline, "95% interval", "ties", "chance"]
    rows = [
        [
            *(row.rank, row.label, ", ".join(row.marks), number(row.score), interval_text(row)),
            *(row.ties_text or None, number(row.chance)),
            *(number(row.result.metrics.get(name)) for name in board.other_metrics),
            *(cost_text(row.cost), len(row.result.failed), Code(row.result.command)),
        ]
        for row in board.rows
    ]
    return Table(board.title, [*header, *board.other_metrics, "CPU s/min", "failed", "command"], rows)
