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
from bench.reproduction.selections import fits, merge_words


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
    choices = {name: data.choices for name, data in experiment.sources.items()}
    if (wanted := overrides.get("dataset")) is not None:
        choices = {name: [c for c in own if c.run.get("dataset") == wanted] for name, own in choices.items()}
        if not any(choices.values()):
            differs = "Chosen on the command line: the experiment does not say how it differs."
            choices[next(iter(choices))] = [Choice.model_construct(run={"dataset": wanted}, differs=differs)]
    user = {key: value for key, value in overrides.items() if key != "dataset"}
    used = {
        name: _first_present(data, choices[name], task, experiment.run, user)
        for name, data in experiment.sources.items()
    }
    if not any(data.choice for data in used.values()):
        reasons = dict.fromkeys(reason for data in used.values() for reason in data.passed_over)
        raise InputError(f"None of the experiment's data is present. {' '.join(reasons)}")
    return used


def _first_present(
    data: Data, choices: Sequence[Choice], task: str, outer: Mapping[str, str], user: Mapping[str, str]
) -> DataUsed:
    default_dataset = registry.default_names()["dataset"]
    passed_over: list[str] = []
    for choice in choices:
        asked = merge_words([outer, choice.run])
        words = merge_words([asked, user])
        entry = registry.find("dataset", words.get("dataset", default_dataset), task)
        fields = {key: value for key, value in words.items() if key.startswith("dataset.")}
        try:
            items = build(entry, resolve_alone(entry, Overrides(fields))).items()
        except InputError as error:
            passed_over.append(f"{entry.name}: {error}")
            continue
        if not any(fits(item, choice.where) for item in items):
            passed_over.append(f"{entry.name}: it has no item that fits {dict(choice.where)}.")
            continue
        changed = [f"{k}={v}" for k, v in fields.items() if k != "dataset.root" and asked.get(k, v) != v]
        is_other = choice not in data.choices or (entry.name == default_dataset and choice != data.choices[0])
        substitute = shlex.join([entry.name, *changed]) if is_other or changed else None
        named = choice.model_copy(update={"run": {"dataset": entry.name} | choice.run})
        return DataUsed(data.paper, named, passed_over, substitute)
    return DataUsed(data.paper, None, passed_over)
