"""The rules for a dataset."""

import math
import numbers
from collections import Counter

from bench.cache.digests import digest
from bench.contract.report import BrokenRule, DoesNotApply
from bench.contract.requirements import USE_PLAIN_VALUES, pickled, require_type
from bench.contract.trials import DatasetTrial
from bench.data import Fold, Item


def check_has_items(trial: DatasetTrial) -> None:
    """`items` returns a list of `Item`s that is not empty."""
    trial.items()


def check_ids_are_unique(trial: DatasetTrial) -> None:
    """Each item has an id of its own, which is text."""
    for item_id, count in Counter(item.id for item in trial.items()).items():
        if not isinstance(item_id, str):
            raise BrokenRule(f"The id {item_id!r} is not text.", "Convert it with str().")
        if count > 1:
            raise BrokenRule(
                f"{count} items have the id '{item_id}'.", "Add what tells them apart to the id."
            )


def check_order_is_fixed(trial: DatasetTrial) -> None:
    """`items` lists the same items in the same order each time."""
    first = [item.id for item in trial.items()]
    second = [item.id for item in trial.dataset.items()]
    if first != second:
        raise BrokenRule("Two calls gave different lists.", "Sort them, or shuffle by a field named `seed`.")


def check_tags_are_text_or_numbers(trial: DatasetTrial) -> None:
    """Each tag has a name, and is text or a finite number."""
    for item in trial.items():
        for name, value in item.tags.items():
            is_number = isinstance(value, numbers.Real) and math.isfinite(value)
            if not isinstance(name, str) or not (is_number or isinstance(value, str)):
                raise BrokenRule(
                    f"{item.id} has the tag {name!r}: {value!r:.60}.",
                    "Convert it to text or a number. Leave out a tag that an item lacks.",
                )


def check_items_can_be_pickled(trial: DatasetTrial) -> None:
    """The dataset and its items can be pickled for a worker."""
    pickled(trial.items(), "the items")
    pickled(trial.dataset, "the dataset")


def check_example_types(trial: DatasetTrial) -> None:
    """`load` gives an `Example` of the task's input and reference types."""
    input_type, reference_type, _ = trial.task.types
    for item, example in trial.examples():
        require_type(example.input, input_type, f"the input of {item.id}")
        require_type(example.reference, reference_type, f"the reference of {item.id}")


def check_load_is_repeatable(trial: DatasetTrial) -> None:
    """`load` gives the same example twice, as told by its hash."""
    for item, example in trial.examples():
        try:
            first = digest(example)
        except TypeError as error:
            raise BrokenRule(f"{item.id}: {error}", USE_PLAIN_VALUES) from None
        if digest(trial.load(item)) != first:
            raise BrokenRule(
                f"Two loads of {item.id} differ.", "Seed whatever is random from the item's id or its source."
            )


def check_training_items_load(trial: DatasetTrial) -> None:
    """`load` also gives an `Example` for the training items that are not among `items`."""
    ids = {item.id for item in trial.items()}
    others = [item for item in trial.dataset.training_items() if item.id not in ids]
    if not others:
        raise DoesNotApply
    trial.load(others[0])


def check_folds_test_each_item_once(trial: DatasetTrial) -> None:
    """Each item is tested in exactly one fold."""
    times_tested: Counter[str] = Counter()
    for fold in trial.folds():
        times_tested.update(item.id for item in fold.test)
    times_listed = Counter(item.id for item in trial.items())
    for item_id in times_listed + times_tested:
        if times_tested[item_id] != times_listed[item_id]:
            raise BrokenRule(
                f"The number of folds that test {item_id} is {times_tested[item_id]}.",
                "Have `split` put each of `items`, and nothing else, into one fold's `test`.",
            )


def check_folds_keep_groups_apart(trial: DatasetTrial) -> None:
    """No fold trains on a group that it tests, or on a test item where all are of one group."""
    if trial.dataset.trains_on_all:  # A library is searched, so it must hold the answers.
        raise DoesNotApply
    all_groups = {item.group for item in [*trial.items(), *trial.dataset.training_items()]}
    for fold in trial.folds():
        if len(all_groups) == 1:
            _require_apart("id", fold)
        else:
            _require_apart("group", fold)


CHECKS = (
    check_has_items,
    check_ids_are_unique,
    check_order_is_fixed,
    check_tags_are_text_or_numbers,
    check_items_can_be_pickled,
    check_example_types,
    check_load_is_repeatable,
    check_training_items_load,
    check_folds_test_each_item_once,
    check_folds_keep_groups_apart,
)


def _require_apart(attribute: str, fold: Fold[Item]) -> None:
    trained_on = {getattr(item, attribute) for item in fold.train}
    for item in fold.test:
        name = getattr(item, attribute)
        if name in trained_on:
            raise BrokenRule(
                f"The {attribute} '{name}' is on both sides of a fold.",
                "Have `split` keep each group whole, or leave `split` out.",
            )
