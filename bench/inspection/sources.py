"""Finds again what a stored run was scored on: each item's reference and audio."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from bench.annotations.pairing import find_files, pair
from bench.cache.digests import digest
from bench.config import saved
from bench.config.building import build_dataset
from bench.data import Item
from bench.errors import InputError
from bench.journal import muted
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import results_folder
from bench.results import Result
from bench.results.finding import find_runs
from bench.running import jobs
from bench.running.item_run import ItemRun
from bench.tasks.base import AnyTask

Loader = Callable[[], ItemRun]


def runs_with_folders(names: Sequence[str | Path]) -> list[tuple[Result, Path]]:
    found = {}
    for name in names:
        for run in find_runs(name):
            places = (
                Path(name),
                Path(name).parent,
                *(Path(name, *up, run.run_id) for up in ((), ("results",))),
            )
            holding = (p for p in (results_folder() / run.run_id, *places) if (p / "items.csv").is_file())
            if not (folder := next(holding, None)):
                raise InputError(f"{name} holds scores alone, with no predictions to inspect. Run it again.")
            found[run.run_id] = run, folder.absolute()
    return list(found.values())


def loaders(
    task: AnyTask, run: Result, *, audio: Path | None, reference: Path | None, root: Path | None
) -> dict[str, Loader]:
    """By item id. `root` replaces the dataset's folder; `audio` and `reference` are for scored files."""
    if run.is_from_files:
        return _of_files(task, run, audio, reference)
    if audio or reference:
        raise InputError(
            "audio= and reference= are for `bench score`. If the data moved, give dataset.root=."
        )
    dataset = build_dataset(saved.restore_dataset(run.spec.dataset, run.task, root), run.task)
    with muted():
        return {item.id: partial(jobs.load, dataset, ItemRun(item)) for item in dataset.items()}


def _of_files(task: AnyTask, run: Result, audio: Path | None, reference: Path | None) -> dict[str, Loader]:
    if reference is None and run.spec.files:
        reference = run.spec.files.reference
    if not reference or not reference.exists():
        place = f"are no longer at {reference}" if reference else "were objects in memory"
        raise InputError(f"The references of {run.run_id} {place}. Give their place as reference=PATH.")
    if audio and not audio.exists():
        raise InputError(f"There is no file or folder at {audio}.")
    files = find_files(reference, task.suffixes) if reference.is_dir() else {run.items[0].id: reference}
    if audio and audio.is_dir():
        sounds = pair(list(files), find_files(audio, AUDIO_SUFFIXES)).pairs
    elif audio and len(files) > 1:
        raise InputError(f"The run has {len(files)} items, so audio= must be a folder.")
    else:
        sounds = dict.fromkeys(files, audio) if audio else {}
    return {
        name: partial(_read, task, name, path.absolute(), sounds.get(name)) for name, path in files.items()
    }


def _read(task: AnyTask, name: str, path: Path, audio: Path | None) -> ItemRun:
    reference = task.read_reference(path)
    recording = audio and Recording(audio.absolute())
    return ItemRun(Item(name), input=recording, reference=reference, fingerprint=digest(reference))
