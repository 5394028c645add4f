"""Chooses an experiment's data, and turns its selections into runs and then into scored items."""

import json
import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from bench import results
from bench.config import registry, run_config
from bench.config.run_config import RunConfig
from bench.config.tasks import get_task
from bench.data import Item
from bench.errors import InputError, unknown
from bench.reproduction.experiment import Choice, Claim, Data, Experiment, Selection
from bench.results import INCIDENTAL_KEYS, ItemResult, Result
from bench.running.runner import run_all

Where = Mapping[str, str | list[str]]


@dataclass(frozen=True)
class DataUsed:
    """What stands in for one of the paper's sets of data."""

    paper: str
    choice: Choice | None
    passed_over: list[str]
    """Why each better choice was not used."""
    substitute: str | None = None
    """What ran, if it cannot stand for this data in a claim that names it."""


@dataclass(frozen=True)
class Pick:
    """A resolved selection."""

    metric: str
    data: str
    """The name of its entry in the experiment's `data`."""
    configs: Sequence[RunConfig] = ()
    where: Where = field(default_factory=dict)
    absent: str | None = None
    """Why there is no run."""


class Study:
    def __init__(self, experiment: Experiment, overrides: Mapping[str, str]) -> None:
        """`overrides` apply to every run, unless a table, figure or claim sets the same key."""
        self.experiment = experiment
        self.task = get_task(_task_name(experiment))
        self.results: dict[str, Result] = {}
        self._user = Selection.model_construct(run={k: v for k, v in overrides.items() if k != "dataset"})
        self._resolved: dict[str, RunConfig | str] = {}
        self._listed: set[str] = set()
        self.data = self._choose_data(overrides.get("dataset"))
        picks = [self.pick(*levels) for levels in experiment.nestings()]
        for claim in experiment.claims:
            if not self.why_untested(claim):
                settings = [{}, *(words for values in claim.vary.values() for words in values)]
                picks += [pick for words in settings for pick in self.sides(claim, words)]
        self.configs = {_key(run): run for pick in picks for run in pick.configs}
        self.not_run = list(dict.fromkeys(run for run in self._resolved.values() if isinstance(run, str)))

    def run(self) -> Iterator[Result]:
        finished = run_all(list(self.configs.values()), sweep_id=results.new_id()) if self.configs else []
        for result, key in zip(finished, self.configs, strict=True):
            self.results[key] = result
            yield result

    def sides(self, claim: Claim, words: Mapping[str, str]) -> list[Pick]:
        """The claim's score, then its rivals. Each of `words` changes the sides that have its key."""
        sides = [claim.score, *claim.rivals]
        picks = [self.pick(claim, side) for side in sides]
        keys = [{key for run in pick.configs for key in _config_keys(run)} for pick in picks]
        if all(keys) and (strays := [key for key in words if not any(key in own for own in keys)]):
            raise unknown("config key to vary", strays[0], set().union(*keys))
        return [
            self.pick(
                claim, side, Selection.model_construct(run={k: v for k, v in words.items() if k in own})
            )
            for side, own in zip(sides, keys, strict=True)
        ]

    def why_untested(self, claim: Claim) -> str | None:
        """Set if the data that the claim is about does not run, or if it has nothing to compare."""
        ours, *rivals = picks = self.sides(claim, {})
        for side, pick in zip([claim.score, *claim.rivals], picks, strict=True):
            if (claim.data or side.data) and (substitute := self.data[pick.data].substitute):
                return f"the claim is about '{pick.data}', and the only data here is {substitute}"
        if rivals and all(rival.absent for rival in rivals):
            return ours.absent or rivals[0].absent
        return ours.absent

    def data_names(self, picks: Iterable[Pick]) -> list[str]:
        """What these finished runs were tested on, as in `demo size=5 (5 items) in place of 'canon'`."""
        picks, names = [pick for pick in picks if pick.configs], []
        for entry, dataset in dict.fromkeys((p.data, run.dataset.name) for p in picks for run in p.configs):
            own = [p for p in picks if p.data == entry and any(r.dataset.name == dataset for r in p.configs)]
            runs = [run for pick in own for run in pick.configs if run.dataset.name == dataset]
            shared = [word for word in _data_words(runs[0]) if all(word in _data_words(run) for run in runs)]
            ids = {i.id for run in runs for i in self.result(run).items if any(fits(i, p.where) for p in own)}
            name = f"{shlex.join([dataset, *shared])} ({len(ids)} item{'s' * (len(ids) != 1)})"
            names.append(name + (f" in place of '{entry}'" if self.data[entry].substitute else ""))
        return list(dict.fromkeys(names))

    def pick(self, *inner: Selection) -> Pick:
        name = next((level.data for level in reversed(inner) if level.data), next(iter(self.data)))
        if name not in self.data:
            raise unknown("data entry", name, self.data)
        choice = self.data[name].choice
        outer = (self.experiment, choice or Choice())
        levels = (*outer, *inner)
        metric = next((level.metric for level in reversed(levels) if level.metric), self.task.headline)
        if metric not in self.task.metrics:
            raise unknown("metric", metric, self.task.metrics)
        if choice is None:
            return Pick(metric, name, absent=f"there is no data for '{name}'")
        runs = [self._resolve(words) for words in _pooled_words((*outer, self._user, *inner))]
        if reason := next((run for run in runs if isinstance(run, str)), None):
            return Pick(metric, name, absent=reason)
        configs = {_key(run): run for run in runs if isinstance(run, RunConfig)}
        return Pick(
            metric, name, list(configs.values()), {k: v for level in levels for k, v in level.where.items()}
        )

    def result(self, run: RunConfig) -> Result:
        return self.results[_key(run)]

    def items(self, pick: Pick) -> list[ItemResult]:
        return [item for run in pick.configs for item in self.result(run).items if fits(item, pick.where)]

    def _resolve(self, words: dict[str, str]) -> RunConfig | str:
        """A run's config, or why it cannot run here. A mistake in the words is an error."""
        key = json.dumps(words, sort_keys=True)
        if key not in self._resolved:
            self._resolved[key] = _why_unavailable(words) or self._runnable(run_config.resolve(words))
        return self._resolved[key]

    def _runnable(self, run: RunConfig) -> RunConfig | str:
        run.method.build()
        try:
            run.check_pairing()
            for data in filter(None, (run.dataset, run.train)):
                if (key := json.dumps(data.as_json())) not in self._listed:  # Listing can take seconds.
                    data.build().items()
                    self._listed.add(key)
        except InputError as error:
            return str(error)
        return run

    def _choose_data(self, wanted: str | None) -> dict[str, DataUsed]:
        sources = dict(self.experiment.sources)
        if wanted is not None:
            sources = {
                name: Data(
                    paper=data.paper, choices=[c for c in data.choices if c.run.get("dataset") == wanted]
                )
                for name, data in sources.items()
            }
            if not any(data.choices for data in sources.values()):
                first = next(iter(sources))
                differs = "Chosen on the command line: the experiment does not say how it differs."
                choice = Choice.model_construct(run={"dataset": wanted}, differs=differs)
                sources[first] = Data(paper=sources[first].paper, choices=[choice])
        used = {name: self._first_present(name, data) for name, data in sources.items()}
        if not any(data.choice for data in used.values()):
            reasons = dict.fromkeys(reason for data in used.values() for reason in data.passed_over)
            raise InputError(f"None of the experiment's data is present. {' '.join(reasons)}")
        return used

    def _first_present(self, name: str, data: Data) -> DataUsed:
        passed_over: list[str] = []
        for choice in data.choices:
            words = _merge([self.experiment.run, choice.run, self._user.run])
            entry = registry.find("dataset", words.get("dataset", "demo"), self.task.name)
            fields = {key: value for key, value in words.items() if key.startswith("dataset.")}
            try:
                if any(
                    fits(item, choice.where)
                    for item in run_config.resolve_dataset(entry, fields).build().items()
                ):
                    named = choice.model_copy(update={"run": {"dataset": entry.name} | choice.run})
                    return DataUsed(
                        data.paper, named, passed_over, self._substitute(name, choice, entry.name)
                    )
                passed_over.append(f"{entry.name}: it has no item that fits {dict(choice.where)}.")
            except InputError as error:
                passed_over.append(f"{entry.name}: {error}")
        return DataUsed(data.paper, None, passed_over)

    def _substitute(self, name: str, choice: Choice, dataset: str) -> str | None:
        """The demo as a fallback, a dataset that the entry does not list, or other items than it asks for."""
        listed = self.experiment.sources[name].choices
        if choice not in listed or (dataset == "demo" and choice != listed[0]):
            return dataset
        asked = _merge([self.experiment.run, choice.run])
        changed = [
            f"{key}={value}"
            for key, value in self._user.run.items()
            if key.startswith("dataset.") and key != "dataset.root" and asked.get(key, value) != value
        ]
        return shlex.join([dataset, *changed]) if changed else None


