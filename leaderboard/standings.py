"""Sorts results into tables that share data and protocol, and ranks each table."""

import functools
import itertools
import math
import statistics
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from bench.config import registry
from bench.display.tables import Table
from bench.leaderboard import order
from bench.leaderboard.limits import Floor, beats_floor, find_ceiling, find_floor
from bench.results import Result, stats
from bench.results.comparison import (
    aligned,
    comparable_groups,
    varying_keys,
    with_current_intervals,
)
from bench.spec.about import DatasetAbout, MethodAbout
from bench.spec.run_spec import says_how_to_run
from bench.spec.values import value_text

_AUDIO_MARKS = {"none": "no audio", "rendered": "rendered audio", "features": "features only"}
_LABEL_MARKS = {"rule-derived": "rule-derived labels", "generated": "generated labels"}
DECIMALS = 5
"""Of an exported score. Scores that agree so far share a rank."""
_MOST_TESTED = 40  # Ties are looked for among the best so many, since every pair is tested.


@dataclass(frozen=True)
class Paper:
    """What a task's paper published. It is shown apart and never ranked."""

    title: str
    citation: str
    data: str
    tables: Sequence[Table]


@dataclass
class Standing:
    result: Result
    variant: str
    """What its command sets beyond the method and the data. Empty at the method's defaults."""
    is_entry: bool = True
    """Whether it may be ranked. A variant is an ablation, and the best of many was picked on the test."""
    rank: int | None = None
    ties: list[int] = field(default_factory=list)
    chance: float | None = None

    @property
    def label(self) -> str:
        return f"{self.result.method} {self.variant}".strip()

    @property
    def about(self) -> MethodAbout:
        return self.result.method_about

    @property
    def role(self) -> str:
        return self.about.role or "external"

    @property
    def is_pretrained_on_test(self) -> bool:
        return self.result.is_trained_on_test

    @property
    def is_developed_on_test(self) -> bool:
        return self.result.dataset in self.about.developed_on

    @property
    def training(self) -> list[str]:
        """How it learnt, if it did."""
        has_weights = self.about.training_data or self.about.pretrained_on
        return ["pre-trained"] * bool(has_weights) + ["fitted"] * self.about.fitted

    @property
    def marks(self) -> list[str]:
        marks = {
            "tuned": self.result.spec.kind == "tuning",
            "pre-trained on test data": self.is_pretrained_on_test,
            "developed on this data": self.is_developed_on_test,
        }
        return [self.role, *(mark for mark, applies in marks.items() if applies)]

    @property
    def score(self) -> float | None:
        return self.result.metrics.get(self.result.headline)

    @property
    def interval(self) -> list[float] | None:
        return self.result.intervals.get(self.result.headline)

    @property
    def cost(self) -> float | None:
        return cost_per_minute(self.result)

    @property
    def ties_text(self) -> str:
        """Runs of ranks are shortened, as in `1, 3–5`."""
        runs = itertools.groupby(enumerate(sorted(set(self.ties))), key=lambda pair: pair[1] - pair[0])
        spans = [[rank for _, rank in run] for _, run in runs]
        return ", ".join(f"{s[0]}–{s[-1]}" if len(s) > 2 else ", ".join(map(str, s)) for s in spans)


