"""The rules for a task."""

import contextlib
import json
import math
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bench.contract.report import BrokenRule, CannotCheck, DoesNotApply
from bench.contract.requirements import ROUNDING, content, is_declared, require_finite, require_within_bounds
from bench.contract.trials import TaskTrial
from bench.errors import describe
from bench.running.drawing import draw
from bench.running.item_run import ItemRun
from bench.tasks.base import Scores, as_scores
from bench.tasks.timeline import Mark, Timeline

_FILE_TOLERANCE = 1e-3  # Files round their times.


def check_types_are_declared(trial: TaskTrial) -> None:
    """The task declares the types of its input, its reference and its prediction."""
    for role, hint in zip(("input", "reference", "prediction"), trial.task.types, strict=True):
        if not is_declared(hint):
            raise BrokenRule(f"Its {role} has no type.", "Subclass it as in Task[Recording, str, str].")


def check_scores_are_within_bounds(trial: TaskTrial) -> None:
    """`evaluate` gives finite scores within their metrics' bounds."""
    remedy = "Declare its `bounds` and `higher_is_better` in the task's `metrics`."
    for scores in trial.scores():
        require_finite(scores, "`evaluate`")
        require_within_bounds(trial.task, scores, "`evaluate`", remedy)


def check_headline_is_scored(trial: TaskTrial) -> None:
    """The metric that ranks is among the scores."""
    means = _mean_scores(trial)
    headline = trial.task.headline_of(means)
    if headline not in means:
        raise BrokenRule(
            f"The headline is '{headline}', and the scores are: {', '.join(means) or 'none'}.",
            "Set `headline` to a score that `evaluate` returns.",
        )


def check_evaluate_keeps_arguments(trial: TaskTrial) -> None:
    """`evaluate` leaves the reference and the prediction unchanged."""
    trial.scores()  # If it raises, that is reported once.
    for answer in trial.answers():
        before = content((answer.run.reference, answer.prediction))
        trial.task.evaluate(answer.run.reference, answer.prediction)
        if content((answer.run.reference, answer.prediction)) != before:
            cause = f"It changed an argument for {answer.run.item.id}."
            raise BrokenRule(cause, "Copy a value before you change it.")


def check_reference_scores_best(trial: TaskTrial) -> None:
    """As a prediction, the reference has a headline score no worse than other answers have."""
    if not trial.has_one_answer_type:
        raise DoesNotApply
    headline = trial.task.headline_of(_mean_scores(trial))
    higher_is_better = trial.task.metric(headline).higher_is_better
    if higher_is_better is None:
        raise DoesNotApply
    sign = 1 if higher_is_better else -1
    has_compared = False
    for run in trial.runs:
        own = trial.evaluate(run.reference, run.reference).values.get(headline)
        if own is None:
            continue
        for other in _scores_of_other_answers(trial, run, headline):
            has_compared = True
            if sign * (other - own) > ROUNDING:
                raise BrokenRule(
                    f"For {run.item.id}, the reference has {headline} {own:g} and another answer {other:g}.",
                    "Mend `evaluate`, or the metric's `higher_is_better`.",
                )
    if not has_compared:
        raise CannotCheck("no answer but the reference has a headline score. Give a method as method=.")


def check_written_prediction_scores_the_same(trial: TaskTrial) -> None:
    """A prediction that is written in the usual format and read back has the same scores."""
    remedy = "Have `read_prediction` read all that `write` writes, and `write` all that is scored."
    for answer, scores in zip(trial.answers(), trial.scores(), strict=True):
        reference = answer.run.reference
        try:
            read_back = trial.task.complete(_written_and_read(trial, answer.prediction), reference)
            new_values = trial.evaluate(reference, read_back).values
        except Exception as error:
            raise BrokenRule(f"For {answer.run.item.id}, that raised {describe(error)}", remedy) from None
        for name, value in scores.values.items():
            if not math.isfinite(value):  # Another check reports it.
                continue
            new_value = new_values.get(name, math.nan)
            if not math.isclose(value, new_value, rel_tol=_FILE_TOLERANCE, abs_tol=_FILE_TOLERANCE):
                cause = f"For {answer.run.item.id}, {name} went from {value:g} to {new_value:g}."
                raise BrokenRule(cause, remedy)


