"""Moves items through the stages, asking the cache first and the workers for the rest."""

import contextlib
import copy
import dataclasses
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import cloudpickle
from joblib import cpu_count
from rich.progress import track

from bench import cache, console, stages
from bench.config import RunConfig
from bench.data import Dataset, Item
from bench.digests import digest
from bench.errors import InputError, is_disk_full
from bench.executors import Executor, Failure, Job, attempt
from bench.journal import Journal, journalled
from bench.paths import cache_folder
from bench.sources import source_digest
from bench.stages import Loaded, Model, Outcome

Slot = Loaded | Failure


@dataclasses.dataclass
class Batch:
    """One model's work: the examples that it is fitted on by id, and those that it predicts."""

    train: dict[str, Slot]
    test: list[Slot]

    @property
    def usable(self) -> dict[str, Loaded]:
        """The training examples that have not failed."""
        return {name: s for name, s in self.train.items() if isinstance(s, Loaded) and not s.error}


class Pipeline:
    def __init__(self, config: RunConfig, executor: Executor) -> None:
        self.config = config
        self.executor = executor
        self.method = config.method.build()
        self.method_source = source_digest(type(self.method).__module__)
        self.fit_cpu_seconds = 0.0
        self.notes: list[str] = []
        self._has_shown_trace = False

    @property
    def needs_fitting(self) -> bool:
        return hasattr(self.method, "fit")

    def load(self, dataset: Dataset, items: Sequence[Item]) -> list[Slot]:
        """Load items, each once however often it is listed."""
        keys = [repr(item) for item in items]
        unique = dict(zip(keys, items, strict=True))
        jobs: list[Job] = [partial(stages.load, dataset, item) for item in unique.values()]
        # Only a loader that has come through these items before is trusted in this process.
        seen = digest(source_digest(type(dataset).__module__), repr(dataset), list(unique))
        slots: list[Any] = [None] * len(jobs)
        with contextlib.suppress(cache.CacheMiss):
            cache.recall("loads", seen)
            slots = [_from_cache(job) for job in jobs]
        self._fill(slots, jobs, "Loading")
        if not any(isinstance(slot, Failure) for slot in slots):
            cache.store("loads", seen, None, Journal())
        by_key = dict(zip(unique, slots, strict=True))
        return [by_key[key] for key in keys]

    def predict(self, batches: Sequence[Batch]) -> list[list[Outcome | Failure]]:
        """Fit one model a batch and predict its test examples."""
        outcomes = [self._recall(batch) for batch in batches]
        unfinished = [index for index, known in enumerate(outcomes) if None in known]
        self._prepare([batches[index] for index in unfinished])
        with _scratch_folder() as scratch:
            models = {i: Model(self._model_key(batches[i]), scratch / f"model-{i}") for i in unfinished}
            label = "Fitting" if self.needs_fitting else "Starting"
            fits = self.map([self._fit_job(batches[i], models[i]) for i in unfinished], label)
            for index, fit in zip(unfinished, fits, strict=True):
                outcomes[index] = self._recall(batches[index])
                if isinstance(fit, Failure):
                    failure = Failure(f"fitting failed: {fit.message}", fit.trace)
                    outcomes[index] = [known or failure for known in outcomes[index]]
            places = [(i, j) for i in unfinished for j, known in enumerate(outcomes[i]) if known is None]
            # Longest first, so that no worker is left alone with a long item at the end.
            places.sort(
                key=lambda place: -(getattr(batches[place[0]].test[place[1]], "audio_seconds", 0) or 0)
            )
            jobs = [self._predict_job(models[i], batches[i].test[j]) for i, j in places]
            for (i, j), outcome in zip(places, self.map(jobs, "Predicting"), strict=True):
                outcomes[i][j] = outcome
        for batch in batches:
            self._account_for_fit(batch)
        return outcomes

    def fitted(self, batch: Batch) -> Any:
        """A copy of the method, fitted in this process or restored from the cache."""
        self._prepare([batch])
        with _scratch_folder() as scratch:
            self._fit_job(batch, Model(self._model_key(batch), scratch / "model"))()
            return cloudpickle.loads((scratch / "model").read_bytes())

    def map(self, jobs: Sequence[Job], label: str) -> list[Any]:
        """Run jobs in the workers. Gives each one's value or `Failure`, in order."""
        values: list[Any] = [None] * len(jobs)
        if not jobs:
            return values
        guarded = [partial(_unless_disk_is_full, job) for job in jobs]
        finished = self.executor.map(guarded, self.config.settings.jobs or cpu_count())
        if console.err.is_terminal:
            finished = iter(track(finished, label, len(jobs), console=console.err, transient=True))
        else:
            console.say(f"{label}: {len(jobs)}")
        for index, value in finished:
            if isinstance(value, OSError):
                raise value
            values[index] = value
            if isinstance(value, Failure) and value.trace and not self._has_shown_trace:
                self._has_shown_trace = True  # A bug in a method: its author needs one traceback.
                console.say(value.trace)
        return values

    def _fill(self, values: list[Any], jobs: Sequence[Job], label: str) -> None:
        missing = [index for index, value in enumerate(values) if value is None]
        for index, value in zip(missing, self.map([jobs[index] for index in missing], label), strict=True):
            values[index] = value

    def _model_key(self, batch: Batch) -> str:
        method = (type(self.method).__qualname__, self.method_source, self.config.method.params)
        outside = self.method.depends_on() if hasattr(self.method, "depends_on") else None
        training = [loaded.fingerprint for loaded in batch.usable.values()]
        return digest(method, outside, self.config.settings.seed, training)

    def _recall(self, batch: Batch) -> list[Any]:
        model = Model(self._model_key(batch))
        return [_failure(slot) or _from_cache(self._predict_job(model, slot)) for slot in batch.test]

    def _prepare(self, batches: Sequence[Batch]) -> None:
        """Compute the training items' features in parallel, and set aside those that fail."""
        if not hasattr(self.method, "prepare"):
            return
        unfitted = [batch for batch in batches if not cache.has("models", self._model_key(batch))]
        inputs = {loaded.input_digest: loaded for batch in unfitted for loaded in batch.usable.values()}
        jobs: list[Job] = [partial(stages.prepare, self.method, loaded) for loaded in inputs.values()]
        failures = dict(zip(inputs, self.map(jobs, "Preparing"), strict=True))
        for batch in unfitted:
            for name, slot in batch.train.items():
                if isinstance(slot, Loaded) and failures.get(slot.input_digest):
                    batch.train[name] = failures[slot.input_digest]

    def _fit_job(self, batch: Batch, model: Model) -> Job:
        examples = [loaded.example for loaded in batch.usable.values()]
        if self.needs_fitting and not examples:
            return partial(_refuse_to_fit, next(filter(None, map(_failure, batch.train.values()))).message)
        return partial(stages.fit, copy.deepcopy(self.method), examples, model, self.config.settings.seed)

    def _predict_job(self, model: Model, slot: Slot) -> Job:
        assert isinstance(slot, Loaded)
        return partial(stages.predict, self.config.task, model, slot, self.config.settings.seed)

    def _account_for_fit(self, batch: Batch) -> None:
        for name, slot in batch.train.items():
            if failure := _failure(slot):
                self.notes.append(f"not trained on {name}: {failure.message}")
        with journalled() as fitting, contextlib.suppress(cache.CacheMiss):
            self.fit_cpu_seconds += cache.recall("fits", self._model_key(batch))
        self.notes += [f"in training: {text}" for text in fitting.notes]


def _unless_disk_is_full(job: Job) -> Any:
    """A full disk is no item's fault. Its error comes back as a value, and ends the run."""
    try:
        return job()
    except OSError as error:
        if is_disk_full(error):
            return error
        raise


def _refuse_to_fit(first_reason: str) -> None:
    raise InputError(f"every training item failed, so add some or use train=demo. The first: {first_reason}")


def _failure(slot: Slot) -> Failure | None:
    return slot if isinstance(slot, Failure) else Failure(slot.error) if slot.error else None


def _from_cache(job: Job) -> Any:
    """The job's value if it needs no computing, else None. This spares a cached run the workers' start."""
    with cache.recall_only(), contextlib.suppress(cache.CacheMiss):
        value = attempt(job)
        return None if isinstance(value, Failure) else value
    return None


@contextlib.contextmanager
def _scratch_folder() -> Iterator[Path]:
    """Within the cache, which every worker can reach."""
    parent = cache_folder() / "scratch"
    parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        yield Path(folder)
