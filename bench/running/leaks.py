"""Keeps what a fold is tested on out of what it is fitted on."""

from collections import Counter
from collections.abc import Sequence

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.data import Fold, Item
from bench.executors import Failure
from bench.journal import Journal, muted
from bench.media.audio import recordings_in
from bench.running.copy_search import Copies, Original, find_copies
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun

REASONS = {
    "group": "in a test item's group",
    "unit": "made from the same material as a test item",
    "duplicate": "known duplicates of a test item",
    "recording": "the same recording as a test item",
    "unchecked": "that could not be checked for copies",
}


def without_shared_names(
    train: Sequence[Item], test: Sequence[Item], *, by_group: bool
) -> tuple[list[Item], Counter[str]]:
    """The training items that the datasets do not link to a test item, and how many went for each reason."""
    kept = []
    kept_out: Counter[str] = Counter()
    for item, reason in zip(train, shared_names(train, test, by_group=by_group), strict=True):
        if reason:
            kept_out[reason] += 1
        else:
            kept.append(item)
    return kept, kept_out


def shared_names(train: Sequence[Item], test: Sequence[Item], *, by_group: bool) -> list[str | None]:
    """For each training item, the key of `REASONS` that links it to a test item."""
    groups = set()
    units: set[str] = set()
    named_units: set[str] = set()
    aliases: set[str] = set()
    for item in test:
        groups.add(item.group)
        units.update(item.units)
        aliases.update(item.same_as)
        if _names_its_units(item):
            named_units.update(item.units)

    reasons: list[str | None] = []
    for item in train:
        # An id that is a unit by default means nothing outside its dataset: any folder may have a `01`.
        rival_units = units if _names_its_units(item) else named_units
        if by_group and item.group in groups:
            reasons.append("group")
        elif not rival_units.isdisjoint(item.units):
            reasons.append("unit")
        elif not aliases.isdisjoint(item.same_as):
            reasons.append("duplicate")
        else:
            reasons.append(None)
    return reasons


def without_copies(fold: Fold[ItemRun], workers: Dispatcher) -> Fold[ItemRun]:
    """The fold without the training items whose audio, or whose features, a test item has too.

    A check that fails is never taken for clean: such a training item goes, and such a test item fails.
    """
    with muted():
        copies = _copies_in(fold, workers)
    train = []
    kept_out = Counter(fold.kept_out)
    for run in fold.train:
        if run.input_digest in copies.found:
            kept_out["recording"] += 1
        elif run.input_digest in copies.unchecked:
            kept_out["unchecked"] += 1
        else:
            train.append(run)
    test = []
    for run in fold.test:
        cause = copies.unreadable_originals.get(run.input_digest)
        if cause:
            run = run.after(Failure(f"the training items could not be checked for copies of it: {cause}"))
        test.append(run)
    return Fold(train, test, kept_out)


def count_kept_out(folds: Sequence[Fold[ItemRun]]) -> Counter[str]:
    total: Counter[str] = Counter()
    for fold in folds:
        total += fold.kept_out
    return total


def describe_kept_out(counts: Counter[str]) -> list[str]:
    """A note, if any item was kept out."""
    if not counts.total():
        return []
    reasons = ", ".join(f"{counts[name]} {text}" for name, text in REASONS.items() if counts[name])
    return [f"kept {counts.total()} items out of training, counted over the folds ({reasons})"]


def _names_its_units(item: Item) -> bool:
    return item.units != (item.id,)


def _copies_in(fold: Fold[ItemRun], workers: Dispatcher) -> Copies:
    train = [run for run in fold.train if run.audio_seconds]
    test = [run for run in fold.test if run.audio_seconds]
    if not (train and test):
        return Copies()
    key = digest(source_digest(__name__), [run.input_digest for run in train + test], len(train))
    try:
        return Copies(found=cache.recall("copies", key))
    except cache.CacheMiss:
        originals = [Original(run.input_digest, list(recordings_in(run.input))) for run in test]
        copies = find_copies(train, originals, workers)
    if not (copies.unchecked or copies.unreadable_originals):
        cache.store("copies", key, copies.found, Journal())
    return copies
