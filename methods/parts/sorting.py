"""part_tracker's sorting of notes into parts."""

from dataclasses import dataclass

import numpy as np

from bench.journal import note
from bench.media.audio import Recording
from bench.methods.parts.line_search import search
from bench.methods.parts.partials import Partials, measure_partials
from bench.methods.parts.resemblance import room_evidence, timbre_evidence
from bench.methods.parts.seat_images import Image, clarity, fit_image
from bench.methods.parts.seats import (
    delay_grid,
    explained_by,
    explained_evidence,
    pitch_weights,
    propose_seats,
    seat_evidence,
)
from bench.methods.parts.transitions import TransitionModel

_REFINEMENTS = 5
_CERTAIN_SHARE = 0.06
_SEAT_MARGIN = 0.15
_FEWEST_NOTES, _LEAST_NOTE_SHARE = 3, 0.01
_MOST_VOICES = 16
_CROSSING_COST = 1.0
_DRY, _BLURRED = 0.72, 0.36
"""The `clarity` above which seats are plain delays or pans, and that below which they cannot be counted."""


@dataclass(frozen=True)
class Sorting:
    labels: np.ndarray
    images: list[Image]
    """Of each part. Empty without direction."""
    clarity: float = 0.0


@dataclass(frozen=True)
class Sorter:
    """See `PartTracker`."""

    transitions: TransitionModel
    passes: int
    beam: int
    timbre_weight: float
    room_weight: float
    max_delay: float

    def sort(self, recording: Recording | None, notes: np.ndarray, voices: int) -> Sorting:
        """`voices` is how many notes sound at once in full passages."""
        partials = measure_partials(recording, notes, _REFINEMENTS)
        voices = min(voices, _MOST_VOICES)
        seats = self._find_seats(notes, partials) if partials.has_direction else np.empty((0, 2))
        if len(seats) < 2:
            labels = self._refined(notes, partials, self._by_pitch(notes, voices), voices, None)
            images = [fit_image(partials, labels >= 0, seat) for seat in seats]
            if not images or clarity(partials, 0 * labels, images) >= _BLURRED:
                if partials.has_direction:
                    note("all notes come from one place, so direction is left out")
                return Sorting(labels, [])
            return self._in_a_room(notes, partials, labels, voices)
        labels = self._refined(
            notes, partials, self._by_seat(notes, seat_evidence(partials, seats)), len(seats), seats
        )
        images = [fit_image(partials, labels == part, seat) for part, seat in enumerate(seats)]
        if (clearness := clarity(partials, labels, images)) >= _DRY:
            return Sorting(labels, images, clearness)
        # Echoes, and a head's delay that changes with frequency, look like further seats.
        if clearness < _BLURRED:
            return self._in_a_room(notes, partials, self._by_pitch(notes, voices), voices)
        busiest = np.sort(np.argsort(-np.bincount(labels, minlength=len(seats)), kind="stable")[:voices])
        labels = self._by_seat(notes, seat_evidence(partials, seats[busiest]))
        return self._in_a_room(notes, partials, labels, len(busiest))

    def _refined(
        self, notes: np.ndarray, partials: Partials, labels: np.ndarray, count: int, seats: np.ndarray | None
    ) -> np.ndarray:
        pitches = notes[:, 2].astype(int)
        for _ in range(self.passes):
            evidence = self.timbre_weight * timbre_evidence(partials, pitches, labels, count)
            if seats is None:
                evidence *= 2
            else:
                evidence += explained_evidence(partials, seats, labels)
                evidence += self.room_weight * room_evidence(partials, pitches, labels, count)
            labels = self._search(notes, evidence, labels)
        return labels

    def _in_a_room(self, notes: np.ndarray, partials: Partials, labels: np.ndarray, count: int) -> Sorting:
        """From a first labelling, each part learns its own stereo image."""
        pitches, grid = notes[:, 2].astype(int), delay_grid(self.max_delay)
        scan = pitch_weights(notes)[:, None] * seat_evidence(partials, grid)

        def images_of(labels: np.ndarray) -> list[Image]:
            members = (labels == part for part in range(count))
            return [fit_image(partials, own, grid[scan[own].sum(axis=0).argmax()]) for own in members]

        for _ in range(self.passes):
            densities = np.stack([image.density(partials) for image in images_of(labels)], axis=-1)
            evidence = explained_by(densities, partials, labels)
            evidence += self.timbre_weight * timbre_evidence(partials, pitches, labels, count)
            evidence += self.room_weight * room_evidence(partials, pitches, labels, count)
            labels = self._search(notes, evidence, labels)
        images = images_of(labels)
        from_the_left = np.argsort([image.delay for image in images], kind="stable")
        labels, images = np.argsort(from_the_left)[labels], [images[part] for part in from_the_left]
        return Sorting(labels, images, clarity(partials, labels, images))

    def _find_seats(self, notes: np.ndarray, partials: Partials) -> np.ndarray:
        """(parts, 2) from left to right."""
        seats, shares = propose_seats(partials, pitch_weights(notes), self.max_delay)
        evidence = seat_evidence(partials, seats)
        chosen = np.flatnonzero(shares >= _CERTAIN_SHARE).tolist()
        for seat in np.flatnonzero(shares < _CERTAIN_SHARE).tolist():
            if self._has_a_player(notes, evidence[:, [*chosen, seat]]):
                chosen.append(seat)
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
