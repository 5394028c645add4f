"""A paper's tables: our scores, each beside the published value."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bench import results
from bench.display.tables import Table, span
from bench.reproduction.derived import score_sample
from bench.reproduction.experiment import ColumnSpec, Published, RowSpec, TableSpec, published_text
from bench.reproduction.selections import tag_text
from bench.reproduction.study import Study
from bench.results import ItemResult, stats


@dataclass(frozen=True)
class Cell:
    """Numbers are on the paper's scale."""

    row: str
    column: str
    metric: str
    score: float | None
    interval: tuple[float, float] | None
    published: float | None
    n_items: int
    digits: int

    @property
    def text(self) -> str | None:
        if self.score is None:
            return None
        spec = f".{self.digits}f"
        return f"{self.score:{spec}}" + (f" ({span(self.interval, spec)})" if self.interval else "")


@dataclass(frozen=True)
class FilledTable:
    title: str
    note: str
    cells: list[list[Cell]]
    data: list[str] = field(default_factory=list)
    """What our scores were measured on."""

    def as_text(self) -> Table:
        """A column of published values follows each column that has any."""
        beside = [
            any(cell.published is not None for cell in cells) for cells in zip(*self.cells, strict=True)
        ]

        def line(texts: Sequence[tuple[object, object]]) -> list[object]:
            return [text for pair, both in zip(texts, beside, strict=True) for text in pair[: 1 + both]]

        header = line([(cell.column, "paper") for row in self.cells[:1] for cell in row])
        rows = [
            [row[0].row, *line([(c.text, published_text(c.published)) for c in row])] for row in self.cells
        ]
        return Table(self.title, ["", *map(str, header)], rows)


def fill_table(study: Study, table: TableSpec) -> FilledTable:
    if table.by is None:
        cells = [_row(study, table, row, row.name, row.published) for row in table.rows]
    else:
        items = [item for column in table.columns for item in study.items(study.pick(table, column))]
        found = sorted({name for item in items for name in _groups(table, item)}, key=_numbers_first)
        names = dict.fromkeys([*table.published, *found])
        cells = [_row(study, table, RowSpec(), name, table.published.get(name, [])) for name in names]
    picks = [study.pick(table, row, column) for row in table.rows or [RowSpec()] for column in table.columns]
    note = table.note if cells else f"No item has the tag '{table.by}'."
    return FilledTable(table.title, note, cells, study.data_names(picks))


def _row(study: Study, table: TableSpec, row: RowSpec, name: str, published: Published) -> list[Cell]:
    values = published or [None] * len(table.columns)
    return [_cell(study, table, row, name, *pair) for pair in zip(table.columns, values, strict=True)]


def _cell(
    study: Study, table: TableSpec, row: RowSpec, name: str, column: ColumnSpec, published: float | None
) -> Cell:
    pick, task = study.pick(table, row, column), study.task
    items = [item for item in study.items(pick) if table.by is None or name in _groups(table, item)]
    scale = column.scale or table.scale
    means = {metric: mean for metric in task.metrics if (mean := results.pooled(items, metric)) is not None}
    score = (means | task.derive(means)).get(pick.metric) if means else None
    sample = score_sample(task, items, pick.metric)
    ends = stats.interval(sample) if sample else None
    return Cell(
        row=name,
        column=column.name or pick.metric,
        metric=pick.metric,
        score=None if score is None else scale * score,
        interval=ends and (scale * ends[0], scale * ends[1]),
        published=published,
        n_items=len(items),
        digits=next(d for d in (column.digits, table.digits, 1 if scale >= 100 else 3) if d is not None),
    )


def _groups(table: TableSpec, item: ItemResult) -> list[str]:
    text = tag_text(item, table.by or "")
    return [] if text is None else text.split(table.separator) if table.separator else [text]


def _numbers_first(name: str) -> tuple[float, str]:
    try:
        return float(name), ""
    except ValueError:
        return float("inf"), name