@dataclass
class Board:
    """Runs on the same items, under one protocol, ranked by one metric."""

    rows: list[Standing]
    first: Result
    """One of them that has all its items."""
    title: str = ""
    place: int | None = None
    """Among its task's ranked tables."""
    floor: Floor | None = None
    ceiling: float | None = None
    shortcuts: list[str] = field(default_factory=list)
    """The controls that clearly beat the floor."""

    @property
    def entries(self) -> list[Standing]:
        return [row for row in self.rows if row.is_entry]

    @property
    def ablations(self) -> list[Standing]:
        return [row for row in self.rows if not row.is_entry]

    @property
    def is_trial(self) -> bool:
        return order.kind(self.first) == order.TRIALS

    @functools.cached_property
    def is_too_small(self) -> bool:
        """Whether no scores at all could set one method above another."""
        score = stats.sample(self.first.items, self.first.headline)
        return score is None or len(score.by_unit) < stats.FEWEST_DECISIVE_UNITS

    @functools.cached_property
    def leaders(self) -> list[Standing]:
        """The best row, and those that a paired test cannot tell from it."""
        return [row for row in self.rows if row.rank == 1 or 1 in row.ties]

    @property
    def data(self) -> DatasetAbout:
        return self.first.dataset_about

    @property
    def marks(self) -> list[str]:
        marks = list(filter(None, [_AUDIO_MARKS.get(self.data.audio), _LABEL_MARKS.get(self.data.labels)]))
        return marks + ["has a shortcut"] * bool(self.shortcuts)

    @functools.cached_property
    def higher_is_better(self) -> bool:
        return all(row.result.higher_is_better.get(self.first.headline) is not False for row in self.rows)

    @property
    def protocol(self) -> str:
        return _words({key: value for key, value in self.first.protocol.items() if value is not None})

    @functools.cached_property
    def changed_keys(self) -> set[str]:
        """The protocol's keys that its plainest command sets."""
        typed = (row.result.spec.changes.keys() & self.first.protocol.keys() for row in self.rows)
        return min(typed, key=len) | ({"dataset.seed"} if self.first.protocol.get("dataset.seed") else set())

    @functools.cached_property
    def other_metrics(self) -> list[str]:
        names = dict.fromkeys(name for row in self.rows for name in row.result.shown)
        return [name for name in names if name not in (self.first.headline, f"{self.first.headline}_chance")]

    @functools.cached_property
    def size(self) -> str:
        items, units = self.first.items, {unit for item in self.first.items for unit in item.units}
        made_from = f" from {len(units)} independent units" if len(units) != len(items) else ""
        return f"{len(items)} item{'s' * (len(items) != 1)}{made_from}"


def boards(results: Sequence[Result], tasks: Sequence[str] = ()) -> list[Board]:
    """In the order of `tasks`. Within a task: ranked tables, recordings, default protocols, full ones."""
    by_name: dict[tuple[str, str, str], list[Result]] = {}
    for result in results:
        by_name.setdefault((result.task, result.dataset, result.headline), []).append(result)
    found = [ranked_board(group) for runs in by_name.values() for group in comparable_groups(runs)]
    _name(found)
    ranked = order.ranked_tables()
    for board in found:
        board.place = order.place_among(ranked.get(board.first.task, []), board.first, board.changed_keys)
    names = list(dict.fromkeys([*tasks, *sorted(result.task for result in results)]))
    return sorted(found, key=lambda board: (names.index(board.first.task), *_prominence(board), board.title))


def sections(task_boards: Sequence[Board]) -> list[tuple[str, list[Board]]]:
    """A task's tables in order, under headings."""

    def heading(board: Board) -> str:
        kind = order.kind(board.first)
        is_own = kind in (order.FROM_FILES, order.TRIALS)
        return kind if is_own else "Other data and protocols" if board.place is None else "Ranked tables"

    return [(name, list(group)) for name, group in itertools.groupby(task_boards, key=heading)]


def by_task(all_boards: Sequence[Board]) -> dict[str, list[Board]]:
    return {task: list(group) for task, group in itertools.groupby(all_boards, key=lambda b: b.first.task)}


def cost_per_minute(result: Result) -> float | None:
    """CPU seconds of predicting for each minute of audio. An exported result keeps only this figure.

    The median over items, since each worker's first item also pays for imports and compilation.
    """
    timed = [(i.cpu_seconds, i.audio_seconds) for i in result.items if i.cpu_seconds and i.audio_seconds]
    if not timed:
        return result.timings.get("cpu_seconds_per_minute")
    return statistics.median(60 * cpu / audio for cpu, audio in timed)


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:.{3 if abs(value) < 2 else 2 if abs(value) < 10 else 1}f}"


def cost_text(cost: float | None) -> str:
    return "-" if cost is None else "<0.01" if cost < 0.01 else f"{cost:.2f}" if cost < 10 else f"{cost:.0f}"


