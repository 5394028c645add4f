"""A mapping for `bench inspect`: the base song's bars, and the patterns that replace them."""

from collections import Counter

import numpy as np

from bench.tasks.drums.matching import match
from bench.tasks.drums.types import PatternMapping, PatternPair, Patterns
from bench.tasks.timeline import Mark, Timeline

_UNTIMED_BAR_SECONDS = 2.0
_FILL_PITCH = 76


def timeline(reference: PatternPair, prediction: PatternMapping | None) -> Timeline:
    """They disagree where a fill is replaced by a groove, or a groove by a fill. A fill sounds a tone."""
    base = reference.base
    source = reference.source
    bars = _bar_intervals(base)
    base_marks = _marks(bars, base, base.labels, prefix="")
    if prediction is None:
        return Timeline(base_marks)

    found_labels = match(base, prediction.base).cluster_of[base.labels]
    found_targets = prediction.targets[found_labels]
    targets = match(source, prediction.source).pattern_of[found_targets]
    errors = []
    confusions: Counter[tuple[str, str]] = Counter()
    for (start, end), pattern, target in zip(bars, base.labels, targets, strict=True):
        old_role = _role(base, pattern)
        new_role = _role(source, target)
        confusions[old_role, new_role] += 1
        if old_role != new_role:
            errors.append((start, end))
    return Timeline(base_marks, _marks(bars, source, targets, prefix="→ "), errors, dict(confusions))


def _bar_intervals(song: Patterns) -> list[list[float]]:
    """The start and end of each bar in seconds. Bars without times are all given one length."""
    if song.intervals is not None:
        return song.intervals.tolist()
    edges = _UNTIMED_BAR_SECONDS * np.arange(len(song.labels) + 1)
    return np.column_stack([edges[:-1], edges[1:]]).tolist()


def _role(song: Patterns, pattern: int) -> str:
    assert song.fills is not None
    return "fill" if song.fills[pattern] else "groove"


def _marks(bars: list[list[float]], song: Patterns, labels: np.ndarray, prefix: str) -> list[Mark]:
    marks = []
    for (start, end), pattern in zip(bars, labels.tolist(), strict=True):
        role = _role(song, pattern)
        label = f"{prefix}{role} {song.name(pattern)}"
        if role == "fill":
            marks.append(Mark(start, end, label, row=-1, pitches=(_FILL_PITCH,)))
        else:
            marks.append(Mark(start, end, label))
    return marks
