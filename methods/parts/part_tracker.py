"""Our method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field, NonNegativeFloat, NonNegativeInt

from bench.data import Example
from bench.journal import note
from bench.methods.parts.line_search import search
from bench.methods.parts.partials import Partials, measure_partials
from bench.methods.parts.pitch_models import note_training
from bench.methods.parts.polyphony import usual_polyphony
from bench.methods.parts.resemblance import room_evidence, timbre_evidence
from bench.methods.parts.seats import explained_evidence, pitch_weights, propose_seats, seat_evidence
from bench.methods.parts.transitions import fit_transitions
from bench.tasks.parts.notes import PartInput, Parts

_REFINEMENTS = 5
_CERTAIN_SHARE = 0.06
_SEAT_MARGIN = 0.15
_FEWEST_NOTES, _LEAST_NOTE_SHARE = 3, 0.01
_MOST_VOICES = 16
_CROSSING_COST = 1.0


@dataclass
class PartTracker:
    """Finds the players' seats, then alternates between labelling the notes and fitting each part's model."""

    passes: NonNegativeInt = 4
    """Searches after the first, each with models refitted to the last one's parts."""
    beam: Annotated[int, Field(ge=1, le=1000)] = 64
    """How many hypotheses the search keeps."""
    timbre_weight: NonNegativeFloat = 0.4
    """Against 1 for direction. It is doubled where there is no direction."""
    room_weight: NonNegativeFloat = 0.3
    """Against 1 for direction: how the room colours each of a player's pitches."""
    max_delay: Annotated[float, Field(gt=0, le=0.01)] = 0.001
    """Seconds between the channels. 1 ms allows for microphones up to 34 cm apart."""

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        pieces = [example.reference for example in examples]
        self.transitions = fit_transitions(pieces)
        note_training(pieces, "the gaps and leaps of a line were")

    def predict(self, piece: PartInput) -> Parts:
        notes = piece.notes
        partials = measure_partials(piece.recording, notes, _REFINEMENTS)
        seats = self._find_seats(notes, partials) if partials.has_direction else None
        return Parts(notes, self._sort(notes, partials, seats))

    def _sort(self, notes: np.ndarray, partials: Partials, seats: np.ndarray | None) -> np.ndarray:
        pitches = notes[:, 2].astype(int)
        if seats is None:
            count = min(usual_polyphony(notes), _MOST_VOICES)
            labels = self._by_pitch(notes, count)
        else:
            count = len(seats)
            labels = self._by_seat(notes, seat_evidence(partials, seats))
        for _ in range(self.passes):
            evidence = self.timbre_weight * timbre_evidence(partials, pitches, labels, count)
            if seats is None:
                evidence *= 2
            else:
                evidence += explained_evidence(partials, seats, labels)
                evidence += self.room_weight * room_evidence(partials, pitches, labels, count)
            labels = self._search(notes, evidence, labels)
        return labels

    def _find_seats(self, notes: np.ndarray, partials: Partials) -> np.ndarray | None:
        """(parts, 2) from left to right, or None if there is only one."""
        seats, shares = propose_seats(partials, pitch_weights(notes), self.max_delay)
        evidence = seat_evidence(partials, seats)
        chosen = np.flatnonzero(shares >= _CERTAIN_SHARE).tolist()
        for seat in np.flatnonzero(shares < _CERTAIN_SHARE).tolist():
            if self._has_a_player(notes, evidence[:, [*chosen, seat]]):
                chosen.append(seat)
        if len(chosen) < 2:
            note("all notes come from one place, so direction is left out")
            return None
        return seats[sorted(chosen, key=lambda seat: tuple(seats[seat]))]

    def _has_a_player(self, notes: np.ndarray, evidence: np.ndarray) -> bool:
        """Whether the notes that the last seat would get come from there, rather than from another seat.

        A faint seat may be a masked player, or an echo that would take the inner notes of a piano's chords.
        """
        is_own = self._by_seat(notes, evidence) == evidence.shape[1] - 1
        if is_own.sum() < max(_FEWEST_NOTES, _LEAST_NOTE_SHARE * len(notes)):
            return False
        *others, own = np.average(evidence[is_own], axis=0, weights=pitch_weights(notes)[is_own])
        return own - max(others, default=0) > _SEAT_MARGIN + 0.05 * own

    def _by_seat(self, notes: np.ndarray, evidence: np.ndarray) -> np.ndarray:
        """A first labelling from direction. Each note's best seat hints at which parts play chords."""
        return self._search(notes, evidence, self._search(notes, evidence, evidence.argmax(axis=1)))

    def _by_pitch(self, notes: np.ndarray, count: int) -> np.ndarray:
        """A first labelling without direction: lines that seldom cross, the highest first."""
        gaps, leaps, _ = self.transitions.weights(notes[:0], np.empty(0, int), count)
        above = -_CROSSING_COST * np.tri(count, k=-1)
        return search(notes, np.zeros((len(notes), count)), gaps, leaps, above, self.beam)[0]

    def _search(self, notes: np.ndarray, evidence: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """New labels, with the transition model adapted to the present ones."""
        gaps, leaps, above = self.transitions.weights(notes, labels, evidence.shape[1])
        return search(notes, np.ascontiguousarray(evidence, float), gaps, leaps, above, self.beam)[0]
