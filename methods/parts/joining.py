"""Joins monophonic lines from one direction into one part, so that it can play chords. The paper does not."""

import numpy as np

from bench.methods.parts.cues import direction_proximity


def join_lines(lines: np.ndarray, notes: np.ndarray, directions: np.ndarray, threshold: float) -> np.ndarray:
    """(n,) each note's part, from its line and its direction in degrees.

    From the longest down, each line joins the part nearest in direction, if their direction proximity reaches
    `threshold`. Timbre is not used, since two violins sound as alike as a pianist's two hands.
    """

    def proximity(first: np.ndarray, second: np.ndarray) -> float:
        if notes[[first[0], second[0]], 0].max() >= min(notes[first, 1].max(), notes[second, 1].max()):
            return 0.0  # One was closed before the other opened.
        return float(direction_proximity(directions[first].mean(), directions[second].mean(), 0.0))

    names, sizes = np.unique(lines, return_counts=True)
    parts = lines.copy()
    leaders: dict[int, np.ndarray] = {}  # The notes of each part's longest line.
    for name in names[np.argsort(-sizes, kind="stable")].tolist():
        own = np.flatnonzero(lines == name)
        candidates = []
        for leader, leader_notes in leaders.items():
            candidates.append((proximity(leader_notes, own), leader))
        highest, leader = max(candidates, default=(0.0, name))
        if highest >= threshold:
            parts[own] = leader
        else:
            leaders[name] = own
    return parts
