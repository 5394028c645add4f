"""A grid of results as Markdown, CSV or LaTeX."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bench.display.tables import Table, csv_table, latex_text, markdown_text
from bench.writeup.grid import Cell, Column, Grid

DIGITS = 3


@dataclass(frozen=True)
class _Mark:
    applies: Callable[[Cell], object]
    text: str
    latex: str
    meaning: str


_MARKS = (
    _Mark(lambda c: c.is_tied, "†", r"\dagger", "A paired test cannot tell it from the best (5%, Holm)."),
    _Mark(lambda c: c.is_trained_on_test, "‡", r"\ddagger", "Trained on items of this test."),
    _Mark(lambda c: c.has_other_items, "§", r"\S", "Tested on other items or seeds, so not ranked."),
    _Mark(lambda c: c.failed, "¶", r"\P", "Some items failed, and count as misses."),
    _Mark(
        lambda c: not (c.is_ranked or c.has_other_items),
        "°",
        r"\circ",
        "Not ranked: an oracle, a control, or not scored on every item.",
    ),
)


def to_markdown(grids: Sequence[Grid], digits: int = DIGITS) -> str:
    def text(cell: Cell) -> str:
        score, rest = _numbers(cell, digits, "±")
        marks = "".join(mark.text for mark in _MARKS if mark.applies(cell))
        return f"{f'**{score}**' if cell.is_best else score}{marks} {rest}".strip()

    parts = []
    for grid in grids:
        header, *rows = (f"| {' | '.join(row)} |" for row in _rows(grid, markdown_text, text, "↓"))
        legend = " ".join([markdown_text(_caption(grid)), *(f"{m.text} {m.meaning}" for m in _used(grid))])
        parts.append("\n".join([header, "|---" * (len(grid.columns) + 1) + "|", *rows, "", legend, ""]))
    return "\n".join(parts)


def to_latex(grids: Sequence[Grid], digits: int = DIGITS) -> str:
    def text(cell: Cell) -> str:
        score, rest = (part.replace("-", "$-$") for part in _numbers(cell, digits, r"$\pm$"))
        marks = "".join(mark.latex for mark in _MARKS if mark.applies(cell))
        shown = (rf"\textbf{{{score}}}" if cell.is_best else score) + (f"$^{{{marks}}}$" if marks else "")
        return shown + (rf" {{\scriptsize {rest}}}" if rest else "")

    parts = ["% Needs \\usepackage{booktabs,graphicx}"]
    for grid in grids:
        header, *rows = (" & ".join(row) + r" \\" for row in _rows(grid, latex_text, text, r"$\downarrow$"))
        legend = [
            latex_text(_caption(grid)),
            *(f"$^{{{m.latex}}}${latex_text(m.meaning)}" for m in _used(grid)),
        ]
        lines = [
            r"\begin{table}[htbp]\centering\small",
            rf"\caption{{{' '.join(legend)}}}\smallskip",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",  # Shrinks only if too wide.
            rf"\begin{{tabular}}{{{'l' * (len(grid.columns) + 1)}}}",
            *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
            r"\end{tabular}}",
            r"\end{table}",
        ]
        parts.append("\n".join(lines) + "\n")
    return "\n".join(parts)


def to_csv(grids: Sequence[Grid], digits: int = DIGITS) -> str:
    """One row a cell, unrounded."""
    records = [
        record | {"run_ids": " ".join(record["run_ids"])} for grid in grids for record in grid.records()
    ]
    return csv_table(Table("", list(records[0]), [list(record.values()) for record in records]))


WRITERS = {"markdown": to_markdown, "csv": to_csv, "latex": to_latex}


def _rows(
    grid: Grid, escape: Callable[[object], str], text: Callable[[Cell], str], downward: str
) -> list[list[str]]:
    def heading(column: Column) -> str:
        metric = "" if len(_metrics(grid)) == 1 else f" ({column.metric})"
        return escape(column.dataset + metric) + f" {downward}" * (column.higher_is_better is False)

    body = [
        [escape(row), *(text(c.cells[row]) if row in c.cells else "-" for c in grid.columns)]
        for row in grid.rows
    ]
    return [["method", *map(heading, grid.columns)], *body]


def _numbers(cell: Cell, digits: int, plus_minus: str) -> tuple[str, str]:
    """The score, and what follows it."""
    rest = [] if cell.deviation is None else [f"{plus_minus}{cell.deviation:.{digits}f}"]
    rest += [f"({cell.interval[0]:.{digits}f}, {cell.interval[1]:.{digits}f})"] if cell.interval else []
    return f"{cell.mean:.{digits}f}", " ".join(rest)


def _metrics(grid: Grid) -> list[str]:
    return list(dict.fromkeys(column.metric for column in grid.columns))


def _cells(grid: Grid) -> list[Cell]:
    return [cell for column in grid.columns for cell in column.cells.values()]


def _used(grid: Grid) -> list[_Mark]:
    return [mark for mark in _MARKS if any(map(mark.applies, _cells(grid)))]


def _caption(grid: Grid) -> str:
    caption = f"{grid.task}: {', '.join(_metrics(grid))}, with 95% intervals over items. The best is in bold."
    if counts := sorted({len(cell.runs) for cell in _cells(grid)} - {1}):
        seeds = " or ".join(map(str, counts))
        caption += f" A score with a standard deviation is the mean of {seeds} seeds."
    return caption