def check_describe_gives_json(trial: TaskTrial) -> None:
    """`describe` returns a dict of JSON values."""
    remedy = "Return a dict of text, finite numbers, lists and dicts. Convert arrays with tolist()."
    for answer in trial.answers():
        described = trial.task.describe(answer.prediction)
        if not isinstance(described, dict):
            raise BrokenRule(f"It returned a {type(described).__name__}.", remedy)
        try:
            json.dumps(described, allow_nan=False)
        except (TypeError, ValueError) as error:
            raise BrokenRule(f"{error}.", remedy) from None


def check_plot(trial: TaskTrial) -> None:
    """`plot` draws a prediction, with its reference and without."""
    answer = trial.answers()[0]
    for reference in (answer.run.reference, None):
        draw(trial.task, answer.prediction, reference, answer.run.item.id)


def check_timeline(trial: TaskTrial) -> None:
    """`timeline` returns a `Timeline` of `Mark`s, with a prediction and without."""
    remedy = "Return a bench.Timeline of two lists of bench.Mark."
    for answer in trial.answers():
        for prediction in (answer.prediction, None):
            timeline = trial.task.timeline(answer.run.reference, prediction)
            if not isinstance(timeline, Timeline):
                raise BrokenRule(f"It returned a {type(timeline).__name__}.", remedy)
            if not all(isinstance(mark, Mark) for mark in [*timeline.reference, *timeline.prediction]):
                raise BrokenRule("Its timeline holds something other than marks.", remedy)


def check_limits(trial: TaskTrial) -> None:
    """`limits` returns finite scores by the answer's name, with a prediction and without."""
    trial.scores()  # It may call `evaluate`, whose error is reported once.
    remedy = "Return a dict such as {'ceiling': {'accuracy': 1.0}}."
    for answer in trial.answers():
        for prediction in (answer.prediction, None):
            limits = trial.task.limits(answer.run.reference, prediction)
            if not isinstance(limits, Mapping):
                raise BrokenRule(f"It returned a {type(limits).__name__}.", remedy)
            for name, scores in limits.items():
                if not isinstance(scores, Mapping | Scores):
                    raise BrokenRule(f"It gives a {type(scores).__name__} for '{name}'.", remedy)
                require_finite(as_scores(scores), f"The answer '{name}'")


def check_miss(trial: TaskTrial) -> None:
    """`miss` returns finite `Scores`, with a reference and without."""
    for reference in (trial.runs[0].reference, None):
        scores = trial.task.miss(reference)
        if not isinstance(scores, Scores):
            raise BrokenRule(f"It returned a {type(scores).__name__}.", "Return bench.Scores(values).")
        require_finite(scores, "`miss`")


CHECKS = (
    check_types_are_declared,
    check_scores_are_within_bounds,
    check_headline_is_scored,
    check_evaluate_keeps_arguments,
    check_reference_scores_best,
    check_written_prediction_scores_the_same,
    check_describe_gives_json,
    check_plot,
    check_timeline,
    check_limits,
    check_miss,
)


def _mean_scores(trial: TaskTrial) -> dict[str, float]:
    """Over the example predictions, with the metrics that are derived from the means."""
    by_metric = defaultdict(list)
    for scores in trial.scores():
        for name, value in scores.values.items():
            by_metric[name].append(value)
    means = {name: statistics.fmean(values) for name, values in by_metric.items()}
    return means | trial.task.derive(means)


def _scores_of_other_answers(trial: TaskTrial, run: ItemRun, metric: str) -> list[float]:
    """Of each example prediction that is not the item's own reference."""
    values = []
    for answer in trial.answers():
        if content(answer.prediction) == content(run.reference):
            continue
        with contextlib.suppress(Exception):  # One item's answer may not fit another.
            values.append(trial.evaluate(run.reference, answer.prediction).values[metric])
    return values


def _written_and_read(trial: TaskTrial, prediction: Any) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"prediction{trial.task.suffixes[0]}")
        trial.task.write(prediction, path)
        return trial.task.read_prediction(path)
