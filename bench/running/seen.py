"""What a saved model was fitted on, and which items of a test it has therefore seen."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from bench.config.run_config import Component
from bench.data import Item
from bench.executors import Failure
from bench.journal import muted
from bench.media import sketches
from bench.media.audio import recordings_in
from bench.models.model_file import Training, TrainingItem
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun
from bench.running.leaks import shared_names

TAG = "seen_in_training"
_REASONS = {
    "recording": "the same recording",
    "group": "in a training item's group",
    "unit": "made from the same material",
    "duplicate": "known duplicates",
}


def describe_training(
    dataset: Component, runs: Sequence[ItemRun], workers: Dispatcher, *, is_library: bool
) -> Training:
    recordings = (
        [] if is_library else list(dict.fromkeys(r for run in runs for r in recordings_in(run.input)))
    )
    with muted():
        found = workers.recall_or_map([partial(sketches.sketch, r) for r in recordings], "Sketching")
    sketch_of = {r: text for r, text in zip(recordings, found, strict=True) if not isinstance(text, Failure)}
    items = [
        TrainingItem(
            *(run.item.id, run.item.group, list(run.item.units), list(run.item.same_as), run.input_digest),
            [sketch_of[recording] for recording in recordings_in(run.input) if sketch_of.get(recording)],
        )
        for run in runs
    ]
    depends_on = list(dataset.entry.about.get("names_depend_on", ()))
    return Training(dataset.name, dataset.as_json(), items, is_library, depends_on)


def mark_seen(
    runs: Sequence[ItemRun], dataset: Component, training: Training, workers: Dispatcher
) -> tuple[list[ItemRun], Counter[str]]:
    """The items, with a tag on those that the model has seen, and how many those are for each reason."""
    if training.is_library:
        return list(runs), Counter()
    config = dataset.as_json()
    is_other_music = any(config.get(key) != training.config.get(key) for key in training.names_depend_on)
    trained = [Item(i.id, i.group, tuple(i.units), same_as=tuple(i.same_as)) for i in training.items]
    if dataset.name != training.dataset:  # A group that is only an id means nothing outside its dataset.
        trained = [replace(item, group=f"\0{item.id}") if item.group == item.id else item for item in trained]
    if is_other_music and dataset.name == training.dataset:
        trained = []
    by_name = shared_names([run.item for run in runs], trained, by_group=True)
    reasons = [
        "recording" if is_copy else why
        for is_copy, why in zip(_are_copies(runs, training, workers), by_name, strict=True)
    ]
    tagged = [
        replace(run, item=replace(run.item, tags=run.item.tags | {TAG: why or "no"}))
        for run, why in zip(runs, reasons, strict=True)
    ]
    return tagged if any(reasons) else list(runs), Counter(filter(None, reasons))


def describe_seen(counts: Counter[str], total: int) -> str:
    reasons = ", ".join(f"{counts[name]} {text}" for name, text in _REASONS.items() if counts[name])
    return (
        f"the model was trained on {counts.total()} of these {total} items ({reasons}), "
        "so its score is too high. Test it on other data"
    )


def _are_copies(runs: Sequence[ItemRun], training: Training, workers: Dispatcher) -> list[bool]:
    digests = {item.input_digest for item in training.items}
    known = [text for item in training.items for text in item.sketches]
    others = [run for run in runs if known and run.audio_seconds and run.input_digest not in digests]
    recordings = list(dict.fromkeys(r for run in others for r in recordings_in(run.input)))
    with muted():
        verdicts = workers.recall_or_map(
            [partial(sketches.holds_any, recording, known) for recording in recordings], "Looking for copies"
        )
    copies = {recording for recording, verdict in zip(recordings, verdicts, strict=True) if verdict is True}
    return [run.input_digest in digests or not copies.isdisjoint(recordings_in(run.input)) for run in runs]
