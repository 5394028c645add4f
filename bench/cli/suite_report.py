"""What `bench suite` prints."""

from collections.abc import Sequence
from typing import Any

from bench.cli.arguments import Arguments
from bench.display.console import plain, print_table, say
from bench.display.tables import span
from bench.leaderboard import markdown, summary
from bench.suite.placing import Placing
from bench.suite.steps import Step


def plan(steps: Sequence[Step], arguments: Arguments) -> None:
    for step in steps:
        costs = {"data_cpu_seconds": step.data_seconds, "method_cpu_seconds": step.method_seconds}
        arguments.emit(_record(step) | costs)
    rows = [
        (_status(step), _duration(step.data_seconds), _duration(step.method_seconds), step.command)
        for step in steps
    ]
    print_table(("status", "data", "method", "command"), rows, console=arguments.console)
    waiting = [step for step in steps if _status(step) == "to run"]
    total = sum((step.data_seconds or 0) + (step.method_seconds or 0) for step in waiting)
    lines = [
        f"{len(waiting)} to run, for about {_duration(total)} of CPU time, which the cores share.",
        "That is what the committed runs cost. What the cache holds, or runs have in common, costs less.",
    ]
    if unmeasured := sum(step.method_seconds is None for step in waiting):
        lines.append(f"It leaves out the method's own time in {unmeasured}, where we have no run of it.")
    arguments.console.print(plain("\n".join(lines)))
    skipped(steps)


def table(step: Step, placing: Placing | None, arguments: Arguments) -> None:
    """A table with the user's run among the committed ones."""
    if not (placing and step.result):
        arguments.emit(_record(step))
        return
    board, own = placing.board, step.result
    rows = [
        {
            "rank": row.rank,
            "method": row.result.method,
            "label": row.label,
            "is_yours": row.result.run_id == own.run_id,
            "run_id": row.result.run_id,
            "marks": row.marks,
            "score": row.score,
            "interval": row.interval,
            "ties": sorted(set(row.ties)),
            "n_failed": len(row.result.failed),
        }
        for row in board.rows
    ]
    counts = {
        "n_items": len(own.items),
        "n_committed_items": placing.n_committed,
        "n_common": placing.n_common,
    }
    limits = {"floor": board.floor.score if board.floor else None, "ceiling": board.ceiling}
    arguments.emit(
        _record(step) | {"metric": own.headline, **counts, **limits, "notes": placing.notes, "rows": rows}
    )
    lines = [
        (
            *(row.rank, row.label, "yours" if row.result.run_id == own.run_id else "committed", row.score),
            *(
                span(row.interval),
                row.ties_text or None,
                len(row.result.failed) or None,
                ", ".join(row.marks),
            ),
        )
        for row in board.rows
    ]
    facts = [summary.audio_text(board), summary.labels_text(board), board.size]
    title = f"\n{step.task} on {step.table}: {', '.join(filter(None, facts))}"
    header = ("rank", "method", "run", summary.metric_text(board), "95% interval", "ties", "failed", "marks")
    print_table(header, lines, title=title, console=arguments.console)
    trial = ["A trial with limit= is not ranked."] * board.is_trial
    arguments.console.print(plain("\n".join([markdown.limits_text(board), *trial, *placing.notes])))


def changes(steps: Sequence[Step], arguments: Arguments) -> None:
    """Each result that was made again, beside the committed one."""
    rows = []
    for step in steps:
        before, after = step.committed[0], step.result
        scores = {
            "committed_score": before.metrics.get(before.headline),
            "score": after and after.metrics.get(before.headline),
        }
        is_same_data = after and after.data_fingerprint == before.data_fingerprint
        arguments.emit(_record(step) | {"metric": before.headline, **scores, "is_same_data": is_same_data})
        if after:
            rows.append((*scores.values(), "same" if is_same_data else "other", step.command))
    if rows:
        print_table(("committed", "now", "data", "command"), rows, console=arguments.console)


def skipped(steps: Sequence[Step]) -> None:
    """Each reason once."""
    by_reason: dict[str, list[Step]] = {}
    for step in steps:
        if step.why_skipped:
            by_reason.setdefault(step.why_skipped, []).append(step)
    for reason, own in by_reason.items():
        tables = "; ".join(dict.fromkeys(f"{step.task} on {step.table}" for step in own))
        say(f"Skipped {tables}{f' ({len(own)} runs)' * (len(own) > 1)}: {reason}")


def _record(step: Step) -> dict[str, Any]:
    facts = {
        "status": _status(step),
        "reason": step.why_skipped,
        "run_id": step.result and step.result.run_id,
    }
    return {"task": step.task, "table": step.table, "command": step.command, **facts}


def _status(step: Step) -> str:
    return "skipped" if step.why_skipped else "done" if step.result else "to run"


def _duration(seconds: float | None) -> str:
    if seconds is None:
        return "?"
    return (
        f"{seconds:.0f} s"
        if seconds < 100
        else f"{seconds / 60:.0f} min"
        if seconds < 6000
        else f"{seconds / 3600:.1f} h"
    )
