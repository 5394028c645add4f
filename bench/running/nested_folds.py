"""For each fold of a run, the folds on which its settings are chosen. They hold nothing of its test items."""

from collections.abc import Sequence
from dataclasses import dataclass

from bench.config.run_config import Settings
from bench.data import Dataset, Fold, Item, grouped_folds
from bench.errors import InputError
from bench.journal import muted, note
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun
from bench.running.leaks import shared_names, without_copies

_FINER_SPLITS = (4, 8, 16)
_LEAST_TRAINING_SHARE = 0.25
_FEW_ITEMS = 4


@dataclass(frozen=True)
class NestedFold:
    test: list[ItemRun]
    inner: list[Fold[ItemRun]]
    """Their test items are the validation items."""


def nest(
    folds: Sequence[Fold[ItemRun]],
    dataset: Dataset,
    settings: Settings,
    workers: Dispatcher,
    *,
    is_library: bool,
) -> list[NestedFold]:
    """`folds` are the run's own. Where it has only one, as with no fitting, the test is split here."""
    runs = {run.item.id: run for fold in folds for run in fold.test}
    training = {run.item.id: fold.train for fold in folds for run in fold.test}
    has_groups = len({run.item.group for run in runs.values()}) > 1
    nested = []
    for fold in _outer_folds(folds, dataset, settings):
        test = [runs[item.id] for item in fold.test]
        # A dataset's own folds know what would leak, where they train on items that can be scored.
        allowed = {item.id for item in fold.train} & runs.keys() or runs.keys()
        others = [run for name, run in runs.items() if name in allowed and not run.failure]
        validation = _apart(others, test, workers, by_group=has_groups)
        if not validation:
            raise InputError(
                "There are too few independent items to tune on: a fold leaves none to choose with. "
                "Use more items, or more folds."
            )
        if len(validation) < _FEW_ITEMS:
            note(
                f"a fold chose its settings on fewer than {_FEW_ITEMS} items, so the choice is mostly chance"
            )
        train = training[test[0].item.id]
        is_fixed = is_library or not train
        inner = [Fold(train, validation)] if is_fixed else _inner_folds(train, validation, settings, workers)
        nested.append(NestedFold(test, inner))
    return nested


def _outer_folds(folds: Sequence[Fold[ItemRun]], dataset: Dataset, settings: Settings) -> list[Fold[Item]]:
    if len(folds) > 1:
        return [Fold([run.item for run in f.train], [run.item for run in f.test]) for f in folds]
    items = [run.item for run in folds[0].test]
    ids = {item.id for item in items}
    with muted():
        own = [
            Fold(f.train, [i for i in f.test if i.id in ids])
            for f in dataset.split(settings.folds, settings.seed)
        ]
    own = [fold for fold in own if fold.test]
    return own if len(own) > 1 else grouped_folds(items, items, settings.folds, settings.seed)


def _inner_folds(
    train: Sequence[ItemRun], validation: Sequence[ItemRun], settings: Settings, workers: Dispatcher
) -> list[Fold[ItemRun]]:
    """Finer than the outer split, where items share so much that a coarse one leaves little to fit on."""
    items, by_id = [run.item for run in validation], {run.item.id: run for run in validation}
    has_groups = len({item.group for item in items}) > 1
    by_group = has_groups or any(run.item.group != items[0].group for run in train)
    for count in sorted({settings.folds, *(n for n in _FINER_SPLITS if n > settings.folds)}):
        with muted():
            tests = [[by_id[i.id] for i in f.test] for f in grouped_folds(items, items, count, settings.seed)]
        inner = [Fold(_apart(train, test, workers, by_group=by_group), test) for test in tests]
        if min(len(fold.train) for fold in inner) >= _LEAST_TRAINING_SHARE * len(train):
            break
    if not by_group:
        note("a training fold is one group, so it was split by item to choose the settings")
    if not (usable := [fold for fold in inner if fold.train]):
        raise InputError(
            "There are too few independent items to tune on: a training fold cannot be split again. "
            "Use more items or more folds, or fit on another dataset, as with train=demo."
        )
    return usable


def _apart(
    runs: Sequence[ItemRun], held: Sequence[ItemRun], workers: Dispatcher, *, by_group: bool
) -> list[ItemRun]:
    """The runs that share no name, material or recording with those that are `held` out."""
    reasons = shared_names([run.item for run in runs], [run.item for run in held], by_group=by_group)
    own = {(run.item.id, run.item.group) for run in held}
    kept = [
        r for r, why in zip(runs, reasons, strict=True) if not why and (r.item.id, r.item.group) not in own
    ]
    with muted():
        return list(without_copies(Fold(kept, held), workers).train)
