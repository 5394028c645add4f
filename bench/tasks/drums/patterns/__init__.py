"""Patterns as an answer: which drum pattern each bar of one song plays.

Start with `PatternKind`. Its answer is an `Analysis`, which also holds the song's onsets. A mapping holds the
patterns of two songs, so the package `mapping` uses the files, the metrics and the picture of this one.
"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.tasks.drums.onsets import OnsetKind
from bench.tasks.drums.onsets.files import write_onsets
from bench.tasks.drums.onsets.picture import draw_onsets
from bench.tasks.drums.patterns import files, metrics, picture
from bench.tasks.drums.types import Analysis

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class PatternKind:
    metrics = metrics.METRICS

    def write(self, prediction: Analysis, path: Path) -> None:
        """`.txt` gets the onsets, and the other suffixes get the bars."""
        if path.suffix.lower() == ".txt":
            write_onsets(prediction.onsets, path)
        else:
            files.write_bars(prediction.patterns, path)

    def plot(self, figure: "Figure", prediction: Analysis, reference: None) -> None:
        above, below = figure.subplots(2)
        is_fill = picture.fill_bars(prediction.patterns)
        picture.draw_sequence(above, prediction.patterns, is_fill, "pattern")
        draw_onsets(below, prediction.onsets, None)

    def describe(self, prediction: Analysis) -> dict[str, Any]:
        patterns = {"patterns": prediction.patterns.labels.tolist()}
        return patterns | OnsetKind().describe(prediction.onsets)
