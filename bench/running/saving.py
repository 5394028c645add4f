"""Writes a result's folder: scores, predictions and pictures."""

import dataclasses
import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from bench import results
from bench.display.tables import Table, csv_table
from bench.executors import Failure
from bench.results import ItemResult, Result
from bench.running.item_run import ItemRun
from bench.running.pooling import item_results, pooled_means
from bench.tasks.base import AnyTask

Pictures = Iterable[tuple[int, bytes | Failure]]
"""Each item's index and its PNG, the worst first."""
_PLOTTED_ITEMS = 3


def save_result(task: AnyTask, result: Result, runs: Sequence[ItemRun], pictures: Pictures) -> None:
    """Write the run's folder, and name its files in `result`."""
    with results.new_folder(result.run_id) as folder:
        _write_predictions(task, result, runs, folder)
        _write_pictures(result, pictures, folder)
        (folder / "items.csv").write_text(_items_table(result), "utf-8", "backslashreplace", newline="")
        if result.protocol and not result.tuning:
            from bench.config import saved  # Imports Hydra, which `bench score` does not need.

            (folder / saved.FILE_NAME).write_text(saved.config_text(result.config), "utf-8")
        _write_json(result, folder / "result.json")


def worst_items(task: AnyTask, runs: Sequence[ItemRun]) -> dict[int, str]:
    """The index and the title of each item that the folder has a picture of."""
    items = item_results(task, runs)
    metric = task.headline_of(pooled_means(task, items))
    sign = 1 if task.metric(metric).higher_is_better else -1
    scores = {
        i: item.metrics[metric] for i, item in enumerate(items) if runs[i].scores and metric in item.metrics
    }
    worst = sorted(scores, key=lambda index: sign * scores[index])[:_PLOTTED_ITEMS]
    return {index: f"{items[index].id}: {metric} {scores[index]:.3f}" for index in worst}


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


def _write_pictures(result: Result, pictures: Pictures, folder: Path) -> None:
    (folder / "plots").mkdir()
    for rank, (index, drawn) in enumerate(pictures, 1):
        item = result.items[index]
        if isinstance(drawn, Failure):
            result.notes.append(f"no picture of {item.id}: {drawn.message}")
            continue
        item.plot = f"plots/worst-{rank}.png"
        (folder / item.plot).write_bytes(drawn)


def _write_json(result: Result, path: Path) -> None:
    """The text of `Result.to_json`, which would hold several copies of all items in memory."""

    def fields_of(record: Any) -> dict[str, Any]:
        return {own.name: getattr(record, own.name) for own in dataclasses.fields(record)}

    with path.open("w", encoding="utf-8") as stream:
        json.dump(result, stream, indent=1, allow_nan=False, default=fields_of)
        stream.write("\n")


def _items_table(result: Result) -> str:
    names = [name for name in result.metrics if any(name in item.metrics for item in result.items)]
    rows = [[item.id, *(item.metrics.get(name) for name in names), item.error] for item in result.items]
    return csv_table(Table("", ["id", *names, "error"], rows))
