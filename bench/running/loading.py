"""Loads items: each becomes an `ItemRun` with its input and its reference, or with a failure."""

import itertools
from collections.abc import Sequence
from functools import partial

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.data import Dataset, Fold, Item
from bench.executors import Failure
from bench.journal import Journal, muted
from bench.running import jobs
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun
from bench.running.leaks import without_copies
from bench.running.plugins import RunData


def load_folds(plan: Sequence[Fold[Item]], data: RunData, workers: Dispatcher) -> list[Fold[ItemRun]]:
    """Load the folds' items, and take the copies of each fold's test audio out of its training set."""
    test_items: list[Item] = []
    training_items: list[Item] = []
    for planned in plan:
        test_items += planned.test
        training_items += planned.train
    if data.train is None:  # Together, since most items are on both sides.
        loaded = load_items(data.test, test_items + training_items, workers)
    else:
        loaded = load_items(data.test, test_items, workers) + load_items(data.train, training_items, workers)

    tests = iter(loaded[: len(test_items)])
    trainings = iter(loaded[len(test_items) :])
    folds = []
    for planned in plan:
        train = list(itertools.islice(trainings, len(planned.train)))
        test = list(itertools.islice(tests, len(planned.test)))
        fold = Fold(train, test, planned.kept_out)
        if not data.training_source.trains_on_all:
            fold = without_copies(fold, workers)
        folds.append(fold)
    return folds


def load_items(dataset: Dataset, items: Sequence[Item], workers: Dispatcher) -> list[ItemRun]:
    """Load each item once, however often it is listed."""
    keys = [repr(item) for item in items]
    runs = {key: ItemRun(item) for key, item in zip(keys, items, strict=True)}
    loads = [partial(jobs.load, dataset, run) for run in runs.values()]
    # A loader may crash or hang. So it runs in this process only if these items have loaded before.
    has_loaded_key = digest(source_digest(type(dataset).__module__), repr(dataset), list(runs))
    with muted():
        if cache.has("loads", has_loaded_key):
            outcomes = workers.recall_or_map(loads, "Loading")
        else:
            outcomes = workers.map(loads, "Loading")
    if not any(isinstance(outcome, Failure) for outcome in outcomes):
        cache.store("loads", has_loaded_key, None, Journal())
    for key, outcome in zip(runs, outcomes, strict=True):
        runs[key] = runs[key].after(outcome)
    return [runs[key] for key in keys]
