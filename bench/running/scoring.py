"""Scores another system's output: files, or objects in memory."""

import contextlib
import dataclasses
import math
import os
import shlex
import time
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from bench.annotations.pairing import Pairing, find_files, listed, pair
from bench.cache.digests import digest
from bench.config.tasks import get_task
from bench.data import Item
from bench.errors import InputError
from bench.executors import attempt
from bench.executors.assistant import Assistant
from bench.journal import journalled, muted, note
from bench.paths import explaining_full_disk
from bench.results import Result
from bench.running.drawing import load_matplotlib, worst_pictures_of_files
from bench.running.item_run import ItemRun
from bench.running.item_scores import score
from bench.running.pooling import pool
from bench.running.provenance import code_versions, task_entries
from bench.running.saving import save_result
from bench.tasks.base import AnyTask

_LENGTH_RATIOS = (1 / 20, 5)
_FILES_WORTH_A_PROCESS = 100


def score_files(
    task_name: str, reference: Path, estimate: Path, *, name: str | None = None, dataset: str | None = None
) -> Result:
    """Score two files, or two folders paired by name. A missing or broken file in a folder is a miss."""
    start, task = time.perf_counter(), get_task(task_name)
    for path in (reference, estimate):
        if not path.exists():
            raise InputError(f"There is no file or folder at {path}.")
    if reference.is_dir() != estimate.is_dir():
        raise InputError("reference= and estimate= must be two files or two folders.")
    with journalled() as journal:
        references, pairing = _pair_files(task, reference, estimate)
    options = {"task": task.name, "reference": reference, "estimate": estimate}
    given = {k: str(v) for k, v in (options | {"name": name, "dataset": dataset}).items() if v is not None}
    names = name or estimate.resolve().name, dataset or reference.resolve().name
    with contextlib.closing(Assistant(is_wanted=len(references) >= _FILES_WORTH_A_PROCESS)) as assistant:
        assistant.start([load_matplotlib])
        runs = [
            _score_pair(task, key, path, pairing.pairs.get(key), pairing.unpaired.get(key, ""))
            for key, path in references.items()
        ]
        if not reference.is_dir() and runs[0].failure:
            raise InputError(runs[0].failure.message)
        pictures = worst_pictures_of_files(task, runs, assistant)
        result = _pooled(task, runs, given, names, start, journal.lines())
        with explaining_full_disk():
            save_result(task, result, runs, pictures)
    return result


def score_objects(
    task_name: str, reference: Any, estimate: Any, *, name: str | None = None, dataset: str | None = None
) -> Result:
    """Score two objects, or two dicts of them by id. Either may be a file. Only a named result is stored."""
    start, task = time.perf_counter(), get_task(task_name)
    is_many = (
        isinstance(reference, Mapping) and (typing.get_origin(task.types[1]) or task.types[1]) is not dict
    )
    if is_many and not isinstance(estimate, Mapping):
        raise InputError("The references are a dict by id, so the estimates must be one too.")
    references, estimates = (side if is_many else {"item": side} for side in (reference, estimate))
    if not references:
        raise InputError("There are no references to score against.")
    runs = [
        _score_pair(task, str(key), value, estimates.get(key), "none has its id")
        for key, value in references.items()
    ]
    if not is_many and runs[0].failure:
        raise InputError(runs[0].failure.message)
    extra = [str(key) for key in estimates if key not in references]
    given = {k: v for k, v in {"task": task.name, "name": name, "dataset": dataset}.items() if v is not None}
    notes = [f"left out, with no reference: {listed(extra)}"] if extra else []
    result = _pooled(task, runs, given, (name or "estimate", dataset or "reference"), start, notes)
    result.about["method"]["in_python"] = True
    if name is not None:
        with explaining_full_disk():
            save_result(task, result, runs, worst_pictures_of_files(task, runs, Assistant(is_wanted=False)))
    return result


