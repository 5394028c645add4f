"""Scores another system's output files."""

import shlex
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from bench.annotations.chords import Chords
from bench.digests import digest
from bench.errors import InputError
from bench.executors import Failure, attempt
from bench.journal import journalled, note
from bench.pairing import Pairing, find_files, listed, pair
from bench.paths import explaining_full_disk
from bench.recorder import Scored, record, score
from bench.results import ItemResult, Result
from bench.tasks import get_task
from bench.tasks.base import Task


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
    scored = [_score_pair(task, item_id, path, pairing) for item_id, path in references.items()]
    if not reference.is_dir() and scored[0].item.error:
        raise InputError(scored[0].item.error)
    options = {
        "task": task.name,
        "reference": reference,
        "estimate": estimate,
        "name": name,
        "dataset": dataset,
    }
    given = {key: str(value) for key, value in options.items() if value is not None}
    with explaining_full_disk():
        return record(
            task,
            scored,
            method=name or estimate.resolve().name,
            dataset=dataset or reference.resolve().name,
            about={
                "method": {"task": task.name, "role": "external", "named": name is not None},
                "dataset": {},
            },
            config=given,
            protocol={},
            command=shlex.join(["bench", "score", *(f"{key}={value}" for key, value in given.items())]),
            timings={"wall_seconds": time.perf_counter() - start},
            notes=journal.notes,
        )


def _pair_files(
    task: Task[Any, Any, Any], reference: Path, estimate: Path
) -> tuple[dict[str, Path], Pairing]:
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


def _score_pair(task: Task[Any, Any, Any], item_id: str, reference: Path, pairing: Pairing) -> Scored:
    scored = Scored(ItemResult(item_id, [item_id], "", {}))
    failure = attempt(partial(_read_and_score, task, scored, reference, pairing))
    if isinstance(failure, Failure):
        scored.item.error, scored.prediction = failure.message, None
        scored.apply(task.miss(scored.reference))
    return scored


def _read_and_score(task: Task[Any, Any, Any], scored: Scored, reference: Path, pairing: Pairing) -> None:
    with _noting(scored.item, "reference: "):
        scored.reference = task.read_reference(reference)
    scored.item.fingerprint = digest(scored.reference)
    if scored.item.id in pairing.unpaired:
        raise InputError(f"no estimate: {pairing.unpaired[scored.item.id]}")
    with _noting(scored.item, "estimate: "):
        scored.prediction = task.read_prediction(pairing.pairs[scored.item.id])
    if isinstance(scored.prediction, Chords):
        scored.prediction = scored.prediction.until(float(scored.reference.intervals.max()))
    with _noting(scored.item, ""):
        scores, scored.file = score(task, scored.reference, scored.prediction)
    scored.apply(scores)


@contextmanager
def _noting(item: ItemResult, prefix: str) -> Iterator[None]:
    with journalled() as journal:
        yield
    item.notes += [prefix + text for text in journal.notes]
