"""A run from top to bottom: plan the folds, load, prepare, fit, predict, pool, save and log."""

import contextlib
import copy
import dataclasses
import functools
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.config.instances import InstanceEntry
from bench.config.run_config import RunConfig
from bench.config.tasks import get_task
from bench.data import Dataset, Example, Fold, Item, Method
from bench.errors import InputError
from bench.executors import Executor, Failure, InlineExecutor, Job
from bench.journal import Journal, journalled, muted
from bench.media.audio import recordings_in
from bench.models.state import Files
from bench.paths import explaining_full_disk, scratch_folder
from bench.results import Result
from bench.running import stages
from bench.running.dispatch import Dispatcher, from_cache
from bench.running.drawing import worst_pictures
from bench.running.folds import folds_around_failures, plan_folds, require_training_items, tested_items
from bench.running.item_run import ItemRun
from bench.running.leaks import describe_kept_out, without_copies
from bench.running.pooling import pool
from bench.running.provenance import code_versions, task_entries
from bench.running.saving import save_result
from bench.running.seen import describe_seen, mark_seen
from bench.running.tracker import Tracker
from bench.tasks.base import AnyTask


class Evaluation(Protocol):
    """A `Run`, or a procedure made of many."""

    task: AnyTask

    def evaluate(self) -> tuple[Result, list[ItemRun]]: ...


def run_all(
    configs: Sequence[RunConfig],
    *,
    sweep_id: str | None = None,
    save: bool = True,
    start: Callable[[RunConfig, Executor], Evaluation] | None = None,
) -> Iterator[Result]:
    """Run each config with the same workers. Without `save`, no folder is written and nothing is logged."""
    for config in configs:
        config.check_pairing()
    with contextlib.ExitStack() as stack:
        is_tracked = save and any(config.settings.tracking for config in configs)
        tracker = stack.enter_context(Tracker()) if is_tracked else None
        executors: dict[str, Executor] = {}
        for config in configs:
            key = repr(config.executor)
            if key not in executors:
                executors[key] = stack.enter_context(contextlib.closing(config.executor.build()))
            with explaining_full_disk():
                run = (start or Run)(config, executors[key])
                result, items = run.evaluate()
                result.sweep_id = sweep_id
                if save:
                    workers = Dispatcher(executors[key], config.settings.jobs, is_quiet=True)
                    save_result(run.task, result, items, worst_pictures(run.task, items, workers))
            if tracker and config.settings.tracking:
                tracker.log(result)
            yield result