def is_file(value: Any, kind: Any) -> bool:
    """Text is a path, unless the task's answers are text and no such file exists."""
    return isinstance(value, os.PathLike) or (
        isinstance(value, str) and (kind is not str or os.path.exists(value))
    )


def _pooled(
    task: AnyTask,
    runs: Sequence[ItemRun],
    given: dict[str, str],
    names: tuple[str, str],
    start: float,
    notes: list[str],
) -> Result:
    return pool(
        task,
        runs,
        method=names[0],
        dataset=names[1],
        about={"method": {"task": task.name, "role": "external", "named": "name" in given}, "dataset": {}},
        config=given,
        protocol={},
        command=shlex.join(["bench", "score", *(f"{key}={value}" for key, value in given.items())]),
        timings={"wall_seconds": time.perf_counter() - start},
        versions=code_versions(task_entries(task)),
        notes=notes,
    )


def _pair_files(task: AnyTask, reference: Path, estimate: Path) -> tuple[dict[str, Path], Pairing]:
    if not reference.is_dir():
        return {reference.stem: reference}, Pairing({reference.stem: estimate}, {}, [])
    references, estimates = (find_files(folder, task.suffixes) for folder in (reference, estimate))
    for folder, found in ((reference, references), (estimate, estimates)):
        if not found:
            raise InputError(f"{folder} holds no {task.name} files ({', '.join(task.suffixes)}).")
    pairing = pair(list(references), estimates)
    if extra := [path.relative_to(estimate) for path in pairing.extra]:
        note(f"left out, with no reference: {listed(extra)} ({len(extra)} of {len(estimates)} estimates)")
    if loose := [f"{name} with {pairing.pairs[name].name}" for name in sorted(pairing.loose)]:
        note(f"{len(loose)} paired by title: {listed(loose)}")
    return references, pairing


def _score_pair(task: AnyTask, item_id: str, reference: Any, estimate: Any, why_none: str) -> ItemRun:
    def read_reference(run: ItemRun) -> ItemRun:
        with journalled() as journal:
            value = _read(reference, task.types[1], task.read_reference, "reference")
        return run.updated(journal, "reference: ", reference=value, fingerprint=digest(value))

    def read_estimate(run: ItemRun) -> ItemRun:
        if estimate is None:
            raise InputError(f"no estimate: {why_none}")
        with journalled() as journal:
            value = _read(estimate, task.types[2], task.read_prediction, "estimate")
            _note_other_length(task, run.reference, value)
        return run.updated(journal, "estimate: ", prediction=task.complete(value, run.reference))

    run = ItemRun(Item(item_id))
    for step in (read_reference, read_estimate, partial(score, task, use_cache=False)):
        run = run if run.failure else run.after(attempt(partial(step, run)))
    return run


def _note_other_length(task: AnyTask, reference: Any, estimate: Any) -> None:
    """Times in another unit, or the labels of another song, would otherwise only score badly."""

    def seconds(value: Any) -> float:
        marks = task.timeline(value, None).reference
        return max(time for mark in marks for time in (mark.start, mark.end or 0) if math.isfinite(time))

    ratio = 1.0
    with muted(), contextlib.suppress(Exception):  # Not every task's answers have times.
        ratio = (own := seconds(estimate)) / (true := seconds(reference)) or 1.0
    if not _LENGTH_RATIOS[0] < ratio < _LENGTH_RATIOS[1]:
        note(f"it ends at {own:g} s and the reference at {true:g} s: check that both are in seconds")


def _read(given: Any, kind: Any, reader: Callable[[Path], Any], side: str) -> Any:
    if is_file(given, kind):
        return reader(Path(given).expanduser())
    kinds = typing.get_args(kind) if isinstance(kind, types.UnionType) else (kind,)
    if all(map(dataclasses.is_dataclass, kinds)) and not isinstance(given, kinds):
        wanted = " or ".join(option.__name__ for option in kinds)
        raise InputError(f"The {side} must be a file or a {wanted}, not a {type(given).__name__}.")
    return given
