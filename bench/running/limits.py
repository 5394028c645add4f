"""The floor and the ceiling of a run: what the best trivial answer scores, and what a perfect one can."""

import contextlib
import json
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from bench import cache
from bench.cache.digests import digest
from bench.journal import muted
from bench.results import Result
from bench.running.item_run import ItemRun
from bench.tasks.base import CEILING, AnyTask, Scores, as_scores
from bench.tasks.plain_files import to_json

_CONSTANT_ANSWERS = 8
_LONGEST_NAME = 40


def set_limits(task: AnyTask, runs: Sequence[ItemRun], result: Result) -> None:
    """Fill in `result` and its items. The floor is chosen in hindsight, on these very items."""
    metric = result.headline
    by_item = [run.limits if run.scores else item_limits(task, run.reference, None) for run in runs]
    if all(set(limits) <= {CEILING} for limits in by_item) and task.types[1] == task.types[2]:
        by_item = [{**a, **b} for a, b in zip(by_item, _constant_answers(task, runs), strict=True)]
    values = [
        {name: s.values[metric] for name, s in limits.items() if metric in s.values} for limits in by_item
    ]
    known = [(item, limits) for item, limits, own in zip(result.items, by_item, values, strict=True) if own]
    means = {}
    for name in (
        name for name in next(filter(None, values), ()) if all(name in own for own in values if own)
    ):
        weights = [limits[name].weights.get(metric, item.weights.get(metric, 1.0)) for item, limits in known]
        if sum(weights):
            means[name] = float(np.average([own[name] for own in values if own], weights=weights))
    result.ceiling = means.pop(CEILING, None)
    if means:
        best = min if result.higher_is_better.get(metric) is False else max
        result.floor_answer = best(means, key=means.__getitem__)
        result.floor = means[result.floor_answer]
    for item, own in zip(result.items, values, strict=True):
        item.floor = own.get(result.floor_answer)


def item_limits(task: AnyTask, reference: object, prediction: object) -> Mapping[str, Scores]:
    """`Task.limits`, whose faults and notes are not the item's."""
    with muted(), contextlib.suppress(Exception):
        return (
            {}
            if reference is None
            else {k: as_scores(v) for k, v in task.limits(reference, prediction).items()}
        )
    return {}


def _constant_answers(task: AnyTask, runs: Sequence[ItemRun]) -> list[dict[str, Scores]]:
    """For a task that names no trivial answer: each of the commonest references, given for every item."""
    keys = [None if run.reference is None else digest(run.reference) for run in runs]

    def compute() -> list[dict[str, Scores]]:
        scores: list[dict[str, Scores]] = [{} for _ in runs]
        for key, _ in Counter(filter(None, keys)).most_common(_CONSTANT_ANSWERS):
            answer = runs[keys.index(key)]
            with contextlib.suppress(Exception):  # One item's answer may not fit another.
                text = json.dumps(to_json(answer.reference), ensure_ascii=False)
                name = f"always {text}" if len(text) <= _LONGEST_NAME else f"always as for {answer.item.id}"
                for own, run in zip(scores, runs, strict=True):
                    if run.reference is not None:
                        own[name] = as_scores(task.evaluate(run.reference, answer.reference))
        return scores

    with muted():
        return cache.remember("floors", digest(task.code_digest(), keys, [r.item.id for r in runs]), compute)
