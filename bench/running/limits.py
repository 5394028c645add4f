"""The floor and the ceiling of a run: what the best trivial answer scores, and what a perfect one can."""

import contextlib
import json
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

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


class _Limit(NamedTuple):
    value: float
    weight: float | None
    """None where the item's own weight holds."""


def set_limits(task: AnyTask, runs: Sequence[ItemRun], result: Result) -> None:
    """Fill in `result` and its items. The floor is chosen in hindsight, on these very items."""
    metric = result.headline
    by_item, has_answers = [], False
    for run in runs:
        limits = _unpack(run.limits) if run.scores else item_limits(task, run.reference, None)
        has_answers |= not set(limits) <= {CEILING}
        by_item.append(_of_metric(limits, metric))
    if not has_answers and task.types[1] == task.types[2]:
        by_item = [
            a | _of_metric(b, metric) for a, b in zip(by_item, _constant_answers(task, runs), strict=True)
        ]
    known = [(item, own) for item, own in zip(result.items, by_item, strict=True) if own]
    means = {}
    for name in (name for name in next(filter(None, by_item), ()) if all(name in own for _, own in known)):
        stated = [(own[name].weight, item.weights.get(metric, 1.0)) for item, own in known]
        weights = [usual if weight is None else weight for weight, usual in stated]
        if sum(weights):
            means[name] = float(np.average([own[name].value for _, own in known], weights=weights))
    result.ceiling = means.pop(CEILING, None)
    if means:
        best = min if result.higher_is_better.get(metric) is False else max
        result.floor_answer = best(means, key=means.__getitem__)
        result.floor = means[result.floor_answer]
    for item, own in zip(result.items, by_item, strict=True):
        item.floor = own[result.floor_answer].value if result.floor_answer in own else None


def item_limits(task: AnyTask, reference: object, prediction: object) -> Mapping[str, Scores]:
    """`Task.limits`, whose faults and notes are not the item's."""
    with muted(), contextlib.suppress(Exception):
        return (
            {}
            if reference is None
            else {k: as_scores(v) for k, v in task.limits(reference, prediction).items()}
        )
    return {}


def pack(limits: Mapping[str, Scores]) -> str:
    """As text. The objects would take most of the memory that a run keeps for an item."""
    return json.dumps({name: [own.values, own.weights] for name, own in limits.items()}, default=float)


def _unpack(packed: str) -> dict[str, Scores]:
    return {sys.intern(name): Scores(*own) for name, own in json.loads(packed).items()}


def _of_metric(limits: Mapping[str, Scores], metric: str) -> dict[str, _Limit]:
    return {
        name: _Limit(own.values[metric], own.weights.get(metric))
        for name, own in limits.items()
        if metric in own.values
    }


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
