"""Chooses the data that stands in for each of a paper's sets."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bench.config import registry
from bench.config.building import build
from bench.config.overrides import Overrides
from bench.config.resolving import resolve_alone
from bench.errors import InputError
from bench.reproduction.experiment import Choice, Data, Experiment
from bench.reproduction.selections import matches, merge_overrides


@dataclass(frozen=True)
class DataUsed:
    """What stands in for one of the paper's sets of data."""

    paper: str
    choice: Choice | None
    passed_over: list[str]
    """Why each better choice was not used."""
    substitute: str | None = None
    """What was chosen, if it is a fallback on the demo, or data that the entry does not list."""


def choose_data(experiment: Experiment, task: str, overrides: Mapping[str, str]) -> dict[str, DataUsed]:
    """For each entry the first choice that is present, or the one that `dataset` in `overrides` asks for."""
    user_overrides = dict(overrides)
    wanted_dataset = user_overrides.pop("dataset", None)
    if wanted_dataset is None:
        choices = {name: data.choices for name, data in experiment.sources.items()}
    else:
        choices = _choices_of_dataset(experiment, wanted_dataset)

    used = {}
    reasons = []
    for name, data in experiment.sources.items():
        used[name] = _first_present(data, choices[name], task, experiment.run, user_overrides)
        reasons.extend(used[name].passed_over)
    if not any(data.choice for data in used.values()):
        distinct_reasons = " ".join(dict.fromkeys(reasons))
        raise InputError(f"None of the experiment's data is present. {distinct_reasons}")
    return used


def _choices_of_dataset(experiment: Experiment, dataset: str) -> dict[str, list[Choice]]:
    """Each entry's choices that use this dataset. If no entry lists it, it stands in for the first entry."""
    choices = {}
    for name, data in experiment.sources.items():
        choices[name] = [choice for choice in data.choices if choice.run.get("dataset") == dataset]
    if not any(choices.values()):
        differs = "Chosen on the command line: the experiment does not say how it differs."
        choices[experiment.first_source] = [Choice.model_construct(run={"dataset": dataset}, differs=differs)]
    return choices


def _first_present(
    data: Data,
    choices: Sequence[Choice],
    task: str,
    experiment_overrides: Mapping[str, str],
    user_overrides: Mapping[str, str],
) -> DataUsed:
    default_dataset = registry.default_names()["dataset"]
    passed_over: list[str] = []
    for choice in choices:
        planned = merge_overrides([experiment_overrides, choice.run])
        actual = merge_overrides([planned, user_overrides])
        entry = registry.find("dataset", actual.get("dataset", default_dataset), task)
        fields = {key: value for key, value in actual.items() if key.startswith("dataset.")}
        try:
            items = build(entry, resolve_alone(entry, Overrides(fields))).items()
        except InputError as error:
            passed_over.append(f"{entry.name}: {error}")
            continue
        if not any(matches(item, choice.where) for item in items):
            passed_over.append(f"{entry.name}: it has no item that fits {dict(choice.where)}.")
            continue

        changed = _changed_fields(planned, fields)
        is_unlisted = choice not in data.choices
        substitute = None
        if changed or is_unlisted or (entry.name == default_dataset and choice != data.choices[0]):
            substitute = shlex.join([entry.name, *changed])
        with_dataset = choice.model_copy(update={"run": {"dataset": entry.name} | choice.run})
        return DataUsed(data.paper, with_dataset, passed_over, substitute)
    return DataUsed(data.paper, None, passed_over)


def _changed_fields(planned: Mapping[str, str], fields: Mapping[str, str]) -> list[str]:
    """As `key=value`, those that the experiment sets otherwise. Another folder does not change the data."""
    changed = []
    for key, value in fields.items():
        if key != "dataset.root" and key in planned and planned[key] != value:
            changed.append(f"{key}={value}")
    return changed
