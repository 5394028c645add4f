"""The drum task. A method gives one of three kinds of answer, and each kind has a package:

- `onsets`: when the kick, the snare and the hi-hat are struck in a recording.
- `patterns`: which drum pattern each bar of one song plays.
- `mapping`: which pattern of a source song replaces each pattern of a base song.

Start with `types.py`, which has the inputs and the answers. `kinds.py` tells which kind a value or a file is,
and `DrumTask` hands each call to that kind.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.base import Scores, Task
from bench.tasks.drums import kinds
from bench.tasks.drums.types import (
    Analysis,
    NamedMapping,
    Onsets,
    PatternMapping,
    PatternPair,
    Patterns,
    Song,
    SongPair,
)
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["PatternMapping", "PatternPair", "Patterns", "Song", "SongPair"]

Input = SongPair | Song | Recording
Reference = PatternPair | Onsets
Prediction = PatternMapping | NamedMapping | Analysis | Onsets


class DrumTask(Task[Input, Reference, Prediction]):
    headline = "fill_match"
    metrics = kinds.MAPPING.metrics | kinds.PATTERNS.metrics | kinds.ONSETS.metrics
    shown = (
        "fill_match",
        "fill_match_chance",
        "transition_consistency",
        "transition_consistency_chance",
        "groove_match",
        "cluster_ari",
        "fill_detection",
        "onset_f",
        "kick_f",
        "snare_f",
        "hihat_f",
    )
    suffixes = (".csv", ".tsv", ".txt")
    extra_inputs = ("source",)

    def headline_of(self, means: Mapping[str, float]) -> str:
        return kinds.of_scores(means).headline_of(means)

    def evaluate(self, reference: Reference, prediction: Prediction) -> Scores:
        kind = kinds.of_reference(reference)
        if not kinds.are_comparable(reference, prediction):
            raise InputError(f"The reference calls for {kind.name}, and the estimate is something else.")
        return kind.evaluate(reference, prediction)

    def miss(self, reference: Reference | None) -> Scores:
        return kinds.of_reference(reference).miss(reference)

    def limits(self, reference: Reference, prediction: Prediction | None) -> Mapping[str, Scores]:
        kind = kinds.of_reference(reference)
        if prediction is not None and kind.limits_need_scores:
            return kind.limits(reference, self.evaluate(reference, prediction))
        return kind.limits(reference, None)

    def read_reference(self, path: Path) -> Reference:
        return kinds.of_file(path).read_reference(path)

    def read_prediction(self, path: Path) -> Prediction:
        return kinds.of_file(path).read_prediction(path)

    def write(self, prediction: Prediction, path: Path) -> None:
        kinds.of_prediction(prediction).write(prediction, path)

    def plot(self, figure: "Figure", prediction: Prediction, reference: Reference | None) -> None:
        if not kinds.are_comparable(reference, prediction):
            reference = None
        kinds.of_prediction(prediction).plot(figure, prediction, reference)

    def timeline(self, reference: Reference, prediction: Prediction | None) -> Timeline:
        if not kinds.are_comparable(reference, prediction):
            prediction = None
        return kinds.of_reference(reference).timeline(reference, prediction)

    def describe(self, prediction: Prediction) -> dict[str, Any]:
        return kinds.of_prediction(prediction).describe(prediction)

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> Input:
        base = Song(recording)
        if "source" not in files:
            return base
        source = Song(Recording(files["source"].absolute()))
        return SongPair(base, source, bijection=False)


TASK = DrumTask()
