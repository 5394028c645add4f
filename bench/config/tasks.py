"""Builds a task from its YAML file, with the metrics that users have added to it."""

import functools

import pydantic

from bench.config import registry
from bench.display.console import say
from bench.errors import InputError
from bench.tasks.base import AddedMetric, AnyTask, Metric, Task

_METRIC_KEYS = ("description", "higher_is_better", "worst", "bounds")


def get_task(name: str) -> AnyTask:
    entry = registry.find("task", name)
    cls = entry.load_class()
    if not (isinstance(cls, type) and issubclass(cls, Task)):
        raise InputError(f"{entry.path} must name a subclass of bench.Task as its `_target_`.")
    try:
        task = cls()
    except TypeError as error:
        raise InputError(f"The task '{name}' cannot be built: {error}.") from None
    task.name = name
    added: dict[str, AddedMetric] = {}
    for metric in (metric for metric in registry.entries("metric") if metric.task == name or metric.fault):
        if metric.name in (*task.metrics, *added):
            raise InputError(f"The task '{name}' already has a metric '{metric.name}'. Rename {metric.path}.")
        try:
            added[metric.name] = _added_metric(metric)
        except InputError as error:  # The other metrics are still worth having.
            _warn_once(str(error))
    task.added_metrics = added
    task.metrics = {**task.metrics, **{key: value.metric for key, value in added.items()}}
    return task


def _added_metric(entry: registry.Entry) -> AddedMetric:
    function = entry.load_class()
    try:
        metric = pydantic.TypeAdapter(Metric).validate_python(
            {k: v for k, v in entry.about.items() if k in _METRIC_KEYS}
        )
    except pydantic.ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"{entry.path}: about.{fault['loc'][0]} is not valid. {fault['msg']}.") from None
    return AddedMetric(metric, function, entry.fields, entry.config["_target_"])


@functools.cache
def _warn_once(text: str) -> None:
    say(f"Warning: {text}")
