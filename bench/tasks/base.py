"""What the harness needs to know about a task."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from bench.data import Input, Reference
from bench.media.audio import Recording

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Prediction = TypeVar("Prediction")


@dataclass(frozen=True)
class Metric:
    """`X_chance` is the chance level of `X`. `worst` is what a failed item scores; None leaves it out."""

    description: str
    higher_is_better: bool | None = True
    """None for a figure that is neither good nor bad, such as a count or a chance level."""
    worst: float | None = 0.0


@dataclass(frozen=True)
class Scores:
    """One item's metrics. A run's score is their mean over items, by `weights` (default 1).

    A metric that is undefined for the item is absent, and the item is left out of its mean.
    """

    values: dict[str, float]
    weights: dict[str, float] = field(default_factory=dict)
    tags: dict[str, str | float] = field(default_factory=dict)


class Task(ABC, Generic[Input, Reference, Prediction]):
    """Inputs, references and predictions are dataclasses of plain values, arrays and recordings."""

    name: ClassVar[str]
    headline: ClassVar[str]
    metrics: ClassVar[Mapping[str, Metric]]
    shown: ClassVar[tuple[str, ...]]
    """The few metrics that summary tables have room for, the headline first."""
    suffixes: ClassVar[tuple[str, ...]]
    """Of the files that it reads. Predictions are stored with the first."""
    written_suffixes: ClassVar[tuple[str, ...]]
    """Of the files that `write` can make."""
    extra_inputs: ClassVar[tuple[str, ...]] = ()
    """Files that `bench predict` takes beside the audio, such as `notes`."""

    @abstractmethod
    def evaluate(self, reference: Reference, prediction: Prediction) -> Scores: ...

    @abstractmethod
    def read_reference(self, path: Path) -> Reference: ...

    @abstractmethod
    def read_prediction(self, path: Path) -> Prediction: ...

    @abstractmethod
    def write(self, prediction: Prediction, path: Path) -> None:
        """Write in the format that the suffix names."""

    @abstractmethod
    def plot(self, figure: "Figure", prediction: Prediction, reference: Reference | None) -> None: ...

    @abstractmethod
    def describe(self, prediction: Prediction) -> dict[str, Any]:
        """What `bench predict` reports, as JSON values. A list of dicts is shown as a table."""

    @abstractmethod
    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> Input:
        """The input for a user's own music. `files` has those of `extra_inputs` that were given."""

    def complete(self, prediction: Prediction, reference: Reference) -> Prediction:
        """A prediction from a file, with what the file left open taken from the reference's span."""
        return prediction

    def miss(self, reference: Reference | None) -> Scores:
        """The scores of a failed item. `reference` is None if that could not be read either."""
        return Scores({name: m.worst for name, m in self.metrics.items() if m.worst is not None})

    def headline_of(self, means: Mapping[str, float]) -> str:
        """The metric that ranks a run with these means."""
        return self.headline

    def derive(self, means: Mapping[str, float]) -> dict[str, float]:
        """Metrics that are functions of a run's means and have no value for one item."""
        return {}


AnyTask = Task[Any, Any, Any]
