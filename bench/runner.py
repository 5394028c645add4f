"""A run from config to logged result: fit, predict, score, log."""

import contextlib
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from bench import results
from bench.config import Component, RunConfig, Settings
from bench.data import Dataset, Fold, Item, grouped_folds
from bench.errors import InputError
from bench.executors import Executor, Failure
from bench.folds import plan_folds, tested_items, thin
from bench.journal import journalled
from bench.paths import explaining_full_disk
from bench.pipeline import Batch, Pipeline, Slot
from bench.recorder import Scored, record
from bench.results import ItemResult, Result
from bench.stages import Loaded, Outcome
from bench.tasks import get_task
from bench.tasks.base import Task
from bench.tracking import Tracker

_NOT_PROTOCOL = ("dataset.name", "dataset.root", "dataset.audio_root")


def run_all(configs: Sequence[RunConfig], *, sweep_id: str | None = None) -> Iterator[Result]:
    """Run each config, with the same workers, and yield its result once it is on disk."""
    for config in configs:
        check_pairing(config)
    with contextlib.ExitStack() as stack:
        tracker = stack.enter_context(Tracker()) if any(c.settings.tracking for c in configs) else None
        executors: dict[str, Executor] = {}
        for config in configs:
            key = repr(config.executor)
            if key not in executors:
                executors[key] = stack.enter_context(contextlib.closing(config.executor.build()))
            with explaining_full_disk():
                result = _run(config, executors[key], sweep_id)
            if tracker and config.settings.tracking:
                tracker.log(result)
            yield result


def check_pairing(config: RunConfig) -> None:
    """Raise `InputError` if the method cannot run on the data."""
    config.method.build()
    for data in filter(None, (config.dataset, config.train)):
        if data.entry.about["audio"] == "features" and not config.method.entry.about.get("accepts_features"):
            raise InputError(
                f"The method '{config.method.name}' needs audio, "
                f"and the dataset '{data.name}' has only features computed from it."
            )


def _run(config: RunConfig, executor: Executor, sweep_id: str | None) -> Result:
    start = time.perf_counter()
    task, pipeline = get_task(config.task), Pipeline(config, executor)
    dataset = config.dataset.build()
    train = config.train.build() if config.train and pipeline.needs_fitting else None
    with journalled() as journal:
        tested = tested_items(dataset, config.settings)
        folds = [Fold([], tested)]
        if pipeline.needs_fitting:
            folds = plan_folds(tested, dataset, train, config.settings)
    scored, batches = _run_folds(task, pipeline, folds, dataset, train)
    with journalled() as dealing:
        mended = [] if train else _folds_around_failures(folds, batches, dataset, config.settings)
    if mended:
        pipeline.notes += [
            "folds were dealt again, since one had only failed items to fit on",
            *dealing.notes,
        ]
        scored, _ = _run_folds(task, pipeline, mended, dataset, None)
    components = {"method": config.method, "dataset": config.dataset, "train": config.train}
    return record(
        task,
        [scored[item.id] for item in tested],
        method=config.method.name,
        dataset=config.dataset.name,
        about={role: _declared(component) for role, component in components.items() if component},
        config=config.as_json(),
        protocol=_protocol(config),
        command=config.command,
        versions={"method_source": pipeline.method_source[:12]},
        timings={"wall_seconds": time.perf_counter() - start, "fit_cpu_seconds": pipeline.fit_cpu_seconds},
        notes=list(dict.fromkeys(journal.notes + pipeline.notes)),
        sweep_id=sweep_id,
    )


def _run_folds(
    task: Task[Any, Any, Any],
    pipeline: Pipeline,
    folds: Sequence[Fold],
    dataset: Dataset,
    train: Dataset | None,
) -> tuple[dict[str, Scored], list[Batch]]:
    test_items = [item for fold in folds for item in fold.test]
    train_items = [item for fold in folds for item in fold.train]
    if train is None:
        slots = iter(pipeline.load(dataset, test_items + train_items))
    else:
        slots = iter(pipeline.load(dataset, test_items) + pipeline.load(train, train_items))
    tests = [[next(slots) for _ in fold.test] for fold in folds]
    batches = [
        Batch({i.id: next(slots) for i in f.train}, test) for f, test in zip(folds, tests, strict=True)
    ]
    outcomes = pipeline.predict(batches)
    scored = {
        item.id: _scored(task, item, slot, outcome)
        for fold, batch, fold_outcomes in zip(folds, batches, outcomes, strict=True)
        for item, slot, outcome in zip(fold.test, batch.test, fold_outcomes, strict=True)
    }
    return scored, batches


def _folds_around_failures(
    folds: Sequence[Fold], batches: Sequence[Batch], dataset: Dataset, settings: Settings
) -> list[Fold]:
    """New folds if, in a small dataset, failed items were all that a fold could be fitted on. Else none."""
    has_own_folds = type(dataset).split is not Dataset.split  # Only it knows what would leak.
    if has_own_folds or not any(batch.train and not batch.usable for batch in batches):
        return []
    failed = {name for batch in batches for name in batch.train if name not in batch.usable}
    tested = [item for fold in folds for item in fold.test]
    sound = [item for item in tested if item.id not in failed]
    if not sound:
        return []
    training = [item for item in dataset.training_items() if item.id not in failed]
    mended = [
        Fold(thin(fold.train, dataset, settings.limit), fold.test)
        for fold in grouped_folds(sound, training, settings.folds, settings.seed)
    ]
    # Failed items keep the folds that they had, so that each gets its own error and no model has seen it.
    mended += [Fold(f.train, test) for f in folds if (test := [i for i in f.test if i.id in failed])]
    return mended if all(fold.train for fold in mended) else []


def _scored(task: Task[Any, Any, Any], item: Item, slot: Slot, outcome: Outcome | Failure) -> Scored:
    result = ItemResult(item.id, list(item.units), "", {}, tags=dict(item.tags))
    scored = Scored(result)
    if isinstance(slot, Loaded):
        scored.reference = slot.example.reference
        result.fingerprint, result.audio_seconds, result.notes = (
            slot.fingerprint,
            slot.audio_seconds,
            slot.notes,
        )
    if isinstance(outcome, Failure) or outcome.scores is None:
        result.error = outcome.message if isinstance(outcome, Failure) else "the dataset gave no reference"
        scored.apply(task.miss(scored.reference))
    else:
        result.cpu_seconds = outcome.journal.cpu_seconds
        result.notes = list(dict.fromkeys([*result.notes, *outcome.journal.notes, *outcome.scoring_notes]))
        scored.prediction, scored.file = outcome.prediction, outcome.file
        scored.apply(outcome.scores)
    return scored


def _declared(component: Component) -> dict[str, Any]:
    return {
        k: v for k, v in component.entry.about.items() if k not in ("requires", "programs", "needs", "folder")
    }


def _protocol(config: RunConfig) -> dict[str, Any]:
    """The dataset's config and the limit. Not where the data lies: the fingerprint covers that."""
    protocol = results.flatten({"dataset": config.dataset.as_json()}) | {"limit": config.settings.limit}
    for name, value in config.dataset.params.items():
        if isinstance(value, Path):
            protocol[f"dataset.{name}"] = value.name
    return {key: value for key, value in protocol.items() if key not in _NOT_PROTOCOL}
