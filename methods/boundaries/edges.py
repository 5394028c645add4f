"""Proposes, merges and places the edges between stretches. Lengths are in blocks of half a second."""

from collections.abc import Callable

import numpy as np
import scipy

from bench.methods.boundaries.change_points import best_cut
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound

SHORTEST = 10
_CONTEXT = 80

Contrast = Callable[[int, int, int], float]


def merge(edges: list[int], contrast: Contrast, threshold: float) -> list[int]:
    """Drop the inner edge of least contrast, again and again, until all are above the threshold."""
    edges = list(edges)
    contrasts = [contrast(*around(edges, index)) for index in range(1, len(edges) - 1)]
    while contrasts and contrasts[weakest := int(np.argmin(contrasts))] <= threshold:
        del edges[weakest + 1], contrasts[weakest]
        for neighbour in range(max(weakest - 1, 0), min(weakest + 1, len(contrasts))):
            contrasts[neighbour] = contrast(*around(edges, neighbour + 1))
    return edges


def find_candidates(gain: np.ndarray) -> list[int]:
    """The peaks of a (blocks,) curve that are 5 s from each other and from the ends."""
    inner = np.pad(gain[SHORTEST : len(gain) - SHORTEST + 1], 1)
    return (scipy.signal.find_peaks(inner, distance=SHORTEST)[0] + SHORTEST - 1).tolist()


def around(edges: list[int], index: int) -> tuple[int, int, int]:
    """An edge between the stretches that it is judged on. Their bounded length keeps the cost linear."""
    cut = edges[index]
    return max(edges[index - 1], cut - _CONTEXT), cut, min(edges[index + 1], cut + _CONTEXT)


def exact_places(sound: Sound, edges: list[int]) -> list[float]:
    """Each inner edge in turn, moved by up to 5 s to where the timbre changes."""
    edges, places = list(edges), []
    for index in range(1, len(edges) - 1):
        start, cut, end = around(edges, index)
        earliest, latest = max(start + SHORTEST, cut - SHORTEST), min(end - SHORTEST, cut + SHORTEST)
        places.append(best_cut(sound.mfcc, start, cut, end, earliest, latest))
        edges[index] = round(places[-1])
    return places


def exact_times(sound: Sound, edges: list[int]) -> tuple[float, ...]:
    """`exact_places` in seconds."""
    places = [divmod(place, 1) for place in exact_places(sound, edges)]
    return tuple(sound.starts[int(block)] + share * BLOCK_SECONDS for block, share in places)
