"""Scores another system's output files."""

import shlex
import time
from functools import partial
from pathlib import Path

from bench.annotations.pairing import Pairing, find_files, listed, pair
from bench.cache.digests import digest
from bench.config.tasks import get_task
from bench.data import Item
from bench.errors import InputError
from bench.executors import attempt
from bench.journal import journalled, note
from bench.paths import explaining_full_disk
from bench.results import Result
from bench.running.item_run import ItemRun
from bench.running.item_scores import score
from bench.running.pooling import pool
from bench.running.provenance import code_versions, task_entries
from bench.running.saving import save_result
from bench.tasks.base import AnyTask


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
    runs = [_score_pair(task, item_id, path, pairing) for item_id, path in references.items()]
    if not reference.is_dir() and runs[0].failure:
        raise InputError(runs[0].failure.message)
    options = {
        "task": task.name,
        "reference": reference,
        "estimate": estimate,
        "name": name,
        "dataset": dataset,
    }
    given = {key: str(value) for key, value in options.items() if value is not None}
    result = pool(
        task,
        runs,
        method=name or estimate.resolve().name,
        dataset=dataset or reference.resolve().name,
        about={"method": {"task": task.name, "role": "external", "named": name is not None}, "dataset": {}},
        config=given,
        protocol={},
        command=shlex.join(["bench", "score", *(f"{key}={value}" for key, value in given.items())]),
        timings={"wall_seconds": time.perf_counter() - start},
        versions=code_versions(task_entries(task)),
        notes=journal.lines(),
    )
    with explaining_full_disk():
        save_result(task, result, runs)
    return result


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


def _score_pair(task: AnyTask, item_id: str, reference: Path, pairing: Pairing) -> ItemRun:
    def read_reference(run: ItemRun) -> ItemRun:
        with journalled() as journal:
            value = task.read_reference(reference)
        return run.updated(journal, "reference: ", reference=value, fingerprint=digest(value))

    def read_estimate(run: ItemRun) -> ItemRun:
        if item_id in pairing.unpaired:
            raise InputError(f"no estimate: {pairing.unpaired[item_id]}")
        with journalled() as journal:
            value = task.read_prediction(pairing.pairs[item_id])
        return run.updated(journal, "estimate: ", prediction=task.complete(value, run.reference))

    run = ItemRun(Item(item_id))
    for step in (read_reference, read_estimate, partial(score, task, use_cache=False)):
        run = run if run.failure else run.after(attempt(partial(step, run)))
    return run
