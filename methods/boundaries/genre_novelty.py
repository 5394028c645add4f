"""The boundary paper's detector (§3)."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bench.media.audio import Recording
from bench.methods.boundaries.novelty import NoveltyCurves
from bench.methods.boundaries.paper_features import paper_features
from bench.tasks.boundaries.sections import Curve, Sections, bar_seconds

_SETTINGS = {"a": (0.5, 12), "b": (0.7, 8)}  # Table 1: τ and maxseg.
_SHORTEST_BARS = 4  # Eq. 3.

Count = Literal["peaks", "frames", "frames_below"]


@dataclass
class GenreNovelty(NoveltyCurves):
    """Puts a boundary where the novelty curves of timbre, harmony and rhythm all peak within one bar."""

    setting: Literal["a", "b"] = "b"
    """The paper's two settings. `a`: τ 0.5, maxseg 12. `b`: τ 0.7, maxseg 8."""
    count: Count = "peaks"
    """What Algorithm 2 counts: peaks that reach τ, frames that do (its text), or the rest (its listing)."""
    merge: bool = True
    """Drop a boundary that is within a bar of the previous one. False keeps it, as §3.2 does."""

    def predict(self, recording: Recording) -> Sections:
        features = paper_features(recording)
        bar = bar_seconds(features.tempo)
        tau, maxseg = _SETTINGS[self.setting]
        curves = {}
        for name, novelty in self.novelties(features).items():
            rate = self.rate(name)
            rule = Rule(tau, maxseg, _SHORTEST_BARS * bar * rate, self.count)
            candidates = tuple(frame / rate for frame in divide(novelty, self.kernel_frames(name), rule))
            curves[name] = Curve(np.arange(len(novelty)) / rate, novelty, candidates)
        boundaries = coincide([curve.candidates for curve in curves.values()], bar, merge=self.merge)
        return Sections(tuple(boundaries), recording.duration, curves=curves)


@dataclass(frozen=True)
class Rule:
    """The test of whether a segment may hold a boundary. The fields have the paper's names."""

    tau: float
    """τ: a value is high from this fraction of the segment's maximum."""
    maxseg: int
    """The most high values that a segment may have, and the most candidates in a piece."""
    segsize: float
    """A segment must be longer than this, in frames."""
    count: Count

    def check(self, segment: np.ndarray) -> bool:
        """Algorithm 2: whether a segment of a novelty curve is long enough, and has few high values."""
        if len(segment) <= self.segsize or segment.max() <= 0:
            return False
        is_high = segment / segment.max() >= self.tau
        if self.count == "peaks":
            inner = segment[1:-1]
            is_high = is_high[1:-1] & (inner > segment[:-2]) & (inner >= segment[2:])
        if self.count == "frames_below":
            return int(np.sum(~is_high)) <= self.maxseg
        return int(np.sum(is_high)) <= self.maxseg


def divide(novelty: np.ndarray, phi: int, rule: Rule) -> list[int]:
    """Algorithm 1: split the curve at its maximum, and go on with each half that passes `rule`.

    `phi` frames on either side of a maximum are left out. Returns the maxima's frames, in the order found.
    """
    if not rule.check(novelty):
        return []
    queue = deque([(0, len(novelty))])
    candidates: list[int] = []
    while queue and len(candidates) < rule.maxseg:
        start, end = queue.popleft()
        peak = start + int(novelty[start:end].argmax())
        candidates.append(peak)
        halves = [(start, peak - phi + 1), (peak + phi + 1, end)]
        for first, last in halves:
            if first < last and rule.check(novelty[first:last]):
                queue.append((first, last))
    return candidates


def coincide(candidates: Sequence[Sequence[float]], lag: float, *, merge: bool = True) -> list[float]:
    """§3.2: the candidate times from which every feature has a candidate within `lag` seconds.

    `candidates` holds one sequence of times for each feature.
    """
    all_times: list[float] = []
    for times in candidates:
        all_times.extend(times)
    min_gap = lag if merge else 0
    boundaries: list[float] = []
    for start in sorted(all_times):
        if boundaries and start <= boundaries[-1] + min_gap:
            continue
        if all(_any_between(times, start, start + lag) for times in candidates):
            boundaries.append(start)
    return boundaries


def _any_between(times: Sequence[float], start: float, end: float) -> bool:
    return any(start <= time <= end for time in times)
