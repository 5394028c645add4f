"""Turns scored items into a result folder."""

import contextlib
import math
import platform
import re
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench import journal, results, stats
from bench.cache import remember
from bench.digests import digest
from bench.drawing import png
from bench.errors import describe
from bench.formats import Table, cell_text, csv_table
from bench.results import ItemResult, Result
from bench.sources import library_version, source_digest
from bench.tasks.base import Scores, Task

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LIBRARIES = (
    *("mir-bench", "numpy", "scipy", "numba", "librosa", "soundfile", "soxr"),
    *("mir_eval", "scikit-learn", "madmom", "midirenderer", "partitura"),
)
_PLOTTED_ITEMS = 3
_unsaved: ContextVar[list["Scored"] | None] = ContextVar("unsaved", default=None)


@dataclass
class Scored:
    """An item's result, with what its files and pictures are made from."""

    item: ItemResult
    reference: Any = None
    prediction: Any = None
    file: bytes | None = None

    def apply(self, scores: Scores) -> None:
        self.item.metrics = {name: float(value) for name, value in scores.values.items()}
        self.item.weights = {name: float(weight) for name, weight in scores.weights.items()}
        self.item.tags |= scores.tags


def record(task: Task[Any, Any, Any], scored: Sequence[Scored], **fields: Any) -> Result:
    """Pool the scores and write the run's folder. `fields` are the other fields of `Result`."""
    items = [entry.item for entry in scored]
    _weigh_unreadable(items)
    means = {name: mean for name in task.metrics if (mean := results.pooled(items, name)) is not None}
    means |= task.derive(means)
    headline = task.headline_of(means)
    result = Result(
        run_id=results.new_id(),
        created=datetime.now(UTC).isoformat(timespec="milliseconds"),
        task=task.name,
        headline=headline,
        shown=[name for name in dict.fromkeys([headline, *task.shown]) if name in means],
        higher_is_better={name: task.metrics[name].higher_is_better for name in means},
        metrics=means,
        intervals=_intervals(task, items),
        items=items,
        data_fingerprint=digest([(item.id, item.fingerprint) for item in items]),
        versions=_versions() | fields.pop("versions", {}),
        **fields,
    )
    result.notes += journal.summarise([item.notes for item in items])
    if (kept := _unsaved.get()) is not None:
        kept += scored
        return result
    with results.new_folder(result.run_id) as folder:
        _write_predictions(task, scored, folder)
        _write_plots(task, scored, folder, result)
        (folder / "items.csv").write_text(_items_table(result), "utf-8", "backslashreplace", newline="")
        (folder / "result.json").write_text(result.to_json(), "utf-8")
    return result


@contextlib.contextmanager
def unsaved() -> Iterator[list[Scored]]:
    """Within this block, runs leave no folder. Their scored items gather in the list."""
    kept: list[Scored] = []
    token = _unsaved.set(kept)
    try:
        yield kept
    finally:
        _unsaved.reset(token)


def score(task: Task[Any, Any, Any], reference: Any, prediction: Any) -> tuple[Scores, bytes]:
    """A prediction's scores, and its content as a file in the task's usual format."""
    scores = task.evaluate(reference, prediction)
    if not all(math.isfinite(value) for value in (*scores.values.values(), *scores.weights.values())):
        raise ValueError("the prediction gives a score that is not a number")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"prediction{task.suffixes[0]}")
        task.write(prediction, path)
        return scores, path.read_bytes()


def picture(task: Task[Any, Any, Any], prediction: Any, reference: Any, title: str) -> bytes:
    """A prediction, against its reference if there is one, as a PNG."""

    def draw(figure: "Figure") -> None:
        task.plot(figure, prediction, reference)
        figure.suptitle(cell_text(title))

    key = digest(source_digest(type(task).__module__), prediction, reference, title)
    return remember("pictures", key, lambda: png(draw, (11, 4)))


def _intervals(task: Task[Any, Any, Any], items: Sequence[ItemResult]) -> dict[str, list[float]]:
    samples = {name: stats.sample(items, name, m.higher_is_better) for name, m in task.metrics.items()}
    return {name: list(ends) for name, s in samples.items() if s and (ends := stats.interval(s))}


def _weigh_unreadable(items: Sequence[ItemResult]) -> None:
    """A failed item of unknown length weighs as much as the average item, so that it still counts."""
    unweighed = [item for item in items if item.error is not None and not item.weights]
    for metric in {name for item in items for name in item.weights} if unweighed else ():
        known = [item.weights[metric] for item in items if metric in item.weights]
        for item in unweighed:
            item.weights[metric] = sum(known) / len(known)


def _file_names(scored: Sequence[Scored]) -> list[str]:
    """Item ids as relative paths that stay inside a folder and differ even where case is ignored."""
    names: list[str] = []
    taken = set()
    for entry in scored:
        parts = [
            re.sub(r'[\\:*?"<>|\x00-\x1f]|^\.', "_", part)[:100] or "_" for part in entry.item.id.split("/")
        ]
        name = "/".join(parts)
        if name.casefold() in taken:
            name += f"-{len(names)}"
        taken.add(name.casefold())
        names.append(name)
    return names


def _write_predictions(task: Task[Any, Any, Any], scored: Sequence[Scored], folder: Path) -> None:
    for entry, name in zip(scored, _file_names(scored), strict=True):
        if entry.file is not None:
            entry.item.prediction = f"predictions/{name}{task.suffixes[0]}"
            (folder / entry.item.prediction).parent.mkdir(parents=True, exist_ok=True)
            (folder / entry.item.prediction).write_bytes(entry.file)


def _write_plots(task: Task[Any, Any, Any], scored: Sequence[Scored], folder: Path, result: Result) -> None:
    sign = 1 if task.metrics[result.headline].higher_is_better else -1
    drawable = [e for e in scored if e.prediction is not None and result.headline in e.item.metrics]
    worst = sorted(drawable, key=lambda entry: sign * entry.item.metrics[result.headline])[:_PLOTTED_ITEMS]
    (folder / "plots").mkdir()
    for rank, entry in enumerate(worst, 1):
        title = f"{entry.item.id}: {result.headline} {entry.item.metrics[result.headline]:.3f}"
        try:
            drawn = picture(task, entry.prediction, entry.reference, title)
        except Exception as error:  # The scores matter more than a picture of them.
            result.notes.append(f"no picture of {entry.item.id}: {describe(error)}")
            continue
        entry.item.plot = f"plots/worst-{rank}.png"
        (folder / entry.item.plot).write_bytes(drawn)


def _items_table(result: Result) -> str:
    names = [name for name in result.metrics if any(name in item.metrics for item in result.items)]
    rows = [[item.id, *(item.metrics.get(name) for name in names), item.error] for item in result.items]
    return csv_table(Table("", ["id", *names, "error"], rows))


def _versions() -> dict[str, str]:
    versions = {name: version for name in _LIBRARIES if (version := library_version(name))}
    checkout = Path(__file__).parent.parent
    if (checkout / ".git").exists():
        with contextlib.suppress(OSError, subprocess.SubprocessError):
            command = ["git", "--no-optional-locks", "-C", str(checkout), "rev-parse", "--short=12", "HEAD"]
            versions["commit"] = subprocess.run(
                command, capture_output=True, text=True, check=True
            ).stdout.strip()
    return {"python": platform.python_version(), **versions}
