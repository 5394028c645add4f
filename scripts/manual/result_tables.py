"""The README's and the manual's tables of committed results."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from bench.config import registry
from bench.display.tables import Code, Markup, Table, markdown_table
from bench.leaderboard import legend, markdown, order, sources, standings, summary
from bench.leaderboard.standings import Board, Standing, number
from bench.results import pooled, stats

_ROLES = {"baseline": "Best baseline", "paper": "Paper's method", "improved": "Ours"}
_RUN_KEYS = ("limit", "seed")


class Committed:
    def __init__(self, folder: Path) -> None:
        results = [entry.result for entry in sources.from_path(folder)]
        self.boards = standings.boards(results, registry.task_names())
        self._summaries = {task.task: task for task in summary.summaries(self.boards)}

    def headlines(self) -> str:
        """A row for each ranked table, with the best method of each role."""
        rows, marks = [], ""
        for task in self._summaries.values():
            for index, board in enumerate(task.boards):
                best = [next((r for r in board.rows if r.rank and r.role == role), None) for role in _ROLES]
                cells = [row and summary.cell(board, row) for row in best]
                marks += "".join(cell.marks for cell in cells if cell)
                rows.append(
                    [
                        Markup("" if index else f"[{task.task}](docs/{task.task}.md)"),
                        f"{board.title}: {summary.audio_text(board)}, {len(board.first.items)} items",
                        *(summary.metric_text(board), summary.floor_text(board)),
                        *(c and Markup(f"`{c.row.label}` {markdown.cell_markup(c)}") for c in cells),
                    ]
                )
        key = {mark: text for mark, text in legend.KEY.items() if mark == "bold" or mark in marks}
        table = Table("", ["Task", "Data", "Metric", "Floor", *_ROLES.values()], rows)
        return f"{markdown_table(table)}\n\n{markdown.key_text(key)}"

    def markdown(
        self,
        task: str,
        columns: Mapping[str, str] | None = None,
        rows: Sequence[str] = (),
        intervals: bool = False,
    ) -> str:
        """The task's table of the front page, or else these columns by their headings.

        A column is a table as in conf/leaderboard.yaml, with any `limit=` or `seed=`. It may add `metric=`,
        and `only=` with a pattern of item ids. A row is a method and its words: by default, each method.
        """
        if columns is None:
            return "\n\n".join(markdown.summary_parts(self._summaries[task]))
        specs = [self._column(task, words) for words in columns.values()]
        rows = rows or list(dict.fromkeys(row.result.method for board, *_ in specs for row in board.entries))
        lines = []
        for words in rows:
            found = [_standing(board, words) for board, *_ in specs]
            if not any(found):
                raise ValueError(
                    f"No committed result of {task} is `{words}` on {', '.join(columns.values())}."
                )
            cells = [
                row and _score(row, *spec[1:], intervals) for row, spec in zip(found, specs, strict=True)
            ]
            lines.append([Code(words), *cells])
        return markdown_table(Table("", ["Method", *map(Markup, columns)], lines))

    def _column(self, task: str, text: str) -> tuple[Board, str | None, str | None]:
        dataset, *words = text.split()
        given = dict(word.split("=", 1) for word in words)
        metric, only = given.pop("metric", None), given.pop("only", None)
        limit, seed = (int(given.pop(key, 0)) for key in _RUN_KEYS)
        entry = " ".join([dataset, *(f"{key}={value}" for key, value in given.items())])
        for board in (b for b in self.boards if (b.first.task, b.first.dataset) == (task, dataset)):
            protocol, changed = board.first.protocol, board.changed_keys - {"limit", "dataset.seed"}
            is_alike = (protocol.get("limit") or 0, protocol.get("dataset.seed", 0)) == (limit, seed)
            if board.first.is_from_files or (
                is_alike and order.place_among([entry], board.first, changed) is not None
            ):
                return board, metric, only
        raise ValueError(f"No committed result of {task} is on `{text}`.")


def _standing(board: Board, words: str) -> Standing | None:
    method, *settings = words.split()

    def own_words(row: Standing) -> set[str]:
        typed = () if row.result.is_from_files else row.result.spec.words().items()
        return {
            f"{k}={v}" for k, v in typed if k not in ("method", *_RUN_KEYS) and not k.startswith("dataset")
        }

    return next(
        (row for row in board.rows if (row.result.method, own_words(row)) == (method, set(settings))), None
    )


def _score(row: Standing, metric: str | None, only: str | None, with_interval: bool) -> str | None:
    result, metric = row.result, metric or row.result.headline
    score = result.metrics.get(metric)
    ends: Sequence[float] | None = result.intervals.get(metric)
    if only:  # Committed items keep the headline score alone.
        items = [item for item in result.items if re.search(only, item.id)]
        if (sample := stats.sample(items, metric, True, result.bounds.get(metric))) is None:
            raise ValueError(f"No item of {result.command} that fits `{only}` has a {metric}.")
        score, ends = pooled(items, metric), stats.interval(sample)
    interval = f" ({number(ends[0])} to {number(ends[1])})" if with_interval and ends else ""
    return (
        None
        if score is None
        else number(score) + interval + f" {legend.TRAINED_ON}" * row.is_pretrained_on_test
    )
