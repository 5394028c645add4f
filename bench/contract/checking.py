"""`check_plugin` from top to bottom: read the call, set up a trial, run its checks, and report."""

import contextlib
from typing import Any

from bench.abilities import Method, requires_fit
from bench.config import registry
from bench.config.entry import Entry
from bench.contract import dataset_checks, method_checks, task_checks
from bench.contract.building import (
    build_dataset,
    build_method,
    build_task,
    check_loads,
    find_entry,
    task_name,
)
from bench.contract.report import Report
from bench.contract.request import Request, read_request
from bench.contract.requirements import has_type
from bench.contract.samples import find_data, load_sample
from bench.contract.trials import Answer, DatasetTrial, MethodTrial, TaskTrial
from bench.errors import InputError, describe
from bench.running.plugins import RunData
from bench.spec.about import MethodAbout
from bench.tasks.base import AnyTask


def check_plugin(plugin: object = None, *overrides: str, **settings: object) -> list[str]:
    """Put a method, a dataset or a task through the plug-in contract, on a few items. No result is stored.

    Parameters
    ----------
    plugin : str, class or object, optional
        What to check. Default: the first that is given of `method`, `dataset` and `task`.
    *overrides : str
        Words as typed, such as `"dataset.size=4"`.
    **settings
        Config keys, as for `run`. `method`, `dataset` and `task` say what the plug-in is checked with, and
        each takes a name, a class or an object. `limit` is the number of items, 3 by default.

    Returns
    -------
    list of str
        The names of the checks that passed. One that could not be made gives a warning.

    Raises
    ------
    AssertionError
        If a check failed. It lists each broken rule, with its cause and the remedy.
    InputError
        For an unknown name or an invalid value, or if there is no data to check with.
    """
    request = read_request(plugin, overrides, settings)
    report = Report(f"{request.kind} '{request.name_of(request.kind)}'")
    entry = find_entry(request)
    if entry:
        report.run(check_loads, entry)
    if report.failed:
        return report.conclude()

    set_up, checks = _BY_KIND[request.kind]
    try:
        trial = set_up(request)
    except InputError:
        raise
    except Exception as error:  # A constructor raised it.
        report.add_failure(check_loads, error)
        return report.conclude()
    for check in checks:
        report.run(check, trial)
    return report.conclude()


def _method_trial(request: Request) -> MethodTrial:
    task = build_task(request)
    method = build_method(request, request.plugins["method"])
    return _trial_of(method, task, find_data(request), request)


def _dataset_trial(request: Request) -> DatasetTrial:
    dataset = build_dataset(request, request.plugins["dataset"])
    trial = DatasetTrial(build_task(request), dataset, request.settings)
    try:
        trial.items()
    except InputError:  # Its files are missing, which breaks no rule.
        raise
    except Exception:
        pass  # `check_has_items` reports it.
    return trial


def _task_trial(request: Request) -> TaskTrial:
    task = build_task(request)
    data = find_data(request)
    runs = load_sample(request, data, with_training=False).test
    return TaskTrial(task, runs, _example_answers(task, data, request))


_BY_KIND: dict[str, Any] = {
    "method": (_method_trial, method_checks.CHECKS),
    "dataset": (_dataset_trial, dataset_checks.CHECKS),
    "task": (_task_trial, task_checks.CHECKS),
}


def _trial_of(method: Method, task: AnyTask, data: RunData, request: Request) -> MethodTrial:
    try:
        sample = load_sample(request, data, with_training=requires_fit(method))
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"The dataset cannot be used, so check it first: {describe(error)}") from error
    return MethodTrial(task, method, sample, request.settings.seed)


def _example_answers(task: AnyTask, data: RunData, request: Request) -> list[Answer]:
    """The predictions of the method that was given, or else of the first of the task's that works."""
    if "method" in request.plugins:
        try:
            return _answers_of(request.plugins["method"], task, data, request)
        except Exception as error:
            name = request.name_of("method")
            raise InputError(f"The method '{name}' gives no example prediction: {describe(error)}") from error
    name_of_task = task_name(request)
    for entry in sorted(registry.methods(), key=_baselines_first):
        if entry.task == name_of_task and not entry.why_unavailable():
            with contextlib.suppress(Exception):
                return _answers_of(entry.name, task, data, request)
    return []


def _answers_of(method: object, task: AnyTask, data: RunData, request: Request) -> list[Answer]:
    answers = _trial_of(build_method(request, method), task, data, request).answers()
    if not all(has_type(answer.prediction, task.types[2]) for answer in answers):
        raise InputError("its predictions are not of the task's type.")
    return answers


def _baselines_first(entry: Entry[MethodAbout]) -> tuple[bool, str]:
    """They tend to be the quickest."""
    return entry.about.role != "baseline", entry.name
