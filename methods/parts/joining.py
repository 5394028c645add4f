"""Chords within a part, on which the paper is silent: lines from one direction are one player's."""

import numpy as np

from bench.methods.parts.cues import direction_proximity


def join_lines(lines: np.ndarray, notes: np.ndarray, directions: np.ndarray, threshold: float) -> np.ndarray:
    """(n,) parts. From the longest down, each line joins the nearest part, if their DP reaches `threshold`.

    Timbre has no say, since two violins sound as alike as a pianist's two hands.
    """

    def proximity(first: np.ndarray, second: np.ndarray) -> float:
        if notes[[first[0], second[0]], 0].max() >= min(notes[first, 1].max(), notes[second, 1].max()):
            return 0.0  # One was closed before the other opened.
        return float(direction_proximity(directions[first].mean(), directions[second].mean(), 0.0))

    names, sizes = np.unique(lines, return_counts=True)
    parts = lines.copy()
    leaders: dict[int, np.ndarray] = {}
    for name in names[np.argsort(-sizes, kind="stable")].tolist():
        own = np.flatnonzero(lines == name)
        nearness, leader = max(((proximity(led, own), k) for k, led in leaders.items()), default=(0.0, name))
        if nearness >= threshold:
            parts[own] = leader
        else:
            leaders[name] = own
    return parts
