"""Tells which kind of answer a value or a file is: onsets, patterns or a mapping."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from bench.tasks.base import Scores
from bench.tasks.drums.mapping import MappingKind
from bench.tasks.drums.onsets import OnsetKind
from bench.tasks.drums.patterns import PatternKind
from bench.tasks.drums.tables import column_names
from bench.tasks.drums.types import Analysis, NamedMapping, Onsets, PatternMapping, PatternPair
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Kind(Protocol):
    """What every kind of answer can do. The methods are those of `Task`."""

    def write(self, prediction: Any, path: Path) -> None: ...

    def plot(self, figure: "Figure", prediction: Any, reference: Any) -> None: ...

    def describe(self, prediction: Any) -> dict[str, Any]: ...


class ScoredKind(Kind, Protocol):
    """A kind that has references. Patterns have none: they are scored as part of a mapping."""

    name: str
    """What an error message calls it."""
    limits_need_scores: bool
    """Whether `limits` must be given the scores of the method's prediction."""

    def headline_of(self, means: Mapping[str, float]) -> str: ...

    def evaluate(self, reference: Any, prediction: Any) -> Scores: ...

    def miss(self, reference: Any) -> Scores: ...

    def limits(self, reference: Any, scores: Scores | None) -> dict[str, Scores]: ...

    def read_reference(self, path: Path) -> Any: ...

    def read_prediction(self, path: Path) -> Any: ...

    def timeline(self, reference: Any, prediction: Any) -> Timeline: ...


ONSETS = OnsetKind()
PATTERNS = PatternKind()
MAPPING = MappingKind()


def of_reference(reference: object) -> ScoredKind:
    """A reference that could not be read is None, and counts as that of a mapping."""
    if isinstance(reference, Onsets):
        return ONSETS
    return MAPPING


def of_prediction(prediction: object) -> Kind:
    if isinstance(prediction, Onsets):
        return ONSETS
    if isinstance(prediction, Analysis):
        return PATTERNS
    return MAPPING


def of_file(path: Path) -> ScoredKind:
    if "pattern" in column_names(path):
        return MAPPING
    return ONSETS


def of_scores(means: Mapping[str, float]) -> ScoredKind:
    if "onset_f" in means:
        return ONSETS
    return MAPPING


def are_comparable(reference: object, prediction: object) -> bool:
    """Whether the prediction is of the kind that the reference calls for."""
    if isinstance(reference, Onsets):
        return isinstance(prediction, Onsets)
    if isinstance(reference, PatternPair):
        return isinstance(prediction, PatternMapping | NamedMapping)
    return False
