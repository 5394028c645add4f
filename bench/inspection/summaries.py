"""What stands above the items: a confusion matrix for each run, and scores by tag."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.display.tables import Table
from bench.results import Result, pooled
from bench.results.comparison import aligned
from bench.tasks.timeline import EXTRA, MISSED

_MOST_CLASSES = 26
_MOST_TAG_VALUES = 30
_MOST_NUMBERS = 6
_OTHER = "(other)"


@dataclass(frozen=True)
class Matrix:
    columns: list[str]
    rows: dict[str, list[float]]
    """By the reference's class, how much got each answer."""


def confusion_matrix(by_item: Sequence[Mapping[tuple[str, str], float]]) -> Matrix | None:
    """The commonest classes in the order of their names, and the rest as one."""
    total, sizes = Counter[tuple[str, str]](), Counter[str]()
    for confusions in by_item:
        total.update(confusions)
    for pair, amount in total.items():
        sizes.update(dict.fromkeys(pair, amount))
    kept = {name for name, _ in sizes.most_common(_MOST_CLASSES)}
    cells = Counter[tuple[str, ...]]()
    for pair, amount in (+total).items():
        cells[tuple(name if name in kept else _OTHER for name in pair)] += amount
    rows, columns = (
        sorted({pair[side] for pair in cells}, key=lambda name: (name in (_OTHER, EXTRA, MISSED), name))
        for side in (0, 1)
    )
    # A class that is never answered keeps its column, so that the diagonal stays straight.
    columns = [*(name for name in rows if name != EXTRA), *(name for name in columns if name not in rows)]
    return (
        Matrix(columns, {row: [cells[row, column] for column in columns] for row in rows}) if cells else None
    )


def scores_by_tag(runs: Sequence[Result], labels: Sequence[str]) -> list[Table]:
    """A table for each of the first run's tags that sorts its items into a few kinds."""
    first, tables = runs[0], []
    items = [aligned(run.items, first) for run in runs]
    for tag in dict.fromkeys(name for item in first.items for name in item.tags):
        kinds = _kinds({index: item.tags[tag] for index, item in enumerate(first.items) if tag in item.tags})
        rows = [
            [kind, len(members), *(pooled([own[i] for i in members], first.headline) for own in items)]
            for kind, members in kinds.items()
        ]
        if 1 < len(kinds) <= _MOST_TAG_VALUES:
            tables.append(Table(tag, [tag, "items", *labels], rows))
    return tables


def _kinds(values: Mapping[int, str | float]) -> dict[str, list[int]]:
    """The items with each value. Many different numbers are cut into quarters."""
    kinds: dict[str, list[int]] = {}
    numbers = [value for value in values.values() if not isinstance(value, str)]
    is_numeric = len(numbers) == len(values)
    edges: Any = (
        np.unique(np.quantile(numbers, [0, 0.25, 0.5, 0.75, 1])) if len(set(numbers)) > _MOST_NUMBERS else []
    )
    for index, value in sorted(values.items(), key=lambda pair: pair[1] if is_numeric else str(pair[1])):
        name = value if isinstance(value, str) else f"{value:g}"
        if is_numeric and len(edges) > 1:
            quarter = min(int(np.searchsorted(edges, value, "right")), len(edges) - 1)
            name = f"{edges[quarter - 1]:.3g} to {edges[quarter]:.3g}"
        kinds.setdefault(name, []).append(index)
    return kinds
