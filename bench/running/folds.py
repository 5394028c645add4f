"""Which items a run trains and tests on."""

from collections import Counter
from collections.abc import Sequence

from bench.config.run_config import Settings
from bench.data import Dataset, Fold, Item, grouped_folds
from bench.errors import InputError
from bench.journal import note
from bench.running.item_run import ItemRun

_FEWEST_TRAINING_ITEMS = 8


def tested_items(dataset: Dataset, settings: Settings) -> Sequence[Item]:
    items = dataset.items()
    if not items:
        raise InputError("The dataset has no items. `bench data check` says what it needs.")
    name, count = Counter(item.id for item in items).most_common(1)[0]
    if count > 1:
        raise InputError(f"The dataset has {count} items with the id '{name}'. Ids must differ.")
    return items[: settings.limit]


def plan_folds(
    tested: Sequence[Item], dataset: Dataset, train: Dataset | None, settings: Settings
) -> list[Fold[Item]]:
    """The dataset's own folds, cut down by `limit`, and drawing on `train` if it is given."""
    if train is None:
        folds = dataset.split(settings.folds, settings.seed)
    else:
        folds = _folds_across(dataset, train, settings)
    ids = {item.id for item in tested}
    planned = [
        Fold(thin(fold.train, train or dataset, settings.limit), test)
        for fold in folds
        if (test := [item for item in fold.test if item.id in ids])
    ]
    if any(not fold.train for fold in planned):
        raise InputError(
            "The method needs fitting, and no item is left to fit it on. "
            "Add items, or fit on another dataset, as with train=demo."
        )
    return planned


def folds_around_failures(
    folds: Sequence[Fold[ItemRun]], dataset: Dataset, settings: Settings
) -> list[Fold[Item]]:
    """New folds if, in a small dataset, failed items were all that a fold could be fitted on. Else none."""
    has_own_folds = type(dataset).split is not Dataset.split  # Only it knows what would leak.
    if has_own_folds or not any(fold.train and all(run.failure for run in fold.train) for fold in folds):
        return []
    failed = {run.item.id for fold in folds for run in fold.train if run.failure}
    usable = [run.item for fold in folds for run in fold.test if run.item.id not in failed]
    training = [item for item in dataset.training_items() if item.id not in failed]
    planned = [
        Fold(thin(fold.train, dataset, settings.limit), fold.test)
        for fold in grouped_folds(usable, training, settings.folds, settings.seed)
    ]
    # Failed items keep the folds that they had, so that each gets its own error and no model has seen it.
    for fold in folds:
        if test := [run.item for run in fold.test if run.item.id in failed]:
            planned.append(Fold([run.item for run in fold.train], test))
    if not usable or not all(fold.train for fold in planned):
        return []
    note("the folds were split again, since one had only failed items to fit on")
    return planned


def thin(items: Sequence[Item], dataset: Dataset, limit: int | None) -> Sequence[Item]:
    """Under `limit`, as many training items as that (8 at least), evenly spread."""
    count = max(limit or len(items), _FEWEST_TRAINING_ITEMS)
    if dataset.trains_on_all or len(items) <= count:
        return items
    return [items[index * len(items) // count] for index in range(count)]


def _folds_across(dataset: Dataset, train: Dataset, settings: Settings) -> Sequence[Fold[Item]]:
    """One fold, unless the datasets share songs: then each fold's groups are kept out of its training."""
    training, items = train.training_items(), dataset.items()
    if train.trains_on_all or not {item.group for item in training} & {item.group for item in items}:
        return [Fold(training, items)]
    folds = []
    for fold in dataset.split(settings.folds, settings.seed):
        held_out = {item.group for item in fold.test}
        folds.append(Fold([item for item in training if item.group not in held_out], fold.test))
    return folds
