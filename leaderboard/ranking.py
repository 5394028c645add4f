"""Ranks the runs of one table, and finds the ties among them."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from bench.results import Result, stats
from bench.results.comparison import aligned

DECIMALS = 5
"""Of an exported score. Scores that agree to so many decimals share a rank."""
_MOST_TESTED = 40  # Ties are looked for among the best so many, since every pair is tested.


@dataclass
class Position:
    rank: int
    """1 is the best."""
    ties: list[int] = field(default_factory=list)
    """The ranks of the runs that a paired test cannot tell from this one."""


def rank_runs(runs: Sequence[Result], table_run: Result) -> list[Position]:
    """The rank and the ties of each run. `runs` all have a headline score, and come best first.

    `table_run` is any run with all the table's items. It gives the metric, its bounds and the items' order.
    """
    positions = [Position(rank) for rank in _ranks(runs)]
    for first, second in _tied_pairs(runs[:_MOST_TESTED], table_run):
        positions[first].ties.append(positions[second].rank)
        positions[second].ties.append(positions[first].rank)
    return positions


def p_value_of(difference: stats.Sample | None) -> float:
    """Of the paired test. Runs that have no scores to compare count as no different."""
    if difference is None:
        return 1.0
    return stats.p_value(difference)


def _ranks(runs: Sequence[Result]) -> list[int]:
    """Equal scores share the better rank, as in 1, 2, 2, 4."""
    rank_by_score: dict[float, int] = {}
    ranks = []
    for place, run in enumerate(runs, start=1):
        score = round(run.metrics[run.headline], DECIMALS)
        if score not in rank_by_score:
            rank_by_score[score] = place
        ranks.append(rank_by_score[score])
    return ranks


def _tied_pairs(runs: Sequence[Result], table_run: Result) -> list[tuple[int, int]]:
    """The indices of each two runs that a paired test cannot tell apart, after Holm's correction."""
    metric = table_run.headline
    bounds = table_run.bounds.get(metric)
    items = {run.run_id: aligned(run.items, table_run) for run in runs}

    pairs = list(itertools.combinations(range(len(runs)), 2))
    p_values = []
    for first, second in pairs:
        first_items = items[runs[first].run_id]
        second_items = items[runs[second].run_id]
        difference = stats.difference(first_items, second_items, metric, bounds=bounds)
        p_values.append(p_value_of(difference))

    tied = []
    for pair, p_value in zip(pairs, stats.holm(p_values), strict=True):
        if p_value > stats.ALPHA:
            tied.append(pair)
    return tied