def fits(item: Item | ItemResult, where: Where) -> bool:
    return all(
        tag_text(item, tag) in ([wanted] if isinstance(wanted, str) else wanted)
        for tag, wanted in where.items()
    )


def tag_text(item: Item | ItemResult, tag: str) -> str | None:
    value = item.id if tag == "id" else item.tags.get(tag)
    return value if value is None or isinstance(value, str) else f"{value:g}"


def _pooled_words(levels: Sequence[Selection]) -> list[dict[str, str]]:
    """One run for each entry of the innermost `over`. A level within it may still fix the pooled key."""
    depth = max((index for index, level in enumerate(levels) if level.over), default=0)
    words = [level.run for level in levels]
    return [
        _merge([*words[: depth + 1], pooled, *words[depth + 1 :]]) for pooled in levels[depth].over or [{}]
    ]


def _merge(levels: Iterable[Mapping[str, str]]) -> dict[str, str]:
    words: dict[str, str] = {}
    for level in levels:
        changed = [group for group, name in level.items() if words.get(group, name) != name]
        words = {key: value for key, value in words.items() if key.partition(".")[0] not in changed} | dict(
            level
        )
    return words


def _task_name(experiment: Experiment) -> str:
    claimed = [level for claim in experiment.claims for level in (claim, claim.score, *claim.rivals)]
    levels = (experiment, *(level for nesting in experiment.nestings() for level in nesting), *claimed)
    method = next((level.run["method"] for level in levels if "method" in level.run), None)
    if method is None:
        raise InputError("The experiment names no method. Add a line such as `run: method=hpss_tuning`.")
    return registry.find("method", method).task


def _why_unavailable(words: Mapping[str, str]) -> str | None:
    if "method" not in words:
        raise InputError(f"A run of the experiment names no method: {dict(words)}")
    reason = registry.find("method", words["method"]).why_unavailable()
    return reason and f"{words['method']} is unavailable: {reason}"


def _config_keys(run: RunConfig) -> list[str]:
    return [
        key
        for key in results.flatten(run.as_json())
        if key.partition(".")[0] not in INCIDENTAL_KEYS and not key.endswith(".name")
    ]


def _data_words(run: RunConfig) -> list[str]:
    words = run.overrides.items()
    return [f"{k.removeprefix('dataset.')}={v}" for k, v in words if k.startswith("dataset.") or k == "limit"]


def _key(run: RunConfig) -> str:
    """Equal for configs that differ only in how they were spelt."""
    return json.dumps(run.as_json(), sort_keys=True)
