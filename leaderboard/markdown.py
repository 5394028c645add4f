"""The leaderboard as Markdown: a front page, and a page for each task."""

from collections.abc import Callable, Mapping, Sequence

from bench.display.tables import Code, Markup, Table, markdown_table, markdown_text
from bench.leaderboard import summary
from bench.leaderboard.legend import LEGEND
from bench.leaderboard.standings import Board, Paper, Standing, by_task, cost_text, number, sections
from bench.leaderboard.summary import Cell, Summary

TITLE = "# Leaderboard"
INTRODUCTION = (
    "Each task has one table: methods at their defaults, on its ranked data, with recordings first. "
    "A task's own page has the commands, ablations and other protocols."
)


def front_page(boards: Sequence[Board], link: Callable[[str], str], picture: str | None = None) -> str:
    """`link` gives the address of a task's page."""
    parts = [TITLE, f"Written by `bench leaderboard`. {INTRODUCTION}"]
    parts += [f"![Scores of each task's methods, with 95% intervals]({picture})"] if picture else []
    for task in summary.summaries(boards):
        parts += [f"## {markdown_text(task.task)}", *summary_parts(task), f"[Every table]({link(task.task)})"]
    return _joined([*parts, *_legend()])


def task_page(boards: Sequence[Board], paper: Paper | None) -> str:
    return _joined(
        [f"{TITLE}: {markdown_text(boards[0].first.task)}", *_task_parts(boards, paper, 2), *_legend()]
    )


def page(boards: Sequence[Board], papers: Mapping[str, Paper]) -> str:
    """All of it in one file."""
    parts = [TITLE, "Written by `bench leaderboard`."]
    for task, own in zip(summary.summaries(boards), by_task(boards).values(), strict=True):
        parts += [f"## {markdown_text(task.task)}", *summary_parts(task)]
        parts += _task_parts(own, papers.get(task.task), 3)
    return _joined([*parts, *_legend()])


def summary_parts(task: Summary) -> list[str]:
    """The table, its key, and who labelled each column."""
    if not task.boards:
        return ["Only trials and ablations, which are not ranked."]
    facts = {
        "Floor": summary.floor_text,
        "Ceiling": lambda board: number(board.ceiling),
        "The lead is": summary.lead_text,
    }
    header = [Markup("<br>".join(map(markdown_text, _column_head(board)))) for board in task.boards]
    rows = [
        [line.label, ", ".join([line.role, *line.training]), *(c and cell_markup(c) for c in line.cells)]
        for line in task.lines
    ] + [[name, "", *map(fact, task.boards)] for name, fact in facts.items()]
    credits = "\n".join(f"- {markdown_text(b.title)}: {markdown_text(credit(b))}" for b in task.boards)
    return [markdown_table(Table("", ["Method", "Kind", *header], rows)), key_text(task.key), credits]


def cell_markup(cell: Cell) -> Markup:
    score = number(cell.row.score)
    return Markup(f"{f'**{score}**' if cell.is_best else score} {cell.marks}".strip())


def key_text(key: Mapping[str, str]) -> str:
    return " ".join(f"{mark.capitalize()}: {text}." for mark, text in key.items())


def credit(board: Board) -> str:
    """A table's size, who labelled it, and any shortcut."""
    return " ".join(filter(None, [f"{board.size}.", _labelled_by(board), _shortcut_text(board)]))


def caption(board: Board) -> str:
    direction = "higher" if board.higher_is_better else "lower"
    sentences = [
        ", ".join([board.size, *board.marks]) + ".",
        f"{'A trial, not ranked. Sorted' if board.is_trial else 'Ranked'} by {board.first.headline}: "
        f"{direction} is better.",
        _labelled_by(board),
        board.protocol and f"Protocol: {board.protocol}.",
    ]
    return " ".join(filter(None, sentences))


def limits_text(board: Board) -> str:
    floor = f"{number(board.floor.score)} ({board.floor.answer})" if board.floor else "not recorded"
    ceiling = "not recorded" if board.ceiling is None else number(board.ceiling)
    return f"Floor: {floor}. Ceiling: {ceiling}. {_shortcut_text(board)}".strip()


def published_caption(paper: Paper) -> str:
    source = (paper.citation or paper.title).strip().rstrip(".")
    return (
        f"{source}. The paper's own figures, on its own data ({paper.data}). They do not compare with ours."
    )


def interval_text(row: Standing) -> str:
    return " to ".join(map(number, row.interval)) if row.interval else "-"


def training_table(boards: Sequence[Board]) -> Table:
    """What each method that comes with weights was trained on."""
    sources = {}
    for row in (row for board in boards for row in board.rows):
        source = row.about.training_data or ", ".join(row.about.pretrained_on)
        if source:
            sources[row.result.method] = source
    return Table("Pre-trained on", ["method", "training data"], sorted(sources.items()))


def _column_head(board: Board) -> list[str]:
    data = ", ".join(filter(None, [summary.audio_text(board), summary.labels_text(board)]))
    return [board.title, data, summary.metric_text(board)]


def _labelled_by(board: Board) -> str:
    who = board.data.labelled_by.strip().rstrip(".")
    return who and f"Labels: {who}."


def _shortcut_text(board: Board) -> str:
    controls = ", ".join(board.shortcuts)
    return controls and f"This test has a shortcut: the control {controls} clearly beats the floor."


def _task_parts(boards: Sequence[Board], paper: Paper | None, level: int) -> list[str]:
    parts, heading = [], "#" * level
    for name, section in sections(boards):
        parts.append(f"{heading} {name}")
        for board in section:
            parts += [f"{heading}# {markdown_text(board.title)}", markdown_text(caption(board))]
            parts.append(markdown_text(limits_text(board)))
            parts += [markdown_table(_table(board, board.entries))] if board.entries else []
            if board.ablations:
                parts += ["Ablations, not ranked:", markdown_table(_table(board, board.ablations))]
    if (trained := training_table(boards)).rows:
        parts += [f"{heading} {trained.title}", markdown_table(trained)]
    if paper and paper.tables:
        parts += [f"{heading} Published, and not ranked", markdown_text(published_caption(paper))]
        for table in paper.tables:
            parts += [f"**{markdown_text(table.title)}**", markdown_table(table)]
    return parts


def _table(board: Board, shown: Sequence[Standing]) -> Table:
    header = ["rank", "method", "marks", board.first.headline, "95% interval", "ties", "chance"]
    rows = [
        [
            *(row.rank, row.label, ", ".join(row.marks), number(row.score), interval_text(row)),
            *(row.ties_text or None, number(row.chance)),
            *(number(row.result.metrics.get(name)) for name in board.other_metrics),
            *(cost_text(row.cost), len(row.result.failed), Code(row.result.command)),
        ]
        for row in shown
    ]
    return Table(board.title, [*header, *board.other_metrics, "CPU s/min", "failed", "command"], rows)


def _legend() -> list[str]:
    return ["## How to read it", "\n".join(f"- **{term}.** {text}" for term, text in LEGEND.items())]


def _joined(parts: Sequence[str]) -> str:
    return "\n\n".join(parts) + "\n"
