"""What `bench runs` and `bench show` say of a run."""

from typing import Any

from bench.results.result import ItemResult, Result

WORST_ITEMS = 5


def overview(run: Result) -> dict[str, Any]:
    """What `bench runs --json` prints: the summary of `bench run`, without its items."""
    record = run.summary()
    del record["items"]
    record.pop("tuning", None)
    record["created"] = run.created
    record["headline"] = run.headline
    record["sweep_id"] = run.sweep_id
    record["command"] = command_of(run)
    return record


def details(run: Result, worst: int = WORST_ITEMS) -> dict[str, Any]:
    """What `bench show --json` prints."""
    worst_items = []
    for item in worst_first(run)[:worst]:
        score = item.metrics.get(run.headline)
        worst_items.append({"id": item.id, "score": score, "error": item.error, "tags": item.tags})
    record = run.summary() | overview(run)
    record["worst_items"] = worst_items
    record["config"] = run.config
    record["versions"] = run.versions
    return record


def command_of(run: Result) -> str | None:
    """None where the method was a Python object, which no command can name."""
    if run.spec.in_python:
        return None
    return run.command


def worst_first(run: Result) -> list[ItemResult]:
    """Failed items, then by the headline score. Items that have none come last."""
    lower_is_better = run.higher_is_better.get(run.headline) is False

    def sort_key(item: ItemResult) -> tuple[bool, bool, float]:
        has_succeeded = item.error is None
        is_unscored = run.headline not in item.metrics
        score = item.metrics.get(run.headline, 0)
        if lower_is_better:
            score = -score
        return has_succeeded, is_unscored, score

    return sorted(run.items, key=sort_key)
