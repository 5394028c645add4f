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
    """A boundary is where the novelty of timbre, harmony and rhythm each has a candidate within one bar."""

    setting: Literal["a", "b"] = "b"
    """The paper's two settings. `a`: τ 0.5, maxseg 12. `b`: τ 0.7, maxseg 8."""
    count: Count = "peaks"
    """What Algorithm 2 counts. Its text has the frames at or above τ, and its listing those below."""
    merge: bool = True
    """False keeps a boundary within a bar of the last, as §3.2 does."""

    def predict(self, recording: Recording) -> Sections:
        features = paper_features(recording)
        bar, curves = bar_seconds(features.tempo), {}
        for name, novelty in self.novelties(features).items():
            rate = self.rate(name)
            rule = Rule(*_SETTINGS[self.setting], _SHORTEST_BARS * bar * rate, self.count)
            candidates = tuple(frame / rate for frame in divide(novelty, self.kernel_frames(name), rule))
            curves[name] = Curve(np.arange(len(novelty)) / rate, novelty, candidates)
        boundaries = coincide([curve.candidates for curve in curves.values()], bar, merge=self.merge)
        return Sections(tuple(boundaries), recording.duration, curves=curves)


@dataclass(frozen=True)
class Rule:
    tau: float
    maxseg: int
    segsize: float
    """Frames."""
    count: Count

    def check(self, segment: np.ndarray) -> bool:
        """Algorithm 2: a segment may hold a boundary if it is long enough and few of its points are high."""
        if len(segment) <= self.segsize or segment.max() <= 0:
            return False
        is_high = segment / segment.max() >= self.tau
        if self.count == "peaks":
            inner = segment[1:-1]
            is_high = is_high[1:-1] & (inner > segment[:-2]) & (inner >= segment[2:])
        return int(np.sum(~is_high if self.count == "frames_below" else is_high)) <= self.maxseg


def divide(novelty: np.ndarray, phi: int, rule: Rule) -> list[int]:
    """Algorithm 1: the frames of the candidates, in the order found. `phi` is in frames."""
    queue = deque([(0, len(novelty))] if rule.check(novelty) else [])
    candidates: list[int] = []
    while queue and len(candidates) < rule.maxseg:
        start, end = queue.popleft()
        peak = start + int(novelty[start:end].argmax())
        candidates.append(peak)
        parts = (start, peak - phi + 1), (peak + phi + 1, end)
        queue.extend(
            (first, last) for first, last in parts if first < last and rule.check(novelty[first:last])
        )
    return candidates


def coincide(candidates: Sequence[Sequence[float]], lag: float, *, merge: bool = True) -> list[float]:
    """§3.2: the earliest time of each window of `lag` seconds that holds a candidate of every feature."""
    boundaries: list[float] = []
    for start in sorted(time for times in candidates for time in times):
        is_new = not boundaries or start > boundaries[-1] + (lag if merge else 0)
        if is_new and all(any(start <= time <= start + lag for time in times) for times in candidates):
            boundaries.append(start)
    return boundaries
