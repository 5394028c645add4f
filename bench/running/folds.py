"""Plans which items a run trains and tests on. Nothing is loaded yet."""

from collections import Counter
from collections.abc import Sequence

from bench.config import registry
from bench.data import Dataset, Fold, Item, grouped_folds
from bench.errors import InputError
from bench.journal import note
from bench.running.item_run import ItemRun
from bench.running.leaks import describe_kept_out, without_shared_names
from bench.running.plugins import RunData
from bench.spec.run_spec import Settings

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
    tested: Sequence[Item], data: RunData, settings: Settings, *, split: bool = False
) -> list[Fold[Item]]:
    """The dataset's own folds, or one fold that is fitted on `train=`, cut down by `limit`.

    Where `train=` shares the test's groups or most of its material, or with `split`, each of the dataset's
    folds is fitted on what `train=` has besides.
    """
    if data.train is None:
        folds = data.test.split(settings.folds, settings.seed)
    else:
        folds = _folds_fitted_on(data.train, data.test, settings, split)
    tested_ids = {item.id for item in tested}
    planned = []
    for fold in folds:
        test = [item for item in fold.test if item.id in tested_ids]
        if not test:
            continue
        training, kept_out = list(fold.train), Counter[str]()
        if not data.training_source.trains_on_all:  # A library is searched, so it must hold the answers.
            training, kept_out = without_shared_names(fold.train, fold.test, by_group=data.train is not None)
        planned.append(Fold(thin(training, data.training_source, settings.limit), test, kept_out))
    return planned


def require_training_items(folds: Sequence[Fold[ItemRun]]) -> None:
    empty = [fold for fold in folds if not fold.train]
    if not empty:
        return
    sentences = ["The method needs fitting, and no item is left to fit it on."]
    sentences += [f"We {text}." for text in describe_kept_out(empty[0].kept_out)]
    sentences.append(f"Add items, or fit on another dataset, as with {other_training_data()}.")
    raise InputError(" ".join(sentences))


def other_training_data() -> str:
    """The word that an error suggests, where a dataset has too little to fit on."""
    return f"train={registry.default_names()['dataset']}"


def folds_around_failures(
    folds: Sequence[Fold[ItemRun]], data: RunData, settings: Settings
) -> list[Fold[Item]]:
    """New folds if failed items were all that a fold could be fitted on. Else none."""
    if data.train or not any(map(_has_only_failures_to_fit, folds)):
        return []
    if type(data.test).split is not Dataset.split:  # It has folds of its own, and only it knows what leaks.
        return []
    failed: set[str] = set()
    usable = []
    for fold in folds:
        failed.update(run.item.id for run in fold.train if run.failure)
    for fold in folds:
        usable += [run.item for run in fold.test if run.item.id not in failed]
    training = [item for item in data.test.training_items() if item.id not in failed]

    planned = []
    for new_fold in grouped_folds(usable, training, settings.folds, settings.seed):
        kept, _ = without_shared_names(new_fold.train, new_fold.test, by_group=False)
        planned.append(Fold(thin(kept, data.test, settings.limit), new_fold.test))
    # Failed items keep the folds that they had, so that each gets its own error and no model has seen it.
    for fold in folds:
        test = [run.item for run in fold.test if run.item.id in failed]
        if test:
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


def _folds_fitted_on(train: Dataset, test: Dataset, settings: Settings, split: bool) -> list[Fold[Item]]:
    training = train.training_items()
    items = test.items()
    kept, kept_out = without_shared_names(training, items, by_group=True)
    overlaps = kept_out["group"] > 0 or len(kept) < len(training) / 2
    if train.trains_on_all or not (split or overlaps):
        return [Fold(training, items)]
    return [Fold(training, fold.test) for fold in test.split(settings.folds, settings.seed)]


def _has_only_failures_to_fit(fold: Fold[ItemRun]) -> bool:
    return bool(fold.train) and all(run.failure for run in fold.train)
