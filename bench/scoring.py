"""Scores another system's output files."""

import shlex
import time
from functools import partial
from pathlib import Path
from typing import Any

from bench.digests import digest
from bench.errors import InputError
from bench.executors import Failure, attempt
from bench.journal import journalled
from bench.pairing import Pairing, find_files, pair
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
    if reference.is_dir():
        references = find_files(reference, task.suffixes)
        if not references:
            raise InputError(f"{reference} holds no {task.name} files ({', '.join(task.suffixes)}).")
        pairing = pair(list(references), find_files(estimate, task.suffixes))
    else:
        references, pairing = {reference.stem: reference}, Pairing({reference.stem: estimate}, {}, [])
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
    return record(
        task,
        scored,
        method=name or estimate.resolve().name,
        dataset=dataset or reference.resolve().name,
        about={"method": {"task": task.name, "role": "external", "named": name is not None}, "dataset": {}},
        config=given,
        protocol={},
        command=shlex.join(["bench", "score", *(f"{key}={value}" for key, value in given.items())]),
        timings={"wall_seconds": time.perf_counter() - start},
        notes=[f"no reference for {path.relative_to(estimate)}" for path in pairing.extra],
    )


def _score_pair(task: Task[Any, Any, Any], item_id: str, reference: Path, pairing: Pairing) -> Scored:
    scored = Scored(ItemResult(item_id, [item_id], "", {}))
    with journalled() as journal:
        failure = attempt(partial(_read_and_score, task, scored, reference, pairing))
    scored.item.notes = journal.notes
    if isinstance(failure, Failure):
        scored.item.error, scored.prediction = failure.message, None
        scored.apply(task.miss(scored.reference))
    return scored


def _read_and_score(task: Task[Any, Any, Any], scored: Scored, reference: Path, pairing: Pairing) -> None:
    scored.reference = task.read_reference(reference)
    scored.item.fingerprint = digest(scored.reference)
    if scored.item.id in pairing.unpaired:
        raise InputError(f"no estimate: {pairing.unpaired[scored.item.id]}")
    scored.prediction = task.read_prediction(pairing.pairs[scored.item.id])
    scores, scored.file = score(task, scored.reference, scored.prediction)
    scored.apply(scores)
