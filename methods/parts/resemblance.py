"""How much each note resembles the other notes that each part has so far."""

import numpy as np

from bench.methods.parts.partials import Partials

_SEMITONES_APART = abs(np.arange(128)[:, None] - np.arange(128))
_NEARBY_PITCHES = np.where(_SEMITONES_APART, 0.3 * np.exp(-_SEMITONES_APART / 4), 1)
_PRIOR_NOTES = 0.3
_LEVEL_SPREAD, _STEREO_SPREAD = 0.7, 0.3


def timbre_evidence(partials: Partials, pitches: np.ndarray, labels: np.ndarray, parts: int) -> np.ndarray:
    """(notes, parts) log scores from the levels of a note's own partials, against the part's."""
    levels = 0.5 * np.log(partials.power / (partials.power.sum(axis=1, keepdims=True) + 1e-30) + 1e-7)
    weights = partials.purity
    errors = levels - _expected(levels, weights, pitches, labels, parts, _NEARBY_PITCHES)
    errors -= (errors * weights).sum(axis=2, keepdims=True) / (weights.sum(axis=1, keepdims=True) + 1e-6)
    return -(weights * np.log1p((errors / _LEVEL_SPREAD) ** 2)).sum(axis=2).T


def room_evidence(partials: Partials, pitches: np.ndarray, labels: np.ndarray, parts: int) -> np.ndarray:
    """(notes, parts) log scores from the stereo image of the part's other notes of the same pitch.

    Reflections move a partial away from its player's direction, but always by the same amount.
    """
    weights = partials.purity**2
    distances = sum(
        (axis - _expected(axis, weights, pitches, labels, parts, np.eye(128))) ** 2
        for axis in np.moveaxis(partials.stereo, 2, 0)
    )
    return -(weights * np.log1p(distances / _STEREO_SPREAD**2)).sum(axis=2).T


def _expected(
    values: np.ndarray,
    weights: np.ndarray,
    pitches: np.ndarray,
    labels: np.ndarray,
    parts: int,
    kernel: np.ndarray,
) -> np.ndarray:
    """(parts, notes, partials) each part's mean around each note's pitch, without the note itself.

    Where a part has few such notes, its mean is drawn towards that of all parts.
    """

    def around(amounts: np.ndarray) -> np.ndarray:
        table = np.zeros((parts, len(kernel), amounts.shape[1]))
        np.add.at(table, (labels, pitches), amounts)
        sums = (kernel @ table).astype(np.float32)[:, pitches]
        sums[labels, np.arange(len(labels))] -= amounts
        return sums

    sums, counts = around(values * weights), np.maximum(around(weights), 0)
    overall = sums.sum(axis=0) / (counts.sum(axis=0) + 1e-3)
    return (sums + _PRIOR_NOTES * overall) / (counts + _PRIOR_NOTES)
