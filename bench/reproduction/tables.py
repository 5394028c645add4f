"""A paper's tables: our scores, each beside the published value."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bench.display.tables import Table, span
from bench.reproduction.derived import metric_means, score_sample
from bench.reproduction.experiment import ColumnSpec, Published, RowSpec, TableSpec, published_text
from bench.reproduction.selections import tag_text
from bench.reproduction.study import Study
from bench.results import ItemResult, stats
from bench.tasks.base import AnyTask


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
        number_format = f".{self.digits}f"
        text = f"{self.score:{number_format}}"
        if self.interval:
            text += f" ({span(self.interval, number_format)})"
        return text


@dataclass(frozen=True)
class FilledTable:
    title: str
    note: str
    cells: list[list[Cell]]
    data: list[str] = field(default_factory=list)
    """What our scores were measured on."""

    def as_text(self) -> Table:
        """A column of published values follows each column that has any."""
        header = [""]
        has_published = []
        for column in zip(*self.cells, strict=True):
            has_published.append(any(cell.published is not None for cell in column))
            header.append(column[0].column)
            if has_published[-1]:
                header.append("paper")

        rows = []
        for cells in self.cells:
            row: list[str | None] = [cells[0].row]
            for cell, shows_published in zip(cells, has_published, strict=True):
                row.append(cell.text)
                if shows_published:
                    row.append(published_text(cell.published))
            rows.append(row)
        return Table(self.title, header, rows)


def fill_table(study: Study, table: TableSpec) -> FilledTable:
    """Compute each cell from the study's finished runs."""
    cells = []
    if table.by is None:
        for row in table.rows:
            cells.append(_fill_row(study, table, row, row.name, row.published))
    else:
        for name in _row_names_by_tag(study, table):
            cells.append(_fill_row(study, table, RowSpec(), name, table.published.get(name, [])))
    note = table.note
    if not cells:
        note = f"No item has the tag '{table.by}'."
    picks = [study.pick(*levels) for levels in table.nestings()]
    return FilledTable(table.title, note, cells, study.data_names(picks))


def _row_names_by_tag(study: Study, table: TableSpec) -> list[str]:
    """The published rows, and then every other value that the tag `table.by` has."""
    values = set()
    for column in table.columns:
        for item in study.items(study.pick(table, column)):
            values.update(_tag_values(table, item))
    unpublished = values - table.published.keys()
    return list(table.published) + sorted(unpublished, key=_numbers_first)


def _fill_row(study: Study, table: TableSpec, row: RowSpec, name: str, published: Published) -> list[Cell]:
    if not published:
        published = [None] * len(table.columns)
    cells = []
    for column, value in zip(table.columns, published, strict=True):
        cells.append(_fill_cell(study, table, row, name, column, value))
    return cells


def _fill_cell(
    study: Study, table: TableSpec, row: RowSpec, name: str, column: ColumnSpec, published: float | None
) -> Cell:
    pick = study.pick(table, row, column)
    items = study.items(pick)
    if table.by is not None:
        items = [item for item in items if name in _tag_values(table, item)]

    scale = column.scale or table.scale
    score = _score(study.task, items, pick.metric)
    if score is not None:
        score = scale * score
    interval = _interval(study.task, items, pick.metric)
    if interval is not None:
        interval = (scale * interval[0], scale * interval[1])
    return Cell(
        row=name,
        column=column.name or pick.metric,
        metric=pick.metric,
        score=score,
        interval=interval,
        published=published,
        n_items=len(items),
        digits=_digits(table, column, scale),
    )


def _score(task: AnyTask, items: Sequence[ItemResult], metric: str) -> float | None:
    means = metric_means(task, items)
    if not means:
        return None
    scores = means | task.derive(means)
    return scores.get(metric)


def _interval(task: AnyTask, items: Sequence[ItemResult], metric: str) -> tuple[float, float] | None:
    sample = score_sample(task, items, metric)
    if sample is None:
        return None
    return stats.interval(sample)


def _digits(table: TableSpec, column: ColumnSpec, scale: float) -> int:
    """How many decimals to show. By default, one for percentages and three for shares."""
    if column.digits is not None:
        return column.digits
    if table.digits is not None:
        return table.digits
    if scale >= 100:
        return 1
    return 3


def _tag_values(table: TableSpec, item: ItemResult) -> list[str]:
    """The rows that an item counts in: the value of its tag `table.by`, split at any separator."""
    text = tag_text(item, table.by or "")
    if text is None:
        return []
    if table.separator:
        return text.split(table.separator)
    return [text]


def _numbers_first(name: str) -> tuple[float, str]:
    """A sort key: numbers by value, and then the rest by name."""
    try:
        return float(name), ""
    except ValueError:
        return float("inf"), name
