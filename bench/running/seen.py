"""What a saved model was fitted on, and which items of a test it has therefore seen."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from bench.config import registry
from bench.config.building import build_dataset
from bench.data import Item
from bench.errors import InputError
from bench.executors import Failure
from bench.journal import muted
from bench.media import copies
from bench.media.audio import Recording, recordings_in
from bench.models.model_file import Training, TrainingItem, read_facts
from bench.running.copy_search import Original, distinct_recordings, find_copies
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun
from bench.running.leaks import shared_names
from bench.spec.run_spec import Component, RunSpec

TAG = "seen_in_training"
_REASONS = {
    "recording": "the same recording",
    "group": "in a training item's group",
    "unit": "made from the same material",
    "duplicate": "known duplicates",
    "unchecked": "that could not be checked, and so count as seen",
}


def describe_training(spec: RunSpec, runs: Sequence[ItemRun], workers: Dispatcher) -> Training:
    """What a model file keeps of the items that it was fitted on."""
    dataset = spec.training_data
    is_library = build_dataset(dataset, spec.task).trains_on_all
    sketches = {}
    if not is_library:
        sketches = _sketches(distinct_recordings(runs), workers)
    items = []
    for run in runs:
        own = [sketches[recording] for recording in recordings_in(run.input) if sketches.get(recording)]
        item = run.item
        items.append(
            TrainingItem(item.id, item.group, list(item.units), list(item.same_as), run.input_digest, own)
        )
    names_depend_on = registry.find_dataset(dataset.name, spec.task).about.names_depend_on
    return Training(dataset.name, dataset.config(), items, is_library, list(names_depend_on))


def mark_seen(
    runs: Sequence[ItemRun], spec: RunSpec, workers: Dispatcher
) -> tuple[list[ItemRun], Counter[str]]:
    """The items, with a tag on those that the model has seen, and how many those are for each reason."""
    assert spec.settings.model is not None
    training = read_facts(spec.settings.model).trained_on
    if training.is_library:
        return list(runs), Counter()
    originals = [Original(item.input_digest, sketches=item.sketches) for item in training.items]
    with muted():
        found = find_copies(runs, originals, workers)
    by_name = shared_names([run.item for run in runs], _named_items(training, spec.dataset), by_group=True)

    tagged = []
    counts: Counter[str] = Counter()
    for run, reason in zip(runs, by_name, strict=True):
        if run.input_digest in found.found:
            reason = "recording"
        elif not reason and run.input_digest in found.unchecked:
            reason = "unchecked"
        if reason:
            counts[reason] += 1
        tags = run.item.tags | {TAG: reason or "no"}
        tagged.append(replace(run, item=replace(run.item, tags=tags)))
    if not counts:
        return list(runs), counts
    return tagged, counts


def describe_seen(counts: Counter[str], total: int) -> list[str]:
    """A note, if the model has seen any item."""
    if not counts:
        return []
    reasons = ", ".join(f"{counts[name]} {text}" for name, text in _REASONS.items() if counts[name])
    return [
        f"the model was trained on {counts.total()} of these {total} items ({reasons}), "
        "so its score is too high. Test it on other data"
    ]


def _sketches(recordings: Sequence[Recording], workers: Dispatcher) -> dict[Recording, str]:
    jobs = [partial(copies.sketch, recording) for recording in recordings]
    with muted():
        outcomes = workers.untimed().recall_or_map(jobs, "Sketching")
    sketches = {}
    for recording, outcome in zip(recordings, outcomes, strict=True):
        if isinstance(outcome, Failure):
            raise InputError(
                f"The model could not record that it was fitted on {recording.path}, so a later test on a "
                f"copy of it would pass for fair: {outcome.message}"
            )
        sketches[recording] = outcome
    return sketches


def _named_items(training: Training, tested: Component) -> list[Item]:
    """The training items, with only those names that mean the same in the tested dataset."""
    is_same_dataset = tested.name == training.dataset
    config = tested.config()
    if is_same_dataset and any(
        config.get(key) != training.config.get(key) for key in training.names_depend_on
    ):
        return []
    items = []
    for item in training.items:
        group = item.group
        if not is_same_dataset and group == item.id:  # Such a group means nothing outside its dataset.
            group = f"\0{item.id}"
        items.append(Item(item.id, group, tuple(item.units), same_as=tuple(item.same_as)))
    return items
