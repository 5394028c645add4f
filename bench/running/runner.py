"""A run from top to bottom: plan the folds, load, prepare, fit, predict, pool, save and log."""

import contextlib
import copy
import tempfile
import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.config.run_config import RunConfig
from bench.data import Dataset, Example, Fold, Item, Method
from bench.errors import InputError
from bench.executors import Executor, Failure, Job
from bench.journal import Journal, journalled
from bench.paths import cache_folder, explaining_full_disk
from bench.results import Result
from bench.running import stages
from bench.running.dispatch import Dispatcher, from_cache
from bench.running.folds import folds_around_failures, plan_folds, tested_items
from bench.running.item_run import ItemRun
from bench.running.pooling import pool
from bench.running.saving import save_result
from bench.running.tracker import Tracker
from bench.tasks import get_task


def run_all(
    configs: Sequence[RunConfig], *, sweep_id: str | None = None, save: bool = True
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
                result, items = Run(config, executors[key]).evaluate()
                result.sweep_id = sweep_id
                if save:
                    save_result(get_task(config.task), result, items)
            if tracker and config.settings.tracking:
                tracker.log(result)
            yield result


class Run:
    """One config. Each step asks the cache first, and the workers for the rest."""

    def __init__(self, config: RunConfig, executor: Executor) -> None:
        self.config = config
        self.method: Method = config.method.build()
        self.needs_fitting = hasattr(self.method, "fit")
        self.journal = Journal()
        """Notes on the run as a whole, and the CPU time of fitting."""
        self._workers = Dispatcher(executor, config.settings.jobs)
        self._method_source = source_digest(type(self.method).__module__)

    def evaluate(self) -> tuple[Result, list[ItemRun]]:
        """The result, and the items that it was pooled from."""
        start, config = time.perf_counter(), self.config
        dataset = config.dataset.build()
        train = config.train.build() if config.train and self.needs_fitting else None
        with journalled() as planning:
            tested = tested_items(dataset, config.settings)
            plan = (
                plan_folds(tested, dataset, train, config.settings)
                if self.needs_fitting
                else [Fold([], tested)]
            )
        folds = self.predict(self.load_folds(plan, dataset, train))
        with journalled() as replanning:
            plan = [] if train else folds_around_failures(folds, dataset, config.settings)
        if plan:
            folds = self.predict(self.load_folds(plan, dataset, None))
        by_id = {run.item.id: run for fold in folds for run in fold.test}
        items = [by_id[item.id] for item in tested]
        result = pool(
            get_task(config.task),
            items,
            **config.description(),
            versions={"method_source": self._method_source[:12]},
            timings={
                "wall_seconds": time.perf_counter() - start,
                "fit_cpu_seconds": self.journal.cpu_seconds,
            },
            notes=planning.add(self.journal).add(replanning).lines(),
        )
        return result, items

    def load_folds(
        self, plan: Sequence[Fold[Item]], dataset: Dataset, train: Dataset | None
    ) -> list[Fold[ItemRun]]:
        tests, trains = [i for f in plan for i in f.test], [i for f in plan for i in f.train]
        runs = iter(
            self.load(dataset, tests) + self.load(train, trains)
            if train
            else self.load(dataset, tests + trains)
        )
        tested = [[next(runs) for _ in fold.test] for fold in plan]
        return [Fold([next(runs) for _ in fold.train], test) for fold, test in zip(plan, tested, strict=True)]

    def load(self, dataset: Dataset, items: Sequence[Item]) -> list[ItemRun]:
        """Load each item once, however often it is listed."""
        keys = [repr(item) for item in items]
        runs = {key: ItemRun(item) for key, item in zip(keys, items, strict=True)}
        jobs = {key: partial(stages.load, dataset, run) for key, run in runs.items()}
        # Only a loader that has come through these items before is trusted in this process.
        seen = digest(source_digest(type(dataset).__module__), repr(dataset), list(runs))
        outcomes = {key: from_cache(job) for key, job in jobs.items()} if cache.has("loads", seen) else {}
        missing = [key for key in jobs if outcomes.get(key) is None]
        outcomes |= zip(missing, self._workers.map([jobs[key] for key in missing], "Loading"), strict=True)
        if not any(isinstance(outcome, Failure) for outcome in outcomes.values()):
            cache.store("loads", seen, None, Journal())
        return [runs[key].after(outcomes[key]) for key in keys]

    def predict(self, folds: Sequence[Fold[ItemRun]]) -> list[Fold[ItemRun]]:
        """Fit one model a fold, and predict and score the fold's test items."""
        with _scratch_folder() as scratch:
            done = [self._recall(fold, scratch) for fold in folds]
            todo = [index for index, fold in enumerate(done) if any(r.awaits_prediction for r in fold.test)]
            prepared = self._prepare([folds[index] for index in todo])
            label = "Fitting" if self.needs_fitting else "Starting"
            fits = self._workers.map([self._fit_job(fold, scratch) for fold in prepared], label)
            tests, waiting = [list(fold.test) for fold in done], []
            for index, fold, failure in zip(todo, prepared, fits, strict=True):
                done[index] = self._recall(fold, scratch)  # Its key has changed if a training item failed.
                tests[index], job = list(done[index].test), self._predict_job(fold, scratch)
                for place, run in enumerate(done[index].test):
                    if run.awaits_prediction and failure:
                        tests[index][place] = run.after(
                            Failure(f"fitting failed: {failure.message}", failure.trace)
                        )
                    elif run.awaits_prediction:
                        waiting.append((run, job, tests[index], place))
            # Longest first, so that no worker is left alone with a long item at the end.
            waiting.sort(key=lambda entry: -(entry[0].audio_seconds or 0))
            outcomes = self._workers.map([partial(job, run) for run, job, *_ in waiting], "Predicting")
        for (run, _, test, place), outcome in zip(waiting, outcomes, strict=True):
            test[place] = run.after(outcome)
        for fold in done:
            self._account_for_fit(fold)
        return [Fold(fold.train, test) for fold, test in zip(done, tests, strict=True)]

    def fitted(self, train: Sequence[ItemRun]) -> Any:
        """A copy of the method, fitted in this process or restored from the cache."""
        (fold,) = self._prepare([Fold(train, [])])
        with _scratch_folder() as scratch:
            self._fit_job(fold, scratch)()
            return stages.fitted_copy(self._model_key(fold), scratch)

    def _recall(self, fold: Fold[ItemRun], scratch: Path) -> Fold[ItemRun]:
        job = self._predict_job(fold, scratch)
        return Fold(
            fold.train, [run if run.failure else from_cache(partial(job, run)) or run for run in fold.test]
        )

    def _prepare(self, folds: Sequence[Fold[ItemRun]]) -> list[Fold[ItemRun]]:
        """Compute the training items' features in parallel, and mark those that fail."""
        if not hasattr(self.method, "prepare"):
            return list(folds)
        unfitted = [fold for fold in folds if not cache.has("models", self._model_key(fold))]
        inputs = {run.input_digest: run.input for fold in unfitted for run in fold.train if not run.failure}
        jobs = [partial(stages.prepare, self.method, given) for given in inputs.values()]
        failures = dict(zip(inputs, self._workers.map(jobs, "Preparing"), strict=True))
        return [Fold([r.after(failures.get(r.input_digest) or r) for r in f.train], f.test) for f in folds]

    def _fit_job(self, fold: Fold[ItemRun], scratch: Path) -> Job:
        examples = [Example(run.input, run.reference) for run in fold.train if not run.failure]
        if self.needs_fitting and not examples:
            return partial(_refuse_to_fit, next(run.failure.message for run in fold.train if run.failure))
        method, seed = copy.deepcopy(self.method), self.config.settings.seed
        return partial(stages.fit, method, examples, self._model_key(fold), scratch, seed)

    def _predict_job(self, fold: Fold[ItemRun], scratch: Path) -> partial[ItemRun]:
        return partial(
            stages.predict, self.config.task, self._model_key(fold), scratch, self.config.settings.seed
        )

    def _model_key(self, fold: Fold[ItemRun]) -> str:
        """Hashes the method's code, its config and its training data."""
        method = (type(self.method).__qualname__, self._method_source, self.config.method.params)
        outside = self.method.depends_on() if hasattr(self.method, "depends_on") else None
        training = [run.fingerprint for run in fold.train if not run.failure]
        return digest(method, outside, self.config.settings.seed, training)

    def _account_for_fit(self, fold: Fold[ItemRun]) -> None:
        left_out = [f"not trained on {r.item.id}: {r.failure.message}" for r in fold.train if r.failure]
        self.journal.add(Journal(notes=left_out))
        with journalled() as fitting, contextlib.suppress(cache.CacheMiss):
            cache.recall("fits", self._model_key(fold))
        self.journal.add(fitting, "in training: ")


def _refuse_to_fit(first_reason: str) -> None:
    raise InputError(f"every training item failed, so add some or use train=demo. The first: {first_reason}")


@contextlib.contextmanager
def _scratch_folder() -> Iterator[Path]:
    """Within the cache, which every worker can reach."""
    parent = cache_folder() / "scratch"
    parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        yield Path(folder)
