"""Chord recognition: from a recording, or its published chroma, to labelled intervals.

Start with `ChordTask`, then `metrics.py`. `vocabulary.py` has the 25 classes of `frame_accuracy`, and
`mirex.py` those of MIREX's tables. `Chords` and its files are in `bench.annotations.chords`.
"""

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
        if not shares:
            return {}
        limits = {}
        for label, share in shares.items():
            limits[f"always {label}"] = {self.headline: share}
        limits[CEILING] = {self.headline: 1.0}
        return limits

    def from_mirdata(self, annotation: Any, track: Any) -> Chords:
        intervals = np.asarray(annotation.intervals, float).tolist()
        rows = []
        for (start, end), label in zip(intervals, annotation.labels, strict=True):
            rows.append((start, end, to_harte(label)))
        return Chords.from_rows(rows)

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
        facts = {}
        if prediction.tuning_cents is not None:
            facts["tuning_cents"] = float(prediction.tuning_cents)
        write_segments(path, prediction.rows(), "chord", **facts)

    def plot(self, figure: "Figure", prediction: Chords, reference: Chords | None) -> None:
        picture.draw(figure, prediction, reference)

    def timeline(self, reference: Chords, prediction: Chords | None) -> Timeline:
        return timeline.timeline(reference, prediction)

    def describe(self, prediction: Chords) -> dict[str, Any]:
        cents = None
        hertz = None
        if prediction.tuning_cents is not None:
            cents = round(prediction.tuning_cents, 1)
            hertz = round(440 * 2 ** (prediction.tuning_cents / 1200), 1)
        chords = []
        for start, end, label in prediction.rows():
            chords.append({"start": start, "end": end, "label": label})
        return {"tuning_cents": cents, "tuning_hz": hertz, "chords": chords}

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> ChordInput:
        return recording


TASK = ChordTask()
