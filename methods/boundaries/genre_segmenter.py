"""Our boundary detector, which finds the number of changes itself and needs no training."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.change_points import best_cut, likelihood_gain
from bench.methods.boundaries.contrast import distances
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound, block_features
from bench.tasks.boundaries.sections import Curve, Sections

# Lengths are in blocks of half a second.
_SHORTEST = 10
_CONTEXT = 80
_SETTLED = 60
_SHORTNESS_PENALTY = 0.5
_SLACK = 0.3  # A candidate that is a little off the true place shows less contrast than it will once moved.
# Each cue's weight and the ceiling of its log distance. The ceilings stop one great change, such as the
# drums coming in, from making a boundary while the other cues stay the same.
_CUES = {"timbre": (2, 1.5), "rhythm": (4, 0.7), "texture": (1, 0.0), "harmony": (4, 0.3)}
_NEUTRAL_RHYTHM = -0.7  # Between what a change of section and a change of piece give.

Contrast = Callable[[int, int, int], float]


@dataclass
class GenreSegmenter:
    """Cuts wherever the timbre changes, then joins neighbours until those that remain differ enough."""

    threshold: float = -0.4
    """The contrast that a boundary needs. Lower finds more; useful values run from -0.7 to -0.2."""
    rhythm: bool = True
    """False for a beat-matched mix, where a steady tempo is no sign that the piece goes on."""

    def predict(self, recording: Recording) -> Sections:
        sound = block_features(recording)
        if len(sound) < 2 * _SHORTEST:
            note(f"under {2 * _SHORTEST * BLOCK_SECONDS:g} s of sound: too little to hold a boundary")
            return Sections((), recording.duration)
        gain = likelihood_gain(sound.mfcc)
        candidates = _candidates(gain)
        contrast = functools.cache(functools.partial(self._contrast, sound))
        edges = merge([0, *candidates, len(sound)], contrast, self.threshold - _SLACK)
        edges = merge([0, *map(round, _places(sound, edges)), len(sound)], contrast, self.threshold)
        places = [divmod(place, 1) for place in _places(sound, edges)]
        boundaries = tuple(sound.starts[int(block)] + share * BLOCK_SECONDS for block, share in places)
        curve = Curve(sound.starts, gain, tuple(sound.starts[candidates].tolist()))
        return Sections(boundaries, recording.duration, curves={"timbre novelty": curve})

    def _contrast(self, sound: Sound, start: int, cut: int, end: int) -> float:
        """The weighted mean of the cues' log distances, less a penalty: short stretches differ by chance."""
        found = distances(sound, slice(start, cut), slice(cut, end))
        if not self.rhythm:
            found["rhythm"] = _NEUTRAL_RHYTHM
        weights, ceilings = np.transpose(list(_CUES.values()))
        mean = np.average(np.minimum([found[cue] for cue in _CUES], ceilings), weights=weights)
        shortness = _SETTLED * (1 / (cut - start) + 1 / (end - cut)) / 2
        return float(mean - _SHORTNESS_PENALTY * np.log(max(shortness, 1.0)))


def merge(edges: list[int], contrast: Contrast, threshold: float) -> list[int]:
    """Drop the inner edge of least contrast, again and again, until all are above the threshold."""
    edges = list(edges)
    contrasts = [contrast(*_around(edges, index)) for index in range(1, len(edges) - 1)]
    while contrasts and contrasts[weakest := int(np.argmin(contrasts))] <= threshold:
        del edges[weakest + 1], contrasts[weakest]
        for neighbour in range(max(weakest - 1, 0), min(weakest + 1, len(contrasts))):
            contrasts[neighbour] = contrast(*_around(edges, neighbour + 1))
    return edges


def _candidates(gain: np.ndarray) -> list[int]:
    inner = np.pad(gain[_SHORTEST : len(gain) - _SHORTEST + 1], 1)
    return (scipy.signal.find_peaks(inner, distance=_SHORTEST)[0] + _SHORTEST - 1).tolist()


def _around(edges: list[int], index: int) -> tuple[int, int, int]:
    """An edge between the stretches that it is judged on. Their bounded length keeps the cost linear."""
    cut = edges[index]
    return max(edges[index - 1], cut - _CONTEXT), cut, min(edges[index + 1], cut + _CONTEXT)


def _places(sound: Sound, edges: list[int]) -> list[float]:
    """Each inner edge in turn, moved by up to 5 s to where the timbre changes."""
    edges, places = list(edges), []
    for index in range(1, len(edges) - 1):
        start, cut, end = _around(edges, index)
        earliest, latest = max(start + _SHORTEST, cut - _SHORTEST), min(end - _SHORTEST, cut + _SHORTEST)
        places.append(best_cut(sound.mfcc, start, cut, end, earliest, latest))
        edges[index] = round(places[-1])
    return places