class Run:
    """One config. Each step asks the cache first, and the workers for the rest."""

    def __init__(self, config: RunConfig, executor: Executor, *, is_quiet: bool = False) -> None:
        self.config, self.task = config, get_task(config.task)
        self.method: Method = config.method.build()
        self.needs_fitting = is_fitted(self.method) and not config.model
        self.journal = Journal()
        """Notes on the run as a whole, and the CPU time of fitting."""
        self.workers = Dispatcher(
            executor, config.settings.jobs, is_quiet=is_quiet, timeout=config.settings.timeout
        )
        entry = config.method.entry
        self._method_source = (
            entry.token if isinstance(entry, InstanceEntry) else source_digest(type(self.method).__module__)
        )

    def evaluate(self) -> tuple[Result, list[ItemRun]]:
        """The result, and the items that it was pooled from."""
        start, config = time.perf_counter(), self.config
        dataset, train = self._datasets
        with journalled() as planning:
            tested, loaded = self.loaded_folds()
        folds = self.predict(loaded)
        with journalled() as replanning:
            plan = [] if train else folds_around_failures(folds, dataset, config.settings)
        if plan:
            folds = self.predict(self.load_folds(plan, dataset, None))
        by_id = {run.item.id: run for fold in folds for run in fold.test}
        items = [by_id[item.id] for item in tested]
        kept_out = sum((fold.kept_out for fold in folds), Counter[str]())
        leaks = Journal(notes=[describe_kept_out(kept_out)] if kept_out else [])
        seen: Counter[str] = Counter()
        if config.model:
            items, seen = mark_seen(items, config.dataset, config.model.trained_on, self.workers)
            leaks.notes += [describe_seen(seen, len(items))] if seen else []
        description = config.description()
        description["about"]["method"] |= {"fitted": True} if self.needs_fitting or config.model else {}
        result = pool(
            self.task,
            items,
            **description,
            versions=self.versions(),
            timings={
                "wall_seconds": time.perf_counter() - start,
                "load_cpu_seconds": _once_a_song(loaded, lambda run: run.journal.cpu_seconds),
                "fit_cpu_seconds": self.journal.cpu_seconds,
                "predict_cpu_seconds": _once_a_song([Fold([], items)], lambda run: run.cpu_seconds or 0),
            },
            notes=leaks.add(planning).add(self.journal).add(replanning).lines(),
            kept_out=dict(kept_out),
            seen_in_training=dict(seen),
        )
        return result, items

    def loaded_folds(self) -> tuple[Sequence[Item], list[Fold[ItemRun]]]:
        """The items to test, in order, and the folds that hold them."""
        dataset, train = self._datasets
        tested = tested_items(dataset, self.config.settings.limit)
        return tested, self._plan_and_load(tested, dataset, train)

    @functools.cached_property
    def _datasets(self) -> tuple[Dataset, Dataset | None]:
        train = self.config.train
        return self.config.dataset.build(), train.build() if train and self.needs_fitting else None

    def _plan_and_load(
        self, tested: Sequence[Item], dataset: Dataset, train: Dataset | None
    ) -> list[Fold[ItemRun]]:
        if not self.needs_fitting:
            return [Fold([], self.load(dataset, tested))]
        plan = partial(plan_folds, tested, dataset, train, self.config.settings)
        folds = self.load_folds(plan(), dataset, train)
        if train and len(folds) == 1 and folds[0].kept_out["recording"] > len(folds[0].train):
            folds = self.load_folds(plan(split=True), dataset, train)  # It is mostly the test's own songs.
        require_training_items(folds)
        return folds

    def load_folds(
        self, plan: Sequence[Fold[Item]], dataset: Dataset, train: Dataset | None
    ) -> list[Fold[ItemRun]]:
        """Load the folds' items, and take the copies of each fold's test audio out of its training set."""
        tests, trains = [i for fold in plan for i in fold.test], [i for fold in plan for i in fold.train]
        loaded = self.load(dataset, tests + trains * (train is None))
        runs = iter(loaded + (self.load(train, trains) if train else []))
        tested = [[next(runs) for _ in fold.test] for fold in plan]
        folds = [
            Fold([next(runs) for _ in f.train], test, f.kept_out)
            for f, test in zip(plan, tested, strict=True)
        ]
        with muted():
            return (
                folds
                if (train or dataset).trains_on_all
                else [without_copies(f, self.workers) for f in folds]
            )

    def load(self, dataset: Dataset, items: Sequence[Item]) -> list[ItemRun]:
        """Load each item once, however often it is listed."""
        keys = [repr(item) for item in items]
        runs = {key: ItemRun(item) for key, item in zip(keys, items, strict=True)}
        # Only a loader that has come through these items before is trusted in this process.
        seen = digest(source_digest(type(dataset).__module__), repr(dataset), list(runs))
        dispatch = self.workers.recall_or_map if cache.has("loads", seen) else self.workers.map
        with muted():
            outcomes = dispatch([partial(stages.load, dataset, run) for run in runs.values()], "Loading")
        if not any(isinstance(outcome, Failure) for outcome in outcomes):
            cache.store("loads", seen, None, Journal())
        loaded = {key: run.after(outcome) for (key, run), outcome in zip(runs.items(), outcomes, strict=True)}
        return [loaded[key] for key in keys]

    def predict(self, folds: Sequence[Fold[ItemRun]]) -> list[Fold[ItemRun]]:
        """Fit one model a fold, and predict and score the fold's test items."""
        with scratch_folder() as scratch:
            done = [self._recall(fold, scratch) for fold in folds]
            todo = [index for index, fold in enumerate(done) if any(r.awaits_prediction for r in fold.test)]
            for index, fold in zip(todo, self._fit([folds[index] for index in todo], scratch), strict=True):
                done[index] = fold
            jobs = [self._predict_job(fold, scratch) for fold in done]
            waiting = [
                (job, run)
                for job, f in zip(jobs, done, strict=True)
                for run in f.test
                if run.awaits_prediction
            ]
            # Longest first, so that no worker is left alone with a long item at the end.
            waiting.sort(key=lambda pair: -(pair[1].audio_seconds or 0))
            outcomes = self.workers.map([partial(job, run) for job, run in waiting], "Predicting")
        predicted = {
            run.item.id: run.after(outcome) for (_, run), outcome in zip(waiting, outcomes, strict=True)
        }
        for fold in done:
            self._account_for_fit(fold)
        return [replace(fold, test=[predicted.get(run.item.id, run) for run in fold.test]) for fold in done]

    def fitted(self, train: Sequence[ItemRun]) -> Any:
        """A copy of the method, fitted in this process or restored from the cache."""
        (fold,) = self._prepare([Fold(train, [])])
        with scratch_folder() as scratch:
            self._fit_job(fold, scratch)()
            return stages.fitted_copy(self._model_key(fold), scratch)

    def fitted_state(self, train: Sequence[ItemRun]) -> tuple[Files, list[ItemRun]]:
        """The files of the fitted method, and the training items that did not fail."""
        (fold,) = self._prepare([Fold(train, [])])
        key, seed = self._model_key(fold), self.config.settings.seed
        job = partial(stages.fit_to_files, copy.deepcopy(self.method), _examples(fold), key, seed)
        (files,) = self._file_workers.map_untimed([job], "Fitting")
        if isinstance(files, Failure):
            raise InputError(f"Fitting failed: {files.message}" if files.trace else files.message)
        self._account_for_fit(fold)
        return files, [run for run in fold.train if not run.failure]

    @property
    def _file_workers(self) -> Dispatcher:
        """A model file names classes, and those of a notebook can be found by name only in its process."""
        is_object = isinstance(self.config.method.entry, InstanceEntry)
        return Dispatcher(InlineExecutor(), 1) if is_object else self.workers

    def _recall(self, fold: Fold[ItemRun], scratch: Path) -> Fold[ItemRun]:
        job = self._predict_job(fold, scratch)
        return replace(fold, test=[r if r.failure else from_cache(partial(job, r)) or r for r in fold.test])

    def _fit(self, folds: Sequence[Fold[ItemRun]], scratch: Path) -> Iterator[Fold[ItemRun]]:
        """Leave each fold's model in `scratch`. Where fitting fails, so do the items that needed it."""
        folds = self._prepare(folds)
        label = "Fitting" if self.needs_fitting else "Starting"
        workers = self._file_workers if self.config.model else self.workers
        failures = workers.map_untimed([self._fit_job(fold, scratch) for fold in folds], label)
        for fold, failure in zip(folds, failures, strict=True):
            if failure and self.config.model:
                raise InputError(failure.message)
            fold = self._recall(fold, scratch)  # Its key has changed if a training item failed.
            if failure:
                failure = Failure(f"fitting failed: {failure.message}", failure.trace)
                fold = replace(fold, test=[r.after(failure) if r.awaits_prediction else r for r in fold.test])
            yield fold

    def _prepare(self, folds: Sequence[Fold[ItemRun]]) -> list[Fold[ItemRun]]:
        """Compute the training items' features in parallel, and mark those that fail."""
        if not hasattr(self.method, "prepare"):
            return list(folds)
        unfitted = [fold for fold in folds if not cache.has("models", self._model_key(fold))]
        inputs = {run.input_digest: run.input for fold in unfitted for run in fold.train if not run.failure}
        jobs = [partial(stages.prepare, self.method, given) for given in inputs.values()]
        failures = dict(zip(inputs, self.workers.map(jobs, "Preparing"), strict=True))
        return [
            replace(f, train=[r.after(failures.get(r.input_digest) or r) for r in f.train]) for f in folds
        ]

    def _fit_job(self, fold: Fold[ItemRun], scratch: Path) -> Job:
        method, key = copy.deepcopy(self.method), self._model_key(fold)
        if self.config.settings.model:
            return partial(stages.load_model, method, self.config.settings.model, key, scratch)
        try:
            examples = _examples(fold) if self.needs_fitting else []
        except InputError as error:
            return partial(_refuse, str(error))
        return partial(stages.fit, method, examples, key, scratch, self.config.settings.seed)

    def _predict_job(self, fold: Fold[ItemRun], scratch: Path) -> partial[ItemRun]:
        return partial(stages.predict, self.task, self._model_key(fold), scratch, self.config.settings.seed)

    def _model_key(self, fold: Fold[ItemRun]) -> str:
        """Hashes the method's code, its config and its training data."""
        training = [run.fingerprint for run in fold.train if not run.failure]
        return digest(self.method_digest, self.config.settings.seed, self._model_digest or training)

    @functools.cached_property
    def _model_digest(self) -> str | None:
        return digest(self.config.settings.model) if self.config.model else None

    @functools.cached_property
    def method_digest(self) -> str:
        """A path stands for its content, unless its field is marked `compare=False`."""
        if isinstance(self.config.method.entry, InstanceEntry):
            return digest(self._method_source, self.config.method.as_json())
        places = {f.name for f in dataclasses.fields(self.config.method.entry.load_class()) if not f.compare}
        params = {k: str(v) if k in places else v for k, v in self.config.method.params.items()}
        outside = self.method.depends_on() if hasattr(self.method, "depends_on") else None
        return digest(type(self.method).__qualname__, self._method_source, params, outside)

    def versions(self) -> dict[str, str]:
        entries = [
            (role, c.entry) for role in ("method", "dataset", "train") if (c := getattr(self.config, role))
        ]
        versions = code_versions([*entries, *task_entries(self.task)])
        versions |= self.method.versions() if callable(getattr(self.method, "versions", None)) else {}
        sources = {"method_source": self._method_source, "model_source": self._model_digest}
        return versions | {name: source[:12] for name, source in sources.items() if source}

    def _account_for_fit(self, fold: Fold[ItemRun]) -> None:
        left_out = [f"not trained on {r.item.id}: {r.failure.message}" for r in fold.train if r.failure]
        self.journal.add(Journal(notes=left_out))
        with journalled() as fitting, contextlib.suppress(cache.CacheMiss):
            cache.recall("fits", self._model_key(fold))
        self.journal.add(fitting, "in training: ")


def is_fitted(method: Method) -> bool:
    """Whether it learns from examples. One that ships a model may be configured not to."""
    return hasattr(method, "fit") and bool(getattr(method, "needs_fitting", True))


def _once_a_song(folds: Sequence[Fold[ItemRun]], cost: Callable[[ItemRun], float]) -> float:
    """The items' cost. A song's cached stages count in every pair that has it, and were computed once."""
    runs = {id(run): run for fold in folds for run in (*fold.train, *fold.test)}.values()
    songs = [song for run in runs for song in list(recordings_in(run.input)) or run.item.units]
    return sum(map(cost, runs)) * len(set(songs)) / max(len(songs), 1)


def _examples(fold: Fold[ItemRun]) -> list[Example[Any, Any]]:
    if examples := [Example(run.input, run.reference) for run in fold.train if not run.failure]:
        return examples
    reason = next((run.failure.message for run in fold.train if run.failure), "none")
    raise InputError(f"every training item failed, so add some or use train=demo. The first: {reason}")


def _refuse(reason: str) -> None:
    raise InputError(reason)
