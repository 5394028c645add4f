"""The tables at the top of the page: a confusion matrix for each run, and scores by tag."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bench.display.tables import Table
from bench.results import Result, pooled
from bench.results.comparison import aligned
from bench.tasks.timeline import EXTRA, MISSED

_MOST_CLASSES = 26
_MOST_TAG_VALUES = 30
_MOST_UNBINNED_NUMBERS = 6
_OTHER = "(other)"


@dataclass(frozen=True)
class Matrix:
    columns: list[str]
    rows: dict[str, list[float]]
    """For each reference class, the amount that was predicted as each column's class."""


def confusion_matrix(by_item: Sequence[Mapping[tuple[str, str], float]]) -> Matrix | None:
    """Sum the items' amounts by (reference, predicted) class. Rare classes are pooled as "(other)"."""
    totals: Counter[tuple[str, str]] = Counter()
    for confusions in by_item:
        totals.update(confusions)
    cells = _pool_rare_classes(totals)
    if not cells:
        return None

    row_names = _in_display_order(reference for reference, _ in cells)
    predicted_names = _in_display_order(predicted for _, predicted in cells)
    # A class that is never predicted keeps its column, so that the diagonal stays straight.
    columns = [name for name in row_names if name != EXTRA]
    columns += [name for name in predicted_names if name not in row_names]
    rows: dict[str, list[float]] = {}
    for row in row_names:
        rows[row] = [cells[row, column] for column in columns]
    return Matrix(columns, rows)


def _pool_rare_classes(totals: Counter[tuple[str, str]]) -> Counter[tuple[str, str]]:
    """The pairs with an amount above 0, with all but the commonest classes renamed to "(other)"."""
    class_sizes: Counter[str] = Counter()
    for (reference, predicted), amount in totals.items():
        class_sizes[reference] += amount
        if predicted != reference:
            class_sizes[predicted] += amount
    common = dict(class_sizes.most_common(_MOST_CLASSES))

    cells: Counter[tuple[str, str]] = Counter()
    for (reference, predicted), amount in totals.items():
        if reference not in common:
            reference = _OTHER
        if predicted not in common:
            predicted = _OTHER
        if amount > 0:
            cells[reference, predicted] += amount
    return cells


def _in_display_order(classes: Iterable[str]) -> list[str]:
    """Each once: the real classes by name, and then the placeholders."""
    names = set(classes)
    placeholders = names & {_OTHER, EXTRA, MISSED}
    return sorted(names - placeholders) + sorted(placeholders)


def scores_by_tag(runs: Sequence[Result], labels: Sequence[str]) -> list[Table]:
    """A table of headline scores for each of the first run's tags that divides it into a few groups."""
    first = runs[0]
    items_by_run = [aligned(run.items, first) for run in runs]
    values_by_tag: dict[str, dict[int, str | float]] = {}
    for index, item in enumerate(first.items):
        for tag, value in item.tags.items():
            values_by_tag.setdefault(tag, {})[index] = value

    tables = []
    for tag, values in values_by_tag.items():
        groups = _group_by_value(values)
        if not 1 < len(groups) <= _MOST_TAG_VALUES:
            continue
        rows = []
        for name, indices in groups.items():
            row: list[object] = [name, len(indices)]
            for items in items_by_run:
                members = [items[index] for index in indices]
                row.append(pooled(members, first.headline))
            rows.append(row)
        tables.append(Table(tag, [tag, "items", *labels], rows))
    return tables


def _group_by_value(values: Mapping[int, str | float]) -> dict[str, list[int]]:
    """From each item's index and tag, the indices under the name of each group, in order of value."""
    numbers = {index: value for index, value in values.items() if not isinstance(value, str)}
    if len(numbers) == len(values):
        return _group_numbers(numbers)
    groups: dict[str, list[int]] = {}
    for index in sorted(values, key=lambda index: str(values[index])):
        name = values[index]
        if not isinstance(name, str):
            name = f"{name:g}"
        groups.setdefault(name, []).append(index)
    return groups


def _group_numbers(numbers: Mapping[int, float]) -> dict[str, list[int]]:
    """One group for each value, or one for each quartile if there are many values."""
    edges = np.empty(0)
    if len(set(numbers.values())) > _MOST_UNBINNED_NUMBERS:
        edges = np.unique(np.quantile(list(numbers.values()), [0, 0.25, 0.5, 0.75, 1]))
    groups: dict[str, list[int]] = {}
    for index in sorted(numbers, key=lambda index: numbers[index]):
        if len(edges) > 1:
            upper = min(int(np.searchsorted(edges, numbers[index], "right")), len(edges) - 1)
            name = f"{edges[upper - 1]:.3g} to {edges[upper]:.3g}"
        else:
            name = f"{numbers[index]:g}"
        groups.setdefault(name, []).append(index)
    return groups
