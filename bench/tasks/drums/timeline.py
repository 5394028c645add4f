"""Strokes, or the base song's bars with the patterns that replace them, to see and hear."""

from collections import Counter

import numpy as np

from bench.tasks.drums import metrics
from bench.tasks.drums.matching import match
from bench.tasks.drums.types import DRUMS, NamedMapping, Onsets, PatternMapping, PatternPair, Patterns
from bench.tasks.timeline import Mark, Timeline, event_errors

_CLICK_PITCHES = (55, 76, 100)
_UNTIMED_BAR_SECONDS = 2.0
_ROLES = ("groove", "fill")


def of_onsets(reference: Onsets, prediction: Onsets | None) -> Timeline:
    if prediction is None:
        return Timeline(_strokes(reference))
    errors, counts = [], dict[tuple[str, str], float]()
    for drum in DRUMS:
        spans, own = event_errors(reference.of(drum), prediction.of(drum), metrics.ONSET_WINDOW, drum)
        errors += spans
        counts |= own
    return Timeline(_strokes(reference), _strokes(prediction), errors, counts)


def of_mapping(reference: PatternPair, prediction: PatternMapping | NamedMapping | None) -> Timeline:
    """They disagree where a fill is replaced by a groove, or a groove by a fill. A fill sounds a tone."""
    base = reference.base
    edges = _UNTIMED_BAR_SECONDS * np.arange(len(base.labels) + 1)
    bars = (np.column_stack([edges[:-1], edges[1:]]) if base.intervals is None else base.intervals).tolist()
    own = _bars(bars, base, base.labels)
    if prediction is None:
        return Timeline(own)
    mapping = metrics.numbered(prediction, reference) if isinstance(prediction, NamedMapping) else prediction
    clusters = match(base, mapping.base).cluster_of[base.labels]
    targets = match(reference.source, mapping.source).pattern_of[mapping.targets[clusters]]
    roles = list(zip(_roles(base, base.labels), _roles(reference.source, targets), strict=True))
    errors = [(start, end) for (start, end), (a, b) in zip(bars, roles, strict=True) if a != b]
    return Timeline(own, _bars(bars, reference.source, targets, "→ "), errors, dict(Counter(roles)))


def _strokes(onsets: Onsets) -> list[Mark]:
    return [
        Mark(time, label=DRUMS[drum], row=-drum, pitches=(_CLICK_PITCHES[drum],))
        for time, drum in zip(onsets.times.tolist(), onsets.drums.tolist(), strict=True)
    ]


def _roles(song: Patterns, labels: np.ndarray) -> list[str]:
    assert song.fills is not None
    return [_ROLES[is_fill] for is_fill in song.fills[labels].tolist()]


def _bars(bars: list[list[float]], song: Patterns, labels: np.ndarray, prefix: str = "") -> list[Mark]:
    return [
        Mark(start, end, f"{prefix}{role} {song.name(pattern)}", -(role == "fill"), (76,) * (role == "fill"))
        for (start, end), pattern, role in zip(bars, labels.tolist(), _roles(song, labels), strict=True)
    ]
