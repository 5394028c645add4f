"""Pictures of predictions, and of a run's worst items."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from bench.cache import remember
from bench.cache.digests import digest
from bench.display.pictures import png
from bench.display.tables import cell_text
from bench.executors import Failure, Job, attempt
from bench.executors.assistant import Assistant
from bench.running.item_run import ItemRun
from bench.running.saving import Pictures, worst_items
from bench.tasks.base import AnyTask

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bench.running.dispatch import Dispatcher


def picture(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes:
    """A prediction, against its reference if there is one, as a PNG."""
    key = digest(task.code_digest(), prediction, reference, title)
    return remember("pictures", key, partial(_draw, task, prediction, reference, title))


def worst_pictures(task: AnyTask, runs: Sequence[ItemRun], workers: "Dispatcher") -> Pictures:
    """From the cache, or drawn by the run's workers."""
    jobs = _worst_jobs(task, runs, picture)
    return zip(jobs, workers.recall_or_map(list(jobs.values()), "Drawing"), strict=True)


def worst_pictures_of_files(task: AnyTask, runs: Sequence[ItemRun], assistant: Assistant) -> Pictures:
    """Begun at once, and waited for when they are read. Not cached: the key takes as long as a picture."""
    jobs = _worst_jobs(task, runs, _draw)
    return zip(jobs, assistant.start(list(jobs.values())), strict=True)


def load_matplotlib() -> None:
    png(lambda figure: figure.subplots(), (2, 2))


def _worst_jobs(task: AnyTask, runs: Sequence[ItemRun], draw: Callable[..., bytes]) -> dict[int, Job]:
    return {
        index: partial(
            _picture_or_why_not, partial(draw, task, runs[index].prediction, runs[index].reference), title
        )
        for index, title in worst_items(task, runs).items()
    }


def _picture_or_why_not(draw: Callable[[str], bytes], title: str) -> bytes | Failure:
    """The scores matter more than a picture of them, so a fault here gets no traceback."""
    drawn = attempt(partial(draw, title))
    return Failure(drawn.message) if isinstance(drawn, Failure) else drawn


def _draw(task: AnyTask, prediction: Any, reference: Any, title: str) -> bytes:
    def draw(figure: "Figure") -> None:
        task.plot(figure, prediction, reference)
        figure.suptitle(cell_text(title))

    return png(draw, (11, 4))
