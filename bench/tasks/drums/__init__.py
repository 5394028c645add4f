"""Drum patterns: from two songs to a mapping of their patterns, or from one recording to its onsets."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.base import Scores, Task
from bench.tasks.drums import files, limits, metrics, pictures, timeline
from bench.tasks.drums.types import (
    DRUMS,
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
    metrics = metrics.METRICS
    shown = (
        *("fill_match", "fill_match_chance", "transition_consistency", "transition_consistency_chance"),
        *("groove_match", "cluster_ari", "fill_detection", "onset_f", "kick_f", "snare_f", "hihat_f"),
    )
    suffixes = (".csv", ".tsv", ".txt")
    extra_inputs = ("source",)

    def headline_of(self, means: Mapping[str, float]) -> str:
        """Sending every pattern to a fill would win `fill_match`, so it ranks bijections only."""
        if "onset_f" in means:
            return "onset_f"
        return "role_match" if means.get("bijective", 1) < 1 or "fill_match" not in means else "fill_match"

    def evaluate(self, reference: Reference, prediction: Prediction) -> Scores:
        if isinstance(reference, Onsets) and isinstance(prediction, Onsets):
            return metrics.score_onsets(reference, prediction)
        if isinstance(reference, PatternPair) and isinstance(prediction, PatternMapping | NamedMapping):
            return metrics.score_mapping(reference, prediction)
        wanted = "onsets" if isinstance(reference, Onsets) else "a mapping of patterns"
        raise InputError(f"The reference calls for {wanted}, and the estimate is something else.")

    def miss(self, reference: Reference | None) -> Scores:
        if isinstance(reference, Onsets):
            return metrics.score_onsets(reference, Onsets(np.empty(0), np.empty(0, int)))
        if reference is None:
            return Scores(
                dict.fromkeys(("fill_match", "transition_consistency", "groove_match", "role_match"), 0.0)
            )
        return metrics.missed_mapping(reference)

    def limits(self, reference: Reference, prediction: Prediction | None) -> Mapping[str, Scores]:
        if isinstance(reference, Onsets):
            return limits.onset_limits(reference)
        is_free = prediction is not None and not self.evaluate(reference, prediction).values["bijective"]
        return limits.mapping_limits(reference, is_free or reference.bijection is False)

    def read_reference(self, path: Path) -> Reference:
        if "pattern" in files.column_names(path):
            return files.read_pair(path)
        onsets = files.read_onsets(path)
        if not len(onsets.times):
            raise InputError(f"{path} holds no onsets. Expected rows of a time and a drum.")
        return onsets

    def read_prediction(self, path: Path) -> Prediction:
        return files.read_mapping(path) if "pattern" in files.column_names(path) else files.read_onsets(path)

    def write(self, prediction: Prediction, path: Path) -> None:
        """Of one song's analysis, `.txt` gets the onsets and the other suffixes get the bars."""
        if isinstance(prediction, Onsets):
            files.write_onsets(prediction, path)
        elif not isinstance(prediction, Analysis):
            files.write_mapping(prediction, path)
        elif path.suffix.lower() == ".txt":
            files.write_onsets(prediction.onsets, path)
        else:
            files.write_bars(prediction.patterns, path)

    def plot(self, figure: "Figure", prediction: Prediction, reference: Reference | None) -> None:
        pair = reference if isinstance(reference, PatternPair) else None
        if isinstance(prediction, Analysis):
            above, below = figure.subplots(2)
            pictures.draw_sequence(
                above, prediction.patterns, pictures.own_fill_bars(prediction.patterns), "pattern"
            )
            pictures.draw_onsets(below, prediction.onsets, None)
        elif isinstance(prediction, Onsets):
            pictures.draw_onsets(
                figure.subplots(), prediction, reference if isinstance(reference, Onsets) else None
            )
        elif isinstance(prediction, PatternMapping):
            pictures.draw_mapping(figure, prediction, pair)
        elif pair:
            pictures.draw_mapping(figure, metrics.numbered(prediction, pair), pair)

    def timeline(self, reference: Reference, prediction: Prediction | None) -> Timeline:
        if isinstance(reference, Onsets):
            return timeline.of_onsets(reference, prediction if isinstance(prediction, Onsets) else None)
        mapping = prediction if isinstance(prediction, PatternMapping | NamedMapping) else None
        return timeline.of_mapping(reference, mapping)

    def describe(self, prediction: Prediction) -> dict[str, Any]:
        if isinstance(prediction, NamedMapping):
            return {
                "mapping": [{"base": base, "source": source} for base, source in prediction.targets.items()]
            }
        if isinstance(prediction, Onsets):
            return {"strokes": [{"drum": drum, "count": len(prediction.of(drum))} for drum in DRUMS]}
        if isinstance(prediction, Analysis):
            return {"patterns": prediction.patterns.labels.tolist()} | self.describe(prediction.onsets)
        bars = np.bincount(prediction.base.labels).tolist()
        return {
            "base_patterns": prediction.base.labels.tolist(),
            "source_patterns": prediction.source.labels.tolist(),
            "mapping": [
                {"base": pattern, "source": target, "bars": bars[pattern]}
                for pattern, target in enumerate(prediction.targets.tolist())
            ],
        }

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> Input:
        if "source" not in files:
            return Song(recording)
        return SongPair(Song(recording), Song(Recording(files["source"].absolute())), bijection=False)


TASK = DrumTask()
