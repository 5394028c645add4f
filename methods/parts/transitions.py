"""How parts move from note to note: learnt from scores, then adapted to each part of the piece."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.methods.parts.line_search import GAP_CLASSES, WIDEST_LEAP, tally
from bench.tasks.parts.notes import Parts

_CHAMBER_SIZES = range(2, 9)
_OVERLAPPING = slice(0, 3)
_PRIOR_GAPS, _PRIOR_LEAPS, _PRIOR_ORDER = 30, 100, 5
_GAP_WEIGHT, _LEAP_WEIGHT, _ORDER_WEIGHT = 1.5, 0.9, 0.5


@dataclass(frozen=True)
class TransitionModel:
    """The gaps and leaps of a part that plays one note at a time."""

    hazards: np.ndarray
    """(GAP_CLASSES,) the chance that the next note is this part's, by how it would follow the part's last."""
    leaps: np.ndarray
    """(49,) the chance of each interval."""

    def weights(self, notes: np.ndarray, labels: np.ndarray, parts: int) -> tuple[np.ndarray, ...]:
        """The gaps, leaps and order that `search` takes, adapted to the labelled notes, if any.

        This is how a piano comes to be allowed its chords.
        """
        taken, offered, leaps, above = tally(notes, labels, parts)
        hazards = (taken + _PRIOR_GAPS * self.hazards) / (offered + _PRIOR_GAPS)
        leaps = (leaps + _PRIOR_LEAPS * self.leaps) / (leaps.sum(axis=1, keepdims=True) + _PRIOR_LEAPS)
        order = (above + _PRIOR_ORDER) / (above + above.T + 2 * _PRIOR_ORDER)
        return (
            _GAP_WEIGHT * np.log(hazards),
            _LEAP_WEIGHT * np.log(leaps * len(self.leaps)),
            _ORDER_WEIGHT * np.log(2 * order),
        )


def fit_transitions(pieces: Sequence[Parts]) -> TransitionModel:
    """From the parts of small ensembles in which under a quarter of the notes overlap the one before."""
    taken, offered, leaps = np.zeros(GAP_CLASSES), np.zeros(GAP_CLASSES), np.ones(2 * WIDEST_LEAP + 1)
    for piece in [piece for piece in pieces if len(piece.names) in _CHAMBER_SIZES] or pieces:
        counts = tally(piece.notes, piece.labels, len(piece.names))[:3]
        is_line = counts[0][:, _OVERLAPPING].sum(axis=1) < 0.25 * counts[0].sum(axis=1)
        for total, count in zip((taken, offered, leaps), counts, strict=True):
            total += count[is_line].sum(axis=0)
    # Pseudo-counts keep a small corpus from ruling anything out.
    prior = np.full(GAP_CLASSES, 0.2)
    prior[_OVERLAPPING] = 0.01
    leaps += 20 * np.exp(-abs(np.arange(-WIDEST_LEAP, WIDEST_LEAP + 1)) / 4)
    return TransitionModel((taken + _PRIOR_GAPS * prior) / (offered + _PRIOR_GAPS), leaps / leaps.sum())
