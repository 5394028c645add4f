"""What `bench runs` and `bench show` say of a run."""

from typing import Any

from bench.results.result import ItemResult, Result

WORST_ITEMS = 5


def overview(run: Result) -> dict[str, Any]:
    """The summary of `bench run`, without its items."""
    facts = {"created": run.created, "headline": run.headline, "sweep_id": run.sweep_id}
    summary = {key: value for key, value in run.summary().items() if key not in ("items", "tuning")}
    return summary | facts | {"command": command_of(run)}


def details(run: Result, worst: int = WORST_ITEMS) -> dict[str, Any]:
    items = [
        {"id": item.id, "score": item.metrics.get(run.headline), "error": item.error, "tags": item.tags}
        for item in worst_first(run)[:worst]
    ]
    return (
        run.summary() | overview(run) | {"worst_items": items, "config": run.config, "versions": run.versions}
    )


def command_of(run: Result) -> str | None:
    """None where the method was a Python object, which no command can name."""
    return None if run.spec.in_python else run.command


def worst_first(run: Result) -> list[ItemResult]:
    """Failed items, then by the headline score. Items that have none come last."""
    sign = -1 if run.higher_is_better.get(run.headline) is False else 1
    return sorted(
        run.items,
        key=lambda i: (i.error is None, run.headline not in i.metrics, sign * i.metrics.get(run.headline, 0)),
    )
