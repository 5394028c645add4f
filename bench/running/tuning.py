"""Nested cross-validation: each fold's settings are chosen without its test items."""

import math
import shlex
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from bench import results
from bench.config import registry, run_config
from bench.config.instances import InstanceEntry
from bench.config.model_use import model_facts
from bench.config.overrides import split_overrides
from bench.config.run_config import RunConfig
from bench.config.sweeps import expand
from bench.display.console import say
from bench.errors import InputError, unknown
from bench.executors import Executor
from bench.journal import journalled
from bench.results import Result
from bench.running.item_run import ItemRun
from bench.running.nested_folds import NestedFold, nest
from bench.running.pooling import item_results, pool, pooled_means
from bench.running.runner import Run, run_all
from bench.running.search import Choice, Space, read_space, searched_words


def tune_all(
    words: Sequence[str],
    method: InstanceEntry | None = None,
    fixed: Mapping[str, str] | None = None,
    *,
    trials: int | None = None,
    metric: str | None = None,
) -> Iterator[Result]:
    """One result for each value of the keys that are not the method's, such as `seed=0,1,2`."""
    swept = split_overrides(words)
    overrides = run_config.with_choices_resolved({**(fixed or {}), **swept})
    if model_facts(overrides):
        raise InputError("model= is already fitted, so its settings cannot be tuned. Give method= instead.")
    if "," in (name := overrides.get("method", "")) or name.startswith("glob("):
        raise InputError(f"method={name} lists several methods. Tune one at a time.")
    entry = method or registry.find("method", name or run_config.DEFAULT_CHOICES["method"])
    hints = run_config.hints_by_key({"method": entry})
    space = read_space(searched_words(swept, hints), hints, trials)
    others = [f"{key}={text}" for key, text in swept.items() if key not in space.typed]
    configs = expand(others, method, {**(fixed or {}), **space.corners()[0]})
    for corner in space.corners():
        run_config.resolve({**configs[0].overrides, **corner}, method).check_pairing()
    sweep_id = results.new_id() if len(configs) > 1 else None
    return run_all(configs, sweep_id=sweep_id, start=partial(Tuning, space, metric, method))


@dataclass(frozen=True)
class _Decision:
    fold: NestedFold
    choice: Choice
    validation_score: float
    tried: list[tuple[Choice, float | None]]


