"""A mapping as an answer: which pattern of a source song replaces each pattern of a base song.

Start with `MappingKind`. A method answers with a `PatternMapping`, between the patterns that it worked with.
A user's file may instead hold a `NamedMapping`, between the reference's patterns: `named.py` converts it.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from bench.tasks.base import Scores
from bench.tasks.drums.mapping import files, limits, metrics, named, picture, timeline
from bench.tasks.drums.types import NamedMapping, PatternMapping, PatternPair
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class MappingKind:
    name = "a mapping of patterns"
    metrics = metrics.METRICS
    limits_need_scores = True

    def headline_of(self, means: Mapping[str, float]) -> str:
        """Sending every pattern to a fill would win `fill_match`, so it ranks bijections only."""
        if means.get("bijective", 1) < 1 or "fill_match" not in means:
            return "role_match"
        return "fill_match"

    def evaluate(self, reference: PatternPair, prediction: PatternMapping | NamedMapping) -> Scores:
        return metrics.evaluate(reference, _numbered(prediction, reference))

    def miss(self, reference: PatternPair | None) -> Scores:
        return metrics.miss(reference)

    def limits(self, reference: PatternPair, scores: Scores | None) -> dict[str, Scores]:
        """The ceiling is that of a bijection, unless the reference or the prediction is free of that rule."""
        is_bijection = reference.bijection is not False
        if scores is not None and not scores.values["bijective"]:
            is_bijection = False
        return limits.limits(reference, is_bijection)

    def read_reference(self, path: Path) -> PatternPair:
        return files.read_pair(path)

    def read_prediction(self, path: Path) -> PatternMapping | NamedMapping:
        return files.read_mapping(path)

    def write(self, prediction: PatternMapping | NamedMapping, path: Path) -> None:
        if isinstance(prediction, NamedMapping):
            files.write_named_mapping(prediction, path)
        else:
            files.write_mapping(prediction, path)

    def plot(
        self, figure: "Figure", prediction: PatternMapping | NamedMapping, reference: PatternPair | None
    ) -> None:
        """A `NamedMapping` has no bars of its own, so without a reference nothing is drawn."""
        if reference is not None:
            picture.draw(figure, _numbered(prediction, reference), reference)
        elif isinstance(prediction, PatternMapping):
            picture.draw(figure, prediction, None)

    def timeline(self, reference: PatternPair, prediction: PatternMapping | NamedMapping | None) -> Timeline:
        if prediction is None:
            return timeline.timeline(reference, None)
        return timeline.timeline(reference, _numbered(prediction, reference))

    def describe(self, prediction: PatternMapping | NamedMapping) -> dict[str, Any]:
        if isinstance(prediction, NamedMapping):
            return named.describe(prediction)
        bar_counts = np.bincount(prediction.base.labels).tolist()
        rows = []
        for pattern, target in enumerate(prediction.targets.tolist()):
            rows.append({"base": pattern, "source": target, "bars": bar_counts[pattern]})
        return {
            "base_patterns": prediction.base.labels.tolist(),
            "source_patterns": prediction.source.labels.tolist(),
            "mapping": rows,
        }


def _numbered(mapping: PatternMapping | NamedMapping, reference: PatternPair) -> PatternMapping:
    if isinstance(mapping, NamedMapping):
        return named.to_pattern_mapping(mapping, reference)
    return mapping
