"""The boundary paper's comparison method (§4.2)."""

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
    """The peaks of the sum of the three normalised novelties, at least a bar apart."""

    threshold: Annotated[float, Field(ge=0, le=1)] = 0.7
    """The lowest peak, as a share of the highest value. The paper gives no rule for picking peaks."""

    def predict(self, recording: Recording) -> Sections:
        features, duration = paper_features(recording), recording.duration
        curves = {
            name: Curve(np.arange(len(novelty)) / self.rate(name), novelty)
            for name, novelty in self.novelties(features).items()
        }
        times = np.arange(0, duration, 1 / _RATE)
        total = np.sum([np.interp(times, curve.times, curve.values) for curve in curves.values()], axis=0)
        peaks, _ = scipy.signal.find_peaks(
            total, self.threshold * total.max(), distance=bar_seconds(features.tempo) * _RATE
        )
        return Sections(tuple(times[peaks]), duration, curves=curves | {"sum": Curve(times, total)})
