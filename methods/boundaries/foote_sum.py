"""The method that the boundary paper compares itself with (§4.2)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
import scipy
from pydantic import Field

from bench.media.audio import Recording
from bench.methods.boundaries.novelty import NoveltyCurves
from bench.methods.boundaries.paper_features import paper_features
from bench.tasks.boundaries.sections import Curve, Sections, bar_seconds

_RATE = 10  # Of the sum, in frames a second.


@dataclass
class FooteSum(NoveltyCurves):
    """Sums the novelty curves of timbre, harmony and rhythm, and picks peaks at least a bar apart."""

    threshold: Annotated[float, Field(ge=0, le=1)] = 0.7
    """The lowest peak, as a share of the highest value. The paper gives no rule for picking peaks."""

    def predict(self, recording: Recording) -> Sections:
        features = paper_features(recording)
        duration = recording.duration
        times = np.arange(0, duration, 1 / _RATE)
        curves = {}
        resampled = []
        for name, novelty in self.novelties(features).items():
            curve = Curve(np.arange(len(novelty)) / self.rate(name), novelty)
            curves[name] = curve
            resampled.append(np.interp(times, curve.times, curve.values))
        total = np.sum(resampled, axis=0)
        curves["sum"] = Curve(times, total)
        bar_frames = bar_seconds(features.tempo) * _RATE
        peaks, _ = scipy.signal.find_peaks(total, self.threshold * total.max(), distance=bar_frames)
        return Sections(tuple(times[peaks]), duration, curves=curves)
