"""Our boundary detector, which finds the number of changes itself and needs no training."""

import functools
from dataclasses import dataclass

from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.change_points import likelihood_gain
from bench.methods.boundaries.contrast import combined, distances
from bench.methods.boundaries.edges import SHORTEST, exact_places, exact_times, find_candidates, merge
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound, block_features
from bench.tasks.boundaries.sections import Curve, Sections

_SLACK = 0.3  # A candidate that is a little off the true place shows less contrast than it will once moved.
_NEUTRAL_RHYTHM = -0.7  # Between what a change of section and a change of piece give.


@dataclass
class GenreSegmenter:
    """Cuts wherever the timbre changes, then joins neighbours until those that remain differ enough."""

    threshold: float = -0.4
    """The contrast that a boundary needs. Lower finds more; useful values run from -0.7 to -0.2."""
    rhythm: bool = True
    """False for a beat-matched mix, where a steady tempo is no sign that the piece goes on."""

    def predict(self, recording: Recording) -> Sections:
        sound = block_features(recording)
        if len(sound) < 2 * SHORTEST:
            note(f"under {2 * SHORTEST * BLOCK_SECONDS:g} s of sound: too little to hold a boundary")
            return Sections((), recording.duration)
        gain = likelihood_gain(sound.mfcc)
        candidates = find_candidates(gain)
        contrast = functools.cache(functools.partial(self._contrast, sound))
        edges = merge([0, *candidates, len(sound)], contrast, self.threshold - _SLACK)
        edges = merge([0, *map(round, exact_places(sound, edges)), len(sound)], contrast, self.threshold)
        curve = Curve(sound.starts, gain, tuple(sound.starts[candidates].tolist()))
        return Sections(exact_times(sound, edges), recording.duration, curves={"timbre novelty": curve})

    def _contrast(self, sound: Sound, start: int, cut: int, end: int) -> float:
        found = distances(sound, slice(start, cut), slice(cut, end))
        if not self.rhythm:
            found["rhythm"] = _NEUTRAL_RHYTHM
        return combined(found, cut - start, end - cut)
