"""Turns an experiment's selections into runs and then into scored items."""

import json
import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from bench import results
from bench.config import registry
from bench.config.building import build_method
from bench.config.resolving import resolve_words
from bench.config.tasks import get_task
from bench.errors import InputError, unknown
from bench.reproduction.data_choice import choose_data
from bench.reproduction.experiment import Choice, Claim, Experiment, Selection
from bench.reproduction.selections import Where, fits, pooled_words
from bench.results import ItemResult, Result
from bench.running.readiness import Readiness
from bench.running.runner import run_all
from bench.spec.run_spec import RunSpec, says_how_to_run
from bench.spec.values import flatten


@dataclass(frozen=True)
class Pick:
    """A resolved selection."""

    metric: str
    data: str
    """The name of its entry in the experiment's `data`."""
    specs: Sequence[RunSpec] = ()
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
        self._resolved: dict[str, RunSpec | str] = {}
        self._readiness = Readiness()
        self.data = choose_data(experiment, self.task.name, overrides)
        picks = [self.pick(*levels) for levels in experiment.nestings()]
        for claim in experiment.claims:
            if not self.why_untested(claim):
                settings = [{}, *(words for values in claim.vary.values() for words in values)]
                picks += [pick for words in settings for pick in self.sides(claim, words)]
        self.specs = {_key(run): run for pick in picks for run in pick.specs}
        self.not_run = list(dict.fromkeys(run for run in self._resolved.values() if isinstance(run, str)))

    def run(self) -> Iterator[Result]:
        finished = run_all(list(self.specs.values()), sweep_id=results.new_id()) if self.specs else []
        for result, key in zip(finished, self.specs, strict=True):
            self.results[key] = result
            yield result

    def sides(self, claim: Claim, words: Mapping[str, str]) -> list[Pick]:
        """The claim's score, then its rivals. Each of `words` changes the sides that have its key."""
        sides = [claim.score, *claim.rivals]
        picks = [self.pick(claim, side) for side in sides]
        keys = [{key for run in pick.specs for key in _config_keys(run)} for pick in picks]
        if all(keys) and (strays := [key for key in words if not any(key in own for own in keys)]):
            raise unknown("config key to vary", strays[0], set().union(*keys))
        varied = [Selection.model_construct(run={k: words[k] for k in words if k in own}) for own in keys]
        return [self.pick(claim, side, change) for side, change in zip(sides, varied, strict=True)]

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
        picks, names = [pick for pick in picks if pick.specs], []
        for entry, dataset in dict.fromkeys((p.data, run.dataset.name) for p in picks for run in p.specs):
            own = [p for p in picks if p.data == entry and any(r.dataset.name == dataset for r in p.specs)]
            runs = [run for pick in own for run in pick.specs if run.dataset.name == dataset]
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
        runs = [self._resolve(words) for words in pooled_words((*outer, self._user, *inner))]
        if reason := next((run for run in runs if isinstance(run, str)), None):
            return Pick(metric, name, absent=reason)
        specs = {_key(run): run for run in runs if isinstance(run, RunSpec)}
        return Pick(
            metric, name, list(specs.values()), {k: v for level in levels for k, v in level.where.items()}
        )

    def result(self, run: RunSpec) -> Result:
        return self.results[_key(run)]

    def items(self, pick: Pick) -> list[ItemResult]:
        return [item for run in pick.specs for item in self.result(run).items if fits(item, pick.where)]

    def _resolve(self, words: dict[str, str]) -> RunSpec | str:
        """A run's config, or why it cannot run here. A mistake in the words is an error."""
        key = json.dumps(words, sort_keys=True)
        if key not in self._resolved:
            self._resolved[key] = _why_unavailable(words) or self._runnable(resolve_words(words))
        return self._resolved[key]

    def _runnable(self, run: RunSpec) -> RunSpec | str:
        build_method(run)
        return self._readiness.why_not(run) or run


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


def _config_keys(run: RunSpec) -> list[str]:
    return [key for key in flatten(run.config()) if not says_how_to_run(key) and not key.endswith(".name")]


def _data_words(run: RunSpec) -> list[str]:
    words = run.words().items()
    return [f"{k.removeprefix('dataset.')}={v}" for k, v in words if k.startswith("dataset.") or k == "limit"]


def _key(run: RunSpec) -> str:
    """Equal for specs that differ only in how they were spelt."""
    return json.dumps(run.config(), sort_keys=True)
