"""Combines nested selections into the overrides of their runs, and filters items by their tags."""

from collections.abc import Iterable, Mapping, Sequence

from bench.data import Item
from bench.reproduction.experiment import Selection
from bench.results import ItemResult

Where = Mapping[str, str | list[str]]


def matches(item: Item | ItemResult, where: Where) -> bool:
    """Whether each tag in `where` has the value, or one of the values, that is given for it."""
    for tag, wanted in where.items():
        if isinstance(wanted, str):
            wanted = [wanted]
        if tag_text(item, tag) not in wanted:
            return False
    return True


def tag_text(item: Item | ItemResult, tag: str) -> str | None:
    """None if the item has no such tag. Its id counts as the tag `id`."""
    if tag == "id":
        return item.id
    value = item.tags.get(tag)
    if value is None or isinstance(value, str):
        return value
    return f"{value:g}"


def overrides_of_runs(levels: Sequence[Selection]) -> list[dict[str, str]]:
    """The overrides of each run whose items are pooled: one for each entry of the innermost `over`.

    `levels` go from the outer to the inner, so a level within that `over` may still set its key.
    """
    depth = 0
    for index, level in enumerate(levels):
        if level.over:
            depth = index
    outer = [level.run for level in levels[: depth + 1]]
    inner = [level.run for level in levels[depth + 1 :]]
    runs = []
    for pooled in levels[depth].over or [{}]:
        runs.append(merge_overrides([*outer, pooled, *inner]))
    return runs


def merge_overrides(levels: Iterable[Mapping[str, str]]) -> dict[str, str]:
    """Later levels win. One that names another `method`, say, also drops the earlier `method.*` keys."""
    merged: dict[str, str] = {}
    for level in levels:
        replaced = [key for key in level if key in merged and merged[key] != level[key]]
        for key in list(merged):
            group = key.partition(".")[0]
            if group in replaced:
                del merged[key]
        merged.update(level)
    return merged
