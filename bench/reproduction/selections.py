"""What nested selections come to: the words of their runs, and the items that they keep."""

from collections.abc import Iterable, Mapping, Sequence

from bench.data import Item
from bench.reproduction.experiment import Selection
from bench.results import ItemResult

Where = Mapping[str, str | list[str]]


def fits(item: Item | ItemResult, where: Where) -> bool:
    return all(
        tag_text(item, tag) in ([wanted] if isinstance(wanted, str) else wanted)
        for tag, wanted in where.items()
    )


def tag_text(item: Item | ItemResult, tag: str) -> str | None:
    value = item.id if tag == "id" else item.tags.get(tag)
    return value if value is None or isinstance(value, str) else f"{value:g}"


def pooled_words(levels: Sequence[Selection]) -> list[dict[str, str]]:
    """One run for each entry of the innermost `over`. A level within it may still fix the pooled key."""
    depth = max((index for index, level in enumerate(levels) if level.over), default=0)
    words = [level.run for level in levels]
    return [
        merge_words([*words[: depth + 1], pooled, *words[depth + 1 :]])
        for pooled in levels[depth].over or [{}]
    ]


def merge_words(levels: Iterable[Mapping[str, str]]) -> dict[str, str]:
    words: dict[str, str] = {}
    for level in levels:
        changed = [group for group, name in level.items() if words.get(group, name) != name]
        words = {key: value for key, value in words.items() if key.partition(".")[0] not in changed}
        words |= level
    return words
