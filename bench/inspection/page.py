"""Writes the page: one HTML file, and beside it a folder with each item's audio and lanes."""

import contextlib
import shutil
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

from bench.cache.digests import digest
from bench.config.tasks import get_task
from bench.display.tables import cell_text, span
from bench.display.templates import html_templates
from bench.errors import InputError
from bench.executors import Failure, InlineExecutor, LocalExecutor
from bench.inspection import sources, summaries
from bench.inspection.item_files import Written, write_item
from bench.paths import explaining_full_disk, inspections_folder, write_text
from bench.results import ItemResult, Result, comparison
from bench.results.details import worst_first
from bench.running.dispatch import Dispatcher

_TEMPLATES = Path(__file__).parent / "templates"
_SIGNATURE = '<meta name="generator" content="mir-bench inspect">'
_MARKER = ".mir-bench-inspect"
_LEADERBOARD_MARKER = ".mir-bench-site"
_ITEMS_WORTH_WORKERS = 24


@dataclass(frozen=True)
class Page:
    path: Path
    run_ids: list[str]
    n_items: int
    holds_audio: bool
    unavailable: dict[str, str]
    """The items that could not be drawn, with the reason."""


def write_page(
    names: Sequence[str | Path],
    out: Path | None = None,
    *,
    limit: int | None = None,
    jobs: int | None = None,
    audio: Path | None = None,
    reference: Path | None = None,
    root: Path | None = None,
) -> Page:
    """`out` is a folder or an .html file. `limit` keeps the worst items of the first run."""
    if not (found := sources.runs_with_folders(names)):
        raise InputError("Name a run to inspect. `bench runs` lists them.")
    runs, first = [run for run, _ in found], found[0][0]
    for run in runs[1:]:
        if reason := comparison.why_incomparable(first, run):
            raise InputError(f"Cannot show {first.run_id} with {run.run_id}: {reason}.")
    page, task = _page_path(out, runs), get_task(first.task)
    loaders = sources.loaders(task, first, audio=audio, reference=reference, root=root)
    items = worst_first(first)[:limit]
    by_run = [({item.id: item for item in run.items}, folder) for run, folder in found]
    files = page.with_name(f"{page.stem}_files")
    scratch = files.with_name(f".partial-{uuid.uuid4().hex}")
    work = [
        partial(
            write_item,
            task,
            loaders.get(item.id, _no_longer_listed),
            item.fingerprint,
            [_prediction(own[item.id], folder) for own, folder in by_run],
            scratch / str(number),
        )
        for number, item in enumerate(items)
    ]
    executor = LocalExecutor() if len(work) >= _ITEMS_WORTH_WORKERS and jobs != 1 else InlineExecutor()
    try:
        with explaining_full_disk(), contextlib.closing(executor):
            scratch.mkdir(parents=True)
            outcomes = Dispatcher(executor, jobs).map(work, "Drawing")
            unavailable = {
                i.id: o.message for i, o in zip(items, outcomes, strict=True) if isinstance(o, Failure)
            }
            if len(unavailable) == len(items):
                raise InputError(
                    f"No item can be shown. The first, {items[0].id}: {unavailable[items[0].id]}."
                )
            (scratch / _MARKER).touch()
            (scratch / ".gitignore").write_text("*\n")  # The audio is seldom the user's to publish.
            shutil.rmtree(files, ignore_errors=True)
            scratch.rename(files)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    written = [outcome for outcome in outcomes if isinstance(outcome, Written)]
    has_audio = any(outcome.has_audio for outcome in written)
    rows = [[own[item.id] for own, _ in by_run] for item in items]
    write_text(page, _render(runs, rows, written, unavailable, has_audio=has_audio, files=quote(files.name)))
    return Page(page, [run.run_id for run in runs], len(items), has_audio, unavailable)


def _page_path(out: Path | None, runs: Sequence[Result]) -> Path:
    others = f"-{digest([run.run_id for run in runs])[:6]}" * (len(runs) > 1)
    out = (out or inspections_folder() / f"{runs[0].run_id}{others}").expanduser().absolute()
    page = out if out.suffix.lower() in (".html", ".htm") and not out.is_dir() else out / "index.html"
    files = page.with_name(f"{page.stem}_files")
    if any((folder / _LEADERBOARD_MARKER).exists() for folder in page.parents):
        raise InputError(f"{out} is within a leaderboard, which must hold no audio. Choose another out=.")
    if page.parent.is_file() or (page.exists() and _SIGNATURE.encode() not in page.read_bytes()[:500]):
        raise InputError(f"{page if page.exists() else out} is not a page of ours. Choose another out=.")
    if files.exists() and not (files / _MARKER).exists():
        raise InputError(f"{files} is in the way. Choose another out=.")
    return page


def _no_longer_listed() -> Any:
    raise InputError("the data no longer has it")


def _prediction(item: ItemResult, folder: Path) -> Path | str:
    if item.prediction and (folder / item.prediction).resolve().is_relative_to(folder.resolve()):
        return folder / item.prediction
    return f"failed: {item.error}" if item.error else "no prediction was stored"


def _render(
    runs: Sequence[Result],
    rows: Sequence[Sequence[ItemResult]],
    written: Sequence[Written],
    unavailable: dict[str, str],
    **facts: object,
) -> str:
    templates = html_templates(_TEMPLATES)
    templates.filters |= {"cell": cell_text, "span": span}
    labels = list(comparison.labels(runs).values())
    matrices = [summaries.confusion_matrix([w.confusions[n] for w in written]) for n in range(len(runs))]
    return templates.get_template("page.html").render(
        runs=runs,
        labels=labels,
        rows=rows,
        unavailable=unavailable,
        matrices=[(label, matrix) for label, matrix in zip(labels, matrices, strict=True) if matrix],
        by_tag=summaries.scores_by_tag(runs, labels),
        **facts,
    )
