"""Baselines that use only the duration of the recording."""

from dataclasses import dataclass

import numpy as np
from pydantic import NonNegativeInt

from bench.cache.digests import derive_seed
from bench.media.audio import Recording
from bench.tasks.boundaries.sections import Sections


@dataclass
class NoBoundary:
    """Predicts no boundary, which is right for a piece in one genre."""

    def predict(self, recording: Recording) -> Sections:
        return Sections((), recording.duration)


@dataclass
class Midpoint:
    """Predicts one boundary in the middle, which is enough to win under the paper's protocol."""

    def predict(self, recording: Recording) -> Sections:
        duration = recording.duration
        return Sections((duration / 2,), duration)


@dataclass
class RandomBoundaries:
    """Predicts from 0 to `most` boundaries, at uniformly random times."""

    most: NonNegativeInt = 3
    """The most boundaries that it draws in a piece."""
    seed: int = 0

    def predict(self, recording: Recording) -> Sections:
        rng = np.random.default_rng(derive_seed(self.seed, recording))
        duration = recording.duration
        count = rng.integers(self.most + 1)
        return Sections(tuple(rng.uniform(0, duration, count)), duration)
