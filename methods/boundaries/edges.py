"""Bottom-up segmentation: pick candidate boundaries, merge similar segments, and refine what remains.

`edges` is a rising list of block indices: 0, the boundaries, and the number of blocks. A block is half a
second.
"""

from collections.abc import Callable

import numpy as np
import scipy

from bench.methods.boundaries.change_points import best_cut
from bench.methods.boundaries.sound import BLOCK_SECONDS, Sound

SHORTEST = 10
"""The minimum length of a segment, in blocks."""
_CONTEXT = 80

Contrast = Callable[[int, int, int], float]
"""`contrast(start, cut, end)` says how much the segments `start` to `cut` and `cut` to `end` differ."""


def merge(edges: list[int], contrast: Contrast, threshold: float) -> list[int]:
    """Remove the boundary of lowest contrast, until all that remain are above the threshold."""
    edges = list(edges)
    contrasts = []  # Entry i belongs to edges[i + 1].
    for index in range(1, len(edges) - 1):
        contrasts.append(contrast(*adjacent_segments(edges, index)))
    while contrasts:
        weakest = int(np.argmin(contrasts))
        if contrasts[weakest] > threshold or np.isnan(contrasts[weakest]):
            break
        del edges[weakest + 1]
        del contrasts[weakest]
        for neighbour in range(max(weakest - 1, 0), min(weakest + 1, len(contrasts))):
            contrasts[neighbour] = contrast(*adjacent_segments(edges, neighbour + 1))
    return edges


def find_candidates(gain: np.ndarray) -> list[int]:
    """The peaks of a (blocks,) novelty curve, at least 5 s from each other and from the ends."""
    inner = np.pad(gain[SHORTEST : len(gain) - SHORTEST + 1], 1)
    return (scipy.signal.find_peaks(inner, distance=SHORTEST)[0] + SHORTEST - 1).tolist()


def adjacent_segments(edges: list[int], index: int) -> tuple[int, int, int]:
    """(start, cut, end) of the segments beside `edges[index]`. At most 40 s each, to keep the cost linear."""
    cut = edges[index]
    return max(edges[index - 1], cut - _CONTEXT), cut, min(edges[index + 1], cut + _CONTEXT)


def refined_edges(sound: Sound, edges: list[int]) -> list[float]:
    """Move each boundary in turn by up to 5 s, to where the timbre changes. Returns fractional blocks."""
    edges = list(edges)
    positions = []
    for index in range(1, len(edges) - 1):
        start, cut, end = adjacent_segments(edges, index)
        earliest = max(start + SHORTEST, cut - SHORTEST)
        latest = min(end - SHORTEST, cut + SHORTEST)
        position = best_cut(sound.mfcc, start, cut, end, earliest, latest)
        positions.append(position)
        edges[index] = round(position)
    return positions


def refined_times(sound: Sound, edges: list[int]) -> tuple[float, ...]:
    """`refined_edges` in seconds of the recording, which include its silent blocks."""
    times = []
    for position in refined_edges(sound, edges):
        block, fraction = divmod(position, 1)
        times.append(sound.starts[int(block)] + fraction * BLOCK_SECONDS)
    return tuple(times)
