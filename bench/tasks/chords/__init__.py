"""Chord recognition: from a recording, or its published chroma, to labelled intervals."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords, read_chords
from bench.annotations.segments import write_segments
from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.base import CEILING, Scores, Task
from bench.tasks.chords import metrics, picture, timeline
from bench.tasks.chords.inputs import ChordInput, Chromagram
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Chords", "Chromagram"]


class ChordTask(Task[ChordInput, Chords, Chords]):
    headline = "frame_accuracy"
    metrics = metrics.METRICS
    shown = ("frame_accuracy", "root", "majmin", "sevenths", "seg")
    suffixes = (".lab", ".jams", ".csv", ".tsv", ".txt")

    def evaluate(self, reference: Chords, prediction: Chords) -> Scores:
        return metrics.evaluate(reference, prediction)

    def miss(self, reference: Chords | None) -> Scores:
        if reference is None:
            return super().miss(None)
        perfect = metrics.evaluate(reference, reference)
        return Scores(dict.fromkeys(perfect.values, 0.0), perfect.weights)

    def limits(self, reference: Chords, prediction: Chords | None) -> Mapping[str, Mapping[str, float]]:
        shares = metrics.class_shares(reference)
        constants = {f"always {label}": {self.headline: share} for label, share in shares.items()}
        return constants | {CEILING: {self.headline: 1.0}} if shares else {}

    def from_mirdata(self, annotation: Any, track: Any) -> Chords:
        times = np.asarray(annotation.intervals, float).tolist()
        return Chords.from_rows(
            (a, b, to_harte(label)) for (a, b), label in zip(times, annotation.labels, strict=True)
        )

    def read_reference(self, path: Path) -> Chords:
        chords = read_chords(path)
        if not chords.labels:
            raise InputError(f"{path} holds no chords. Expected rows of start, end and chord.")
        return chords

    def read_prediction(self, path: Path) -> Chords:
        return read_chords(path)

    def complete(self, prediction: Chords, reference: Chords) -> Chords:
        return prediction.until(float(reference.intervals.max()))

    def write(self, prediction: Chords, path: Path) -> None:
        facts = {} if prediction.tuning_cents is None else {"tuning_cents": float(prediction.tuning_cents)}
        write_segments(path, prediction.rows(), "chord", **facts)

    def plot(self, figure: "Figure", prediction: Chords, reference: Chords | None) -> None:
        picture.draw(figure, prediction, reference)

    def timeline(self, reference: Chords, prediction: Chords | None) -> Timeline:
        return timeline.timeline(reference, prediction)

    def describe(self, prediction: Chords) -> dict[str, Any]:
        cents = prediction.tuning_cents
        return {
            "tuning_cents": None if cents is None else round(cents, 1),
            "tuning_hz": None if cents is None else round(440 * 2 ** (cents / 1200), 1),
            "chords": [{"start": a, "end": b, "label": label} for a, b, label in prediction.rows()],
        }

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> ChordInput:
        return recording


TASK = ChordTask()
