"""Genre boundaries: from a recording to the times at which its genre changes."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.media.audio import Recording
from bench.tasks.base import CEILING, Scores, Task
from bench.tasks.boundaries import files, metrics, picture, timeline
from bench.tasks.boundaries.sections import Sections
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Sections"]

_EVEN_CUTS = {"one boundary in the middle": 2, "equal thirds": 3, "equal quarters": 4}


class BoundaryTask(Task[Recording, Sections, Sections]):
    headline = "boundary_f"
    metrics = metrics.METRICS
    shown = ("boundary_f", "boundary_precision", "boundary_recall", "boundary_count", "genre_accuracy")
    suffixes = (".lab", ".jams", ".csv", ".tsv", ".txt")

    def evaluate(self, reference: Sections, prediction: Sections) -> Scores:
        return metrics.evaluate(reference, prediction)

    def limits(self, reference: Sections, prediction: Sections | None) -> Mapping[str, Scores]:
        answers = {"no boundary": Sections(()), CEILING: reference}
        for name, parts in _EVEN_CUTS.items() if reference.duration else ():
            answers[name] = Sections(
                tuple((reference.duration or 0) * cut / parts for cut in range(1, parts))
            )
        return {name: metrics.evaluate(reference, answer) for name, answer in answers.items()}

    def derive(self, means: Mapping[str, float]) -> dict[str, float]:
        precision, recall = means.get("boundary_precision", 0.0), means.get("boundary_recall", 0.0)
        return {"boundary_f_of_means": 2 * precision * recall / (precision + recall) if recall else 0.0}

    def read_reference(self, path: Path) -> Sections:
        return files.read_reference(path)

    def read_prediction(self, path: Path) -> Sections:
        return files.read_sections(path)

    def write(self, prediction: Sections, path: Path) -> None:
        files.write_sections(path, prediction)

    def plot(self, figure: "Figure", prediction: Sections, reference: Sections | None) -> None:
        picture.draw(figure, prediction, reference)

    def timeline(self, reference: Sections, prediction: Sections | None) -> Timeline:
        return timeline.timeline(reference, prediction)

    def describe(self, prediction: Sections) -> dict[str, Any]:
        rows = files.section_rows(prediction)
        return {
            "boundaries": [round(time, 2) for time in prediction.boundaries],
            "sections": [{"start": round(a, 2), "end": round(b, 2), "label": label} for a, b, label in rows],
        }

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> Recording:
        return recording


TASK = BoundaryTask()
