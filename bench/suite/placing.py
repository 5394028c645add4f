"""Sets a user's run among the committed results of its table, on the items that they have in common."""

import dataclasses
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from bench.cache.digests import digest
from bench.leaderboard.standings import Board, ranked_board
from bench.results import ItemResult, Result, pooled, stats
from bench.results.comparison import FINGERPRINT_DIGITS


@dataclass(frozen=True)
class Placing:
    board: Board
    n_committed: int
    n_common: int
    notes: list[str]


def place(own: Result, committed: Sequence[Result]) -> Placing:
    """With no item in common, the board has `own` alone."""
    alone = ranked_board([own], {own.run_id})
    if not committed:
        return Placing(alone, 0, 0, ["This table has no committed result."])
    model = min(committed, key=lambda result: len(result.failed))
    theirs = {item.id: item for item in model.items}
    if model.headline != own.headline:
        note = f"The committed results are ranked by {model.headline}, and yours by {own.headline}."
        return Placing(alone, len(theirs), 0, [note])
    named = [(item, theirs[item.id]) for item in own.items if item.id in theirs]
    compares_floors = own.floor_answer == model.floor_answer
    common = [(a, b) for a, b in named if _is_same_test(a, b, compares_floors)]
    notes = []
    if changed := len(named) - len(common):
        notes.append(f"{changed} of your items have the name of a committed one, and are another test.")
    if recoded := sum(bool(a.fingerprint) and not _agree(a.fingerprint, b.fingerprint) for a, b in common):
        notes.append(
            f"{recoded} of your items have our labels and not our very audio file. "
            "They count as the same music in another encoding."
        )
    if not any(own.headline in item.metrics for item, _ in common):
        notes.append(
            f"None of your {len(own.items)} items is among the {len(theirs)} of the committed results."
        )
        return Placing(alone, len(theirs), 0, notes)
    if not len(common) == len(theirs) == len(own.items):
        notes.insert(0, _partial_note(own, len(common), len(theirs), committed))
    ids = {item.id for item, _ in common}
    return Placing(
        ranked_board([_on(ids, r) for r in (own, *committed)], {own.run_id}), len(theirs), len(ids), notes
    )


def _is_same_test(own: ItemResult, theirs: ItemResult, compares_floors: bool) -> bool:
    """An item that could not be loaded counts as a miss. Another floor shows another library of styles."""
    if not (own.fingerprint and theirs.fingerprint):
        return True
    if compares_floors and not math.isclose(own.floor or 0, theirs.floor or 0, abs_tol=1e-4):
        return False
    has_same_labels = (
        _agree(own.reference_fingerprint, theirs.reference_fingerprint) and own.units == theirs.units
    )
    return has_same_labels or _agree(own.fingerprint, theirs.fingerprint)


def _agree(one: str, other: str) -> bool:
    return bool(one) and one[:FINGERPRINT_DIGITS] == other[:FINGERPRINT_DIGITS]


def _partial_note(own: Result, common: int, theirs: int, committed: Sequence[Result]) -> str:
    score = own.metrics.get(own.headline)
    note = (
        f"Your items are not ours. Every row is scored on the {common} in common, "
        f"of your {len(own.items)} and our {theirs}."
    )
    note += (
        f" On all of yours, {own.method} scores {score:.4f}."
        if common < len(own.items) and score is not None
        else ""
    )
    is_fitted = any(result.method_about.fitted for result in (own, *committed))
    return note + " A fitted method learnt from its own side's items." * is_fitted


def _on(ids: Collection[str], result: Result) -> Result:
    """The run on these items alone. Its floor is that of the answer that was best on all of them."""
    items, metric = [item for item in result.items if item.id in ids], result.headline
    if len(items) == len(result.items):
        return result
    floors = [dataclasses.replace(i, metrics={metric: i.floor}) for i in items if i.floor is not None]
    score, bounds = pooled(items, metric), result.bounds.get(metric, [])
    cut = dataclasses.replace(
        result,
        items=items,
        metrics={} if score is None else {metric: score},
        intervals={},
        no_interval={},
        floor=pooled(floors, metric),
        ceiling=result.ceiling if result.ceiling in bounds else None,  # No item's own is stored.
        data_fingerprint=digest(sorted(ids)),
    )
    stats.set_intervals(cut, cut.metrics)
    return cut
