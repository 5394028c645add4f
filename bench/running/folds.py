"""Which items a run trains and tests on."""

from collections import Counter
from collections.abc import Sequence

from bench.config.run_config import Settings
from bench.data import Dataset, Fold, Item, grouped_folds
from bench.errors import InputError
from bench.journal import note
from bench.running.item_run import ItemRun
from bench.running.leaks import describe_kept_out, without_shared_names

_FEWEST_TRAINING_ITEMS = 8


def tested_items(dataset: Dataset, limit: int | None) -> Sequence[Item]:
    items = dataset.items()
    if not items:
        raise InputError("The dataset has no items. Check where its files are, and its config.")
    name, count = Counter(item.id for item in items).most_common(1)[0]
    if count > 1:
        raise InputError(f"The dataset has {count} items with the id '{name}'. Ids must differ.")
    return items[:limit]


def plan_folds(
    tested: Sequence[Item],
    dataset: Dataset,
    train: Dataset | None,
    settings: Settings,
    *,
    split: bool = False,
) -> list[Fold[Item]]:
    """The dataset's own folds, or one fold that is fitted on `train`, cut down by `limit`.

    Where `train` shares the test's groups or most of its material, or with `split`, each of the dataset's
    folds is fitted on what `train` has besides.
    """
    source = train or dataset
    if train is None:
        folds = dataset.split(settings.folds, settings.seed)
    else:
        training, items = train.training_items(), dataset.items()
        kept, counts = without_shared_names(training, items, by_group=True)
        split = not train.trains_on_all and (split or counts["group"] > 0 or len(kept) < len(training) / 2)
        tests = [fold.test for fold in dataset.split(settings.folds, settings.seed)] if split else [items]
        folds = [Fold(training, test) for test in tests]
    ids, planned = {item.id for item in tested}, []
    for fold in folds:
        if test := [item for item in fold.test if item.id in ids]:
            # A library is what is searched, so it must hold the right answers.
            rivals = [] if source.trains_on_all else fold.test
            kept, counts = without_shared_names(fold.train, rivals, by_group=train is not None)
            planned.append(Fold(thin(kept, source, settings.limit), test, counts))
    return planned


def require_training_items(folds: Sequence[Fold[ItemRun]]) -> None:
    for fold in (fold for fold in folds if not fold.train):
        cause = f" We {describe_kept_out(fold.kept_out)}." if fold.kept_out.total() else ""
        raise InputError(
            f"The method needs fitting, and no item is left to fit it on.{cause} "
            "Add items, or fit on another dataset, as with train=demo."
        )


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
        Fold(
            thin(without_shared_names(fold.train, fold.test, by_group=False)[0], dataset, settings.limit),
            fold.test,
        )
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
