"""Keeps what a fold is tested on out of what it is fitted on."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.data import Fold, Item
from bench.executors import Failure
from bench.journal import Journal
from bench.media import copies
from bench.media.audio import Recording, recordings_in
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun

REASONS = {
    "group": "in a test item's group",
    "unit": "made from the same material as a test item",
    "duplicate": "known duplicates of a test item",
    "recording": "the same recording as a test item",
}


def without_shared_names(
    train: Sequence[Item], test: Sequence[Item], *, by_group: bool
) -> tuple[list[Item], Counter[str]]:
    """The training items that the datasets do not link to a test item, and how many went for each reason."""
    reasons = shared_names(train, test, by_group=by_group)
    return [item for item, why in zip(train, reasons, strict=True) if not why], Counter(filter(None, reasons))


def shared_names(train: Sequence[Item], test: Sequence[Item], *, by_group: bool) -> list[str | None]:
    """For each training item, the key of `REASONS` that links it to a test item."""
    groups = {item.group for item in test} if by_group else set()
    units, aliases = {u for item in test for u in item.units}, {a for item in test for a in item.same_as}
    # An id that stands as a unit by default means nothing outside its dataset: any folder may have a `01`.
    named_units = {unit for item in test if item.units != (item.id,) for unit in item.units}

    def reason(item: Item) -> str | None:
        if item.group in groups:
            return "group"
        if not (named_units if item.units == (item.id,) else units).isdisjoint(item.units):
            return "unit"
        return None if aliases.isdisjoint(item.same_as) else "duplicate"

    return [reason(item) for item in train]


def without_copies(fold: Fold[ItemRun], workers: Dispatcher) -> Fold[ItemRun]:
    """The fold without the training items whose audio, or whose features, a test item has too."""
    train, test = ([run for run in runs if run.audio_seconds] for runs in (fold.train, fold.test))
    if not (train and test):
        return fold
    inputs = [[run.input_digest for run in runs] for runs in (train, test)]
    key = digest(source_digest(__name__), inputs)
    try:
        copied = cache.recall("copies", key)
    except cache.CacheMiss:
        copied, is_complete = _find_copies(train, test, workers)
        if is_complete:
            cache.store("copies", key, copied, Journal())
    kept = [run for run in fold.train if run.input_digest not in copied]
    return Fold(kept, fold.test, fold.kept_out + Counter(recording=len(fold.train) - len(kept)))


def describe_kept_out(counts: Counter[str]) -> str:
    reasons = ", ".join(f"{counts[name]} {text}" for name, text in REASONS.items() if counts[name])
    return f"kept {counts.total()} items out of training, counted over the folds ({reasons})"


def _find_copies(
    train: Sequence[ItemRun], test: Sequence[ItemRun], workers: Dispatcher
) -> tuple[set[str], bool]:
    """The input digests of the copies in `train`, and whether every check could be made."""
    features = {run.input_digest for run in test if not any(recordings_in(run.input))}
    copied = {run.input_digest for run in train} & features
    ours, theirs = (
        list(dict.fromkeys(r for run in runs for r in recordings_in(run.input))) for runs in (train, test)
    )
    if not (ours and theirs):
        return copied, True
    hashes = workers.recall_or_map(
        [partial(copies.peak_hashes, r) for r in (*ours, *theirs)], "Looking for copies"
    )
    usable = [copies.NO_HASHES if isinstance(found, Failure) else found for found in hashes]
    candidates = copies.likely_copies(usable[: len(ours)], usable[len(ours) :])
    identical = {digest(r) for r, found in zip(theirs, usable[len(ours) :], strict=True) if len(found)}
    same: set[Recording] = {recording for recording in ours if digest(recording) in identical}
    pairs = [
        (r, theirs[i]) for r, indices in zip(ours, candidates, strict=True) if r not in same for i in indices
    ]
    verdicts = workers.recall_or_map([partial(copies.is_copy, *pair) for pair in pairs], "Comparing audio")
    # A `Failure` counts as a copy: if in doubt, the item goes.
    same |= {pair[0] for pair, verdict in zip(pairs, verdicts, strict=True) if verdict}
    copied |= {run.input_digest for run in train if not same.isdisjoint(recordings_in(run.input))}
    return copied, not any(isinstance(value, Failure) for value in (*hashes, *verdicts))
