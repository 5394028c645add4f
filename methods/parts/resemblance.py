"""Scores each note against the notes that are currently in each part, by timbre and by stereo image."""

import numpy as np

from bench.methods.parts.partials import Partials

_SEMITONES_APART = abs(np.arange(128)[:, None] - np.arange(128))
_NEARBY_PITCHES = np.where(_SEMITONES_APART, 0.3 * np.exp(-_SEMITONES_APART / 4), 1)
_PRIOR_NOTES = 0.3
_LEVEL_SPREAD, _STEREO_SPREAD = 0.7, 0.3


def timbre_evidence(partials: Partials, pitches: np.ndarray, labels: np.ndarray, parts: int) -> np.ndarray:
    """(notes, parts) log scores of how well a note's partial levels match the part's at nearby pitches."""
    levels = 0.5 * np.log(partials.power / (partials.power.sum(axis=1, keepdims=True) + 1e-30) + 1e-7)
    weights = partials.purity
    errors = levels - _leave_one_out_means(levels, weights, pitches, labels, parts, _NEARBY_PITCHES)
    errors -= (errors * weights).sum(axis=2, keepdims=True) / (weights.sum(axis=1, keepdims=True) + 1e-6)
    return -(weights * np.log1p((errors / _LEVEL_SPREAD) ** 2)).sum(axis=2).T


def room_evidence(partials: Partials, pitches: np.ndarray, labels: np.ndarray, parts: int) -> np.ndarray:
    """(notes, parts) log scores of how well a note's stereo vectors match the part's at the same pitch.

    Reflections move a partial away from its player's direction, but by the same amount each time.
    """
    weights = partials.purity**2
    squared_errors = []
    for axis in np.moveaxis(partials.stereo, 2, 0):
        expected = _leave_one_out_means(axis, weights, pitches, labels, parts, np.eye(128))
        squared_errors.append((axis - expected) ** 2)
    distances = sum(squared_errors)
    return -(weights * np.log1p(distances / _STEREO_SPREAD**2)).sum(axis=2).T


def _leave_one_out_means(
    values: np.ndarray,
    weights: np.ndarray,
    pitches: np.ndarray,
    labels: np.ndarray,
    parts: int,
    kernel: np.ndarray,
) -> np.ndarray:
    """(parts, notes, partials) each part's weighted mean of `values` near a note's pitch, without that note.

    `kernel` is the (128, 128) weight of one pitch for another. Where a part has few such notes, its mean
    shrinks towards that of all parts.
    """

    def sum_over_nearby_pitches(amounts: np.ndarray) -> np.ndarray:
        table = np.zeros((parts, len(kernel), amounts.shape[1]))
        np.add.at(table, (labels, pitches), amounts)
        sums = (kernel @ table).astype(np.float32)[:, pitches]
        sums[labels, np.arange(len(labels))] -= amounts
        return sums

    sums = sum_over_nearby_pitches(values * weights)
    counts = np.maximum(sum_over_nearby_pitches(weights), 0)
    overall = sums.sum(axis=0) / (counts.sum(axis=0) + 1e-3)
    return (sums + _PRIOR_NOTES * overall) / (counts + _PRIOR_NOTES)
