"""Pictures of predictions, and of a run's worst items."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from bench.cache import remember
from bench.cache.digests import digest
from bench.display.pictures import png
from bench.display.tables import cell_text
from bench.executors import Failure, Job, attempt
from bench.results import Result
from bench.running.item_run import ItemRun
from bench.running.saving import Pictures, worst_items
from bench.tasks.base import AnyTask

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bench.running.dispatch import Dispatcher

_INCHES = (11, 4)


def draw(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes:
    """A prediction, against its reference if there is one, as a PNG."""

    def plot(figure: "Figure") -> None:
        task.plot(figure, prediction, reference)
        figure.suptitle(cell_text(title))

    return png(plot, _INCHES)


def picture(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes:
    """As `draw`, cached."""
    key = digest(task.code_digest(), prediction, reference, title)
    return remember("pictures", key, partial(draw, task, prediction, reference, title))


def worst_pictures(task: AnyTask, result: Result, runs: Sequence[ItemRun], workers: "Dispatcher") -> Pictures:
    """From the cache, or drawn by the run's workers."""
    titles = worst_items(task, result.items, result.headline)
    pictures = workers.recall_or_map(drawing_jobs(picture, task, runs, titles), "Drawing")
    return zip(titles, pictures, strict=True)


def drawing_jobs(
    drawer: Callable[..., bytes], task: AnyTask, runs: Sequence[ItemRun], titles: Mapping[int, str]
) -> list[Job]:
    """A call of `draw` or `picture` for each item that has a title, by its index."""
    jobs: list[Job] = []
    for index, title in titles.items():
        job = partial(drawer, task, runs[index].prediction, runs[index].reference, title)
        jobs.append(partial(_without_traceback, job))
    return jobs


def _without_traceback(job: Job) -> bytes | Failure:
    """The scores matter more than a picture of them."""
    drawn = attempt(job)
    if isinstance(drawn, Failure):
        return Failure(drawn.message)
    return drawn
