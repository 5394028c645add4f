"""Writes a result's folder: scores, predictions and pictures."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench import results
from bench.cache import remember
from bench.cache.digests import digest
from bench.display.pictures import png
from bench.display.tables import Table, cell_text, csv_table
from bench.executors import Failure, attempt
from bench.results import ItemResult, Result
from bench.running.item_run import ItemRun
from bench.tasks.base import AnyTask

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bench.running.dispatch import Dispatcher

_PLOTTED_ITEMS = 3


def save_result(
    task: AnyTask, result: Result, runs: Sequence[ItemRun], workers: "Dispatcher | None" = None
) -> None:
    """Write the run's folder, and name its files in `result`. `workers` draw its pictures."""
    with results.new_folder(result.run_id) as folder:
        _write_predictions(task, result, runs, folder)
        _write_plots(task, result, runs, folder, workers)
        (folder / "items.csv").write_text(_items_table(result), "utf-8", "backslashreplace", newline="")
        if result.protocol and not result.tuning:
            from bench.config import saved  # Imports Hydra, which `bench score` does not need.

            (folder / saved.FILE_NAME).write_text(saved.config_text(result.config), "utf-8")
        (folder / "result.json").write_text(result.to_json(), "utf-8")


def picture(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes:
    """A prediction, against its reference if there is one, as a PNG."""

    def draw(figure: "Figure") -> None:
        task.plot(figure, prediction, reference)
        figure.suptitle(cell_text(title))

    key = digest(task.code_digest(), prediction, reference, title)
    return remember("pictures", key, lambda: png(draw, (11, 4)))


def _file_names(items: Sequence[ItemResult]) -> list[str]:
    """Item ids as relative paths that stay inside a folder and differ even where case is ignored."""
    names: list[str] = []
    taken = set()
    for item in items:
        parts = [re.sub(r'[\\:*?"<>|\x00-\x1f]|^\.', "_", part)[:100] or "_" for part in item.id.split("/")]
        name = "/".join(parts)
        if name.casefold() in taken:
            name += f"-{len(names)}"
        taken.add(name.casefold())
        names.append(name)
    return names


def _write_predictions(task: AnyTask, result: Result, runs: Sequence[ItemRun], folder: Path) -> None:
    for item, run, name in zip(result.items, runs, _file_names(result.items), strict=True):
        if run.file is not None:
            item.prediction = f"predictions/{name}{task.suffixes[0]}"
            (folder / item.prediction).parent.mkdir(parents=True, exist_ok=True)
            (folder / item.prediction).write_bytes(run.file)


def _write_plots(
    task: AnyTask, result: Result, runs: Sequence[ItemRun], folder: Path, workers: "Dispatcher | None"
) -> None:
    metric, sign = result.headline, 1 if task.metric(result.headline).higher_is_better else -1
    drawable = [
        (i, run) for i, run in zip(result.items, runs, strict=True) if run.scores and metric in i.metrics
    ]
    worst = sorted(drawable, key=lambda pair: sign * pair[0].metrics[metric])[:_PLOTTED_ITEMS]
    (folder / "plots").mkdir()
    jobs = [
        partial(
            _picture_or_why_not,
            task,
            run.prediction,
            run.reference,
            f"{item.id}: {metric} {item.metrics[metric]:.3f}",
        )
        for item, run in worst
    ]
    pictures = workers.recall_or_map(jobs, "Drawing") if workers else map(attempt, jobs)
    for rank, ((item, _), drawn) in enumerate(zip(worst, pictures, strict=True), 1):
        if isinstance(drawn, Failure):
            result.notes.append(f"no picture of {item.id}: {drawn.message}")
            continue
        item.plot = f"plots/worst-{rank}.png"
        (folder / item.plot).write_bytes(drawn)


def _picture_or_why_not(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes | Failure:
    """The scores matter more than a picture of them, so a fault here gets no traceback."""
    drawn = attempt(partial(picture, task, prediction, reference, title))
    return Failure(drawn.message) if isinstance(drawn, Failure) else drawn


def _items_table(result: Result) -> str:
    names = [name for name in result.metrics if any(name in item.metrics for item in result.items)]
    rows = [[item.id, *(item.metrics.get(name) for name in names), item.error] for item in result.items]
    return csv_table(Table("", ["id", *names, "error"], rows))