class Tuning:
    """Stands in for a `Run`. A candidate is an ordinary run, so it shares the cache with `bench run`."""

    def __init__(
        self,
        space: Space,
        metric: str | None,
        method: InstanceEntry | None,
        config: RunConfig,
        executor: Executor,
    ) -> None:
        self._space, self._metric, self._asked_metric, self._method = space, metric, metric, method
        self._config, self._executor = config, executor
        self._configs: dict[str, RunConfig] = {}
        # A setting may decide whether the method is fitted, and the folds must serve those that are.
        corners = [Run(self._resolved(corner), executor) for corner in space.corners()]
        self._planner = max(corners, key=lambda run: run.needs_fitting)
        self.task = self._planner.task

    def evaluate(self) -> tuple[Result, list[ItemRun]]:
        start, config = time.perf_counter(), self._config
        dataset = config.dataset.build()
        folds = self._planner.loaded_folds()[1]
        is_library = (config.train or config.dataset).build().trains_on_all
        with journalled() as journal:
            nested = nest(folds, dataset, config.settings, self._planner.workers, is_library=is_library)
        decisions = [self._choose(fold, f"{n} of {len(nested)}") for n, fold in enumerate(nested, 1)]
        # Only now are test items scored, and the sweep's best changes no choice.
        candidates, by_id, used = [], dict[str, ItemRun](), []
        for choice in _distinct([choice for decision in decisions for choice, _ in decision.tried]):
            say(f"Testing {_words(choice)}")
            result, runs = self._run(choice).evaluate()
            candidates.append((choice, result.metrics.get(self._metric or "")))
            wanted = {run.item.id for d in decisions if d.choice == choice for run in d.fold.test}
            by_id |= {run.item.id: run for run in runs if run.item.id in wanted}
            used += [result] * bool(wanted)
        items = [by_id[item.id] for item in used[0].items]
        own_notes = (text for result in used for text in result.notes if not text.endswith(" items)"))
        tuned = pool(
            self.task,
            items,
            **self._description(),
            versions=used[0].versions,
            timings={
                "wall_seconds": time.perf_counter() - start,
                "fit_cpu_seconds": sum(result.timings["fit_cpu_seconds"] for result in used) / len(used),
            },
            notes=list(dict.fromkeys([*journal.lines(), *own_notes])),
            kept_out=used[0].kept_out,
        )
        tuned.tuning = self._account(tuned, decisions, candidates, by_id)
        return tuned, items

    def _run(self, choice: Choice) -> Run:
        return Run(self._resolved(choice), self._executor, is_quiet=True)

    def _resolved(self, choice: Choice) -> RunConfig:
        if (words := _words(choice)) not in self._configs:
            self._configs[words] = run_config.resolve({**self._config.overrides, **choice}, self._method)
        return self._configs[words]

    def _choose(self, fold: NestedFold, place: str) -> _Decision:
        scores: dict[str, tuple[Choice, float | None]] = {}
        failures: list[str] = []

        def merit(choice: Choice) -> float:
            if (words := _words(choice)) not in scores:
                runs = [run for inner in self._run(choice).predict(fold.inner) for run in inner.test]
                failures.extend(run.failure.message for run in runs if run.failure)
                score = self._score(runs) if any(run.scores for run in runs) else None
                scores[words] = choice, score
                say(
                    f"Fold {place}: {words}: "
                    + ("no score" if score is None else f"{score:.4f} in validation")
                )
            return self._merit(scores[words][1])

        choice = self._space.search(merit, self._config.settings.seed)
        if (score := scores[_words(choice)][1]) is None:
            cause = f"The first failure: {failures[0]}" if failures else "Check the references."
            raise InputError(f"No setting could be scored in fold {place}. {cause}")
        return _Decision(fold, choice, score, list(scores.values()))

    def _score(self, runs: Sequence[ItemRun]) -> float | None:
        means = pooled_means(self.task, item_results(self.task, runs))
        self._metric = self._metric or self.task.headline_of(means)
        if self._metric not in (*means, *self.task.metrics) and self._asked_metric:
            raise unknown("metric", self._metric, (*means, *self.task.metrics))
        if self.task.metric(self._metric).higher_is_better is None:
            raise InputError(f"{self._metric} is neither good nor bad, so it cannot choose a setting.")
        return means.get(self._metric)

    def _merit(self, score: float | None) -> float:
        if score is None:
            return -math.inf
        return score if self.task.metric(self._metric or "").higher_is_better else -score

    def _description(self) -> dict[str, Any]:
        """The searched keys stand in the config and the command as they were typed."""
        description, typed = self._config.description(), dict(self._space.typed)
        for key, text in typed.items():
            *outer, name = key.split(".", 2)
            branch = description["config"]
            for part in outer:
                branch = branch[part]
            branch[name] = text
        options = {"trials": self._space.trials, "metric": self._asked_metric}
        options = {key: value for key, value in options.items() if value}
        given = split_overrides(shlex.split(description["command"])[2:]) | typed | options
        command = shlex.join(["bench", "tune", *(f"{key}={value}" for key, value in given.items())])
        return description | {"command": command, "config": description["config"] | options}

    def _account(
        self,
        tuned: Result,
        decisions: Sequence[_Decision],
        candidates: Sequence[tuple[Choice, float | None]],
        by_id: Mapping[str, ItemRun],
    ) -> dict[str, Any]:
        def values(choice: Choice) -> dict[str, Any]:
            flat = results.flatten(self._resolved(choice).as_json())
            return {key: flat.get(key, text) for key, text in choice.items()}

        best, best_score = max(candidates, key=lambda pair: self._merit(pair[1]))
        score = tuned.metrics.get(self._metric or "")
        gap = None if score is None or best_score is None else self._merit(best_score) - self._merit(score)
        folds = [
            {
                "choice": values(d.choice),
                "validation_score": d.validation_score,
                "test_score": self._score([by_id[run.item.id] for run in d.fold.test]),
                "test_items": [run.item.id for run in d.fold.test],
                "validation_items": [run.item.id for inner in d.fold.inner for run in inner.test],
                "tried": [{"choice": values(choice), "score": value} for choice, value in d.tried],
            }
            for d in decisions
        ]
        return {
            "metric": self._metric,
            "space": dict(self._space.typed),
            "score": score,
            "folds": folds,
            "sweep": [{"choice": values(choice), "score": value} for choice, value in candidates],
            "sweep_best": {"choice": values(best), "score": best_score},
            "gap": gap,
        }


def _words(choice: Choice) -> str:
    return " ".join(f"{key}={text}" for key, text in choice.items())


def _distinct(choices: Sequence[Choice]) -> list[Choice]:
    return list({_words(choice): choice for choice in choices}.values())