def ranked_board(results: Sequence[Result], entered: Collection[str] = ()) -> Board:
    """From runs on the same items. Those whose ids are `entered` are ranked whatever their settings."""
    fullest = max(len(result.items) for result in results)
    whole = [result for result in results if len(result.items) == fullest]
    results = [with_current_intervals(result, whole, list(result.metrics)) for result in results]
    rows = [Standing(r, variant(r), r.run_id in entered or is_entry(r)) for r in results]
    board = Board(rows, next(result for result in results if len(result.items) == fullest))
    sign = -1 if board.higher_is_better else 1
    board.rows.sort(key=lambda row: (row.score is None, sign * (row.score or 0), row.label))
    metric, like = board.first.headline, board.first
    scored = {item.id for result in whole for item in result.items if metric in item.metrics}
    ranked = [] if board.is_trial else [row for row in board.entries if _can_rank(row, scored)]
    places: dict[float, int] = {}
    for place, row in enumerate(ranked, 1):
        row.rank = places.setdefault(round(row.score or 0, DECIMALS), place)
    ranked = ranked[:_MOST_TESTED]
    pairs = list(itertools.combinations(ranked, 2))
    items = {row.result.run_id: aligned(row.result.items, like) for row in ranked}
    changes = (
        stats.difference(
            items[a.result.run_id], items[b.result.run_id], metric, bounds=like.bounds.get(metric)
        )
        for a, b in pairs
    )
    corrected = stats.holm([stats.p_value(change) if change else 1.0 for change in changes])
    for (a, b), p_value in zip(pairs, corrected, strict=True):
        if p_value > stats.ALPHA and a.rank and b.rank:
            a.ties.append(b.rank)
            b.ties.append(a.rank)
    by_chance = next((row.score for row in board.rows if row.about.chance and not row.variant), None)
    for row in board.rows:
        row.chance = row.result.metrics.get(f"{metric}_chance", by_chance)
    chance_runs = [row.result for row in board.rows if row.about.chance and not row.variant]
    board.floor, board.ceiling = find_floor(whole, chance_runs, -sign), find_ceiling(whole)
    if board.floor:
        controls = [row.result for row in board.rows if row.role == "control"]
        board.shortcuts = list(dict.fromkeys(run.method for run in beats_floor(controls, board.floor, -sign)))
    return board


def _can_rank(row: Standing, scored: set[str]) -> bool:
    """Not if a failure has spared the method an item on which the others are scored."""
    metric = row.result.headline
    is_spared = any(metric not in item.metrics and item.id in scored for item in row.result.failed)
    return row.role not in ("oracle", "control") and row.score is not None and not is_spared


def is_entry(result: Result) -> bool:
    """Whether the method is at its defaults, is tuned within the folds, or is a saved model."""
    return result.spec.kind == "tuning" or _variant_words(result).keys() <= {"model"}


def variant(result: Result) -> str:
    return _words(_variant_words(result))


def _variant_words(result: Result) -> dict[str, str]:
    if result.is_from_files:
        return {}
    words = {key: text for key, text in result.spec.words().items() if not says_how_to_run(key)}
    in_title = {"method", "dataset", "limit", *(["seed"] if "dataset.seed" in result.protocol else [])}
    return {k: v for k, v in words.items() if k not in in_title and not k.startswith("dataset.")}


def _name(boards: Sequence[Board]) -> None:
    """Title each table by its dataset and what its commands set, then by more where titles are equal."""
    for board in boards:
        result = board.first
        keys = [key for key in result.protocol if all(key in row.result.spec.changes for row in board.rows)]
        keys += ["dataset.seed"] * ("dataset.seed" in board.changed_keys)
        words = (
            "scored from files"
            if result.is_from_files
            else _words({key: result.protocol[key] for key in keys})
        )
        board.title = ", ".join(filter(None, [result.dataset, words]))
    for facts in (
        lambda result: result.protocol,
        lambda result: {"ranked_by": result.headline},
        lambda result: {"data": result.data_fingerprint[:8]},
    ):
        twins: dict[tuple[str, str], list[Board]] = {}
        for board in boards:
            twins.setdefault((board.first.task, board.title), []).append(board)
        for group in twins.values():
            if keys := varying_keys([facts(board.first) for board in group]):
                for board in group:
                    board.title += f", {_words({key: facts(board.first).get(key) for key in keys})}"


def _prominence(board: Board) -> tuple[float, ...]:
    return (
        math.inf if board.place is None else board.place,
        order.KINDS.index(order.kind(board.first)),
        board.first.dataset == registry.default_names()["dataset"],
        len(board.changed_keys),
        -len({row.result.method for row in board.rows}),
        -len(board.first.items),
    )


def _words(values: Mapping[str, object]) -> str:
    short = ((key.removeprefix("method.").removeprefix("dataset."), value) for key, value in values.items())
    return " ".join(f"{key}={value_text(value)}" for key, value in short)
