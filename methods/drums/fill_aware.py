"""Our method, from the paper's future work."""

from dataclasses import dataclass

import numpy as np
from pydantic import NonNegativeFloat

from bench.media.audio import Recording
from bench.methods.drums.clustering import Clusters
from bench.methods.drums.fills import cluster_strokes
from bench.methods.drums.removal import remove_drums
from bench.methods.drums.resynthesis import Hits
from bench.methods.drums.roles import map_roles
from bench.methods.drums.source_kit import strengths
from bench.methods.drums.system import DrumSystem
from bench.methods.drums.transcriber import LIKELY, find_strokes
from bench.tasks.drums.bars import Bars
from bench.tasks.drums.types import Patterns

_SOFTEST = 0.25


@dataclass
class FillAware(DrumSystem):
    """Tells fills from grooves, keeps each in its role, and can choose the number of patterns."""

    role_weight: NonNegativeFloat = 4.0
    """How much a change of role costs, beside the divergence of transitions."""

    def find_patterns(self, recording: Recording, bars: Bars, count: int | None) -> Clusters:
        return cluster_strokes(recording, bars, count)

    def map_patterns(self, base: Patterns, source: Patterns, bijection: bool) -> np.ndarray:
        return map_roles(base, source, self.role_weight, bijection and base.count == source.count)

    def without_drums(self, recording: Recording, channels: np.ndarray) -> np.ndarray:
        return remove_drums(channels, recording.rate, find_strokes(recording))

    def hits_to_play(self, recording: Recording) -> Hits:
        """Toms and cymbals too, since many fills are on toms, and each stroke at its own strength."""
        strokes = find_strokes(recording)
        attacks, voices = np.nonzero(strokes.probabilities > LIKELY)
        gains = np.ones(len(attacks))
        for voice in np.unique(voices):
            own = strengths(strokes, voice)[attacks[voices == voice]]
            gains[voices == voice] = np.clip(own / (np.percentile(own, 75) or 1), _SOFTEST, 1)
        return Hits(strokes.times[attacks], voices, gains)
