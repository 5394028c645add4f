"""The gaps and intervals between a part's notes: fitted on scores, then adapted to each part of a piece."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.methods.parts.line_search import GAP_CLASSES, WIDEST_LEAP, count_transitions
from bench.tasks.parts.notes import Parts

_CHAMBER_SIZES = range(2, 9)
_OVERLAPPING = slice(0, 3)
_PRIOR_GAPS, _PRIOR_LEAPS, _PRIOR_ORDER = 30, 100, 5
_GAP_WEIGHT, _LEAP_WEIGHT, _ORDER_WEIGHT = 1.5, 0.9, 0.5


@dataclass(frozen=True)
class TransitionModel:
    """The prior over gaps and intervals, for a part that plays one note at a time."""

    hazards: np.ndarray
    """(GAP_CLASSES,) the probability that a note is in a part, given its gap from that part's last note."""
    leaps: np.ndarray
    """(49,) the probability of each interval, from -24 to 24 semitones."""

    def weights(self, notes: np.ndarray, labels: np.ndarray, parts: int) -> tuple[np.ndarray, ...]:
        """The log weights `gaps`, `leaps` and `above` of `line_search.search`.

        Each part's counts in the labelled notes, which may be none, are added to the prior. So a part that
        has been given chords, such as a piano, becomes likely to play more.
        """
        taken, offered, leaps, above = count_transitions(notes, labels, parts)
        hazards = (taken + _PRIOR_GAPS * self.hazards) / (offered + _PRIOR_GAPS)
        leaps = (leaps + _PRIOR_LEAPS * self.leaps) / (leaps.sum(axis=1, keepdims=True) + _PRIOR_LEAPS)
        order = (above + _PRIOR_ORDER) / (above + above.T + 2 * _PRIOR_ORDER)
        return (
            _GAP_WEIGHT * np.log(hazards),
            _LEAP_WEIGHT * np.log(leaps * len(self.leaps)),
            _ORDER_WEIGHT * np.log(2 * order),
        )


def fit_transitions(pieces: Sequence[Parts]) -> TransitionModel:
    """Count gaps and intervals in the monophonic parts of the pieces with 2 to 8 parts, or else of all.

    A part counts as monophonic if under a quarter of its notes overlap the one before.
    """
    ensembles = [piece for piece in pieces if len(piece.names) in _CHAMBER_SIZES]
    taken = np.zeros(GAP_CLASSES)
    offered = np.zeros(GAP_CLASSES)
    leaps = np.ones(2 * WIDEST_LEAP + 1)
    for piece in ensembles or pieces:
        part_taken, part_offered, part_leaps, _ = count_transitions(
            piece.notes, piece.labels, len(piece.names)
        )
        is_monophonic = part_taken[:, _OVERLAPPING].sum(axis=1) < 0.25 * part_taken.sum(axis=1)
        taken += part_taken[is_monophonic].sum(axis=0)
        offered += part_offered[is_monophonic].sum(axis=0)
        leaps += part_leaps[is_monophonic].sum(axis=0)
    # Pseudo-counts keep a small corpus from ruling anything out.
    prior = np.full(GAP_CLASSES, 0.2)
    prior[_OVERLAPPING] = 0.01
    leaps += 20 * np.exp(-abs(np.arange(-WIDEST_LEAP, WIDEST_LEAP + 1)) / 4)
    return TransitionModel((taken + _PRIOR_GAPS * prior) / (offered + _PRIOR_GAPS), leaps / leaps.sum())
