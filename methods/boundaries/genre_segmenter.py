"""Our boundary detector, which finds the number of changes itself and needs no training."""

import functools
from dataclasses import dataclass

from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.change_points import likelihood_gain
from bench.methods.boundaries.contrast import combined, distances
from bench.methods.boundaries.edges import SHORTEST, find_candidates, merge, refined_edges, refined_times
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound, block_features
from bench.tasks.boundaries.sections import Curve, Sections

_SLACK = 0.3  # The first merge has a lower threshold, since a boundary's contrast rises once it is refined.
_NEUTRAL_RHYTHM = -0.7  # A log distance between that of two sections and that of two pieces.


@dataclass
class GenreSegmenter:
    """Over-segments at changes of timbre, then merges adjacent segments that are too similar."""

    threshold: float = -0.4
    """The contrast that a boundary needs. Lower finds more; useful values run from -0.7 to -0.2."""
    rhythm: bool = True
    """Use the rhythm cue. Set it false for a beat-matched mix, whose tempo stays the same across pieces."""

    def predict(self, recording: Recording) -> Sections:
        sound = block_features(recording)
        if len(sound) < 2 * SHORTEST:
            note(f"under {2 * SHORTEST * BLOCK_SECONDS:g} s of sound: too little to hold a boundary")
            return Sections((), recording.duration)
        gain = likelihood_gain(sound.mfcc)
        candidates = find_candidates(gain)
        contrast = functools.cache(functools.partial(self._contrast, sound))
        edges = merge([0, *candidates, len(sound)], contrast, self.threshold - _SLACK)
        refined = [round(position) for position in refined_edges(sound, edges)]
        edges = merge([0, *refined, len(sound)], contrast, self.threshold)
        curve = Curve(sound.starts, gain, tuple(sound.starts[candidates].tolist()))
        return Sections(refined_times(sound, edges), recording.duration, curves={"timbre novelty": curve})

    def _contrast(self, sound: Sound, start: int, cut: int, end: int) -> float:
        log_distances = distances(sound, slice(start, cut), slice(cut, end))
        if not self.rhythm:
            log_distances["rhythm"] = _NEUTRAL_RHYTHM
        return combined(log_distances, cut - start, end - cut)
