"""How `part_tracker` assigns notes to parts: locate the players, label the notes, refit, and repeat."""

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
    evidence_from_density,
    overlap_aware_evidence,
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
_DRY, _DIFFUSE = 0.72, 0.36
"""Levels of `clarity`. Above the first, a seat is one delay or pan. Below the second, none is reliable."""


@dataclass(frozen=True)
class Sorting:
    """The result of `Sorter.sort`."""

    labels: np.ndarray
    """(notes,) each note's part."""
    images: list[Image]
    """Each part's stereo image. Empty if direction was not used."""
    clarity: float = 0.0
    """How well the notes fit those images: see `seat_images.clarity`."""


@dataclass(frozen=True)
class Sorter:
    """The fitted transition model and the settings of `PartTracker`, which describes them."""

    transitions: TransitionModel
    passes: int
    beam: int
    timbre_weight: float
    room_weight: float
    max_delay: float

    def sort(self, recording: Recording | None, notes: np.ndarray, voices: int) -> Sorting:
        """Assign the notes to parts.

        There is one part for each seat. Where seats cannot be counted, the number of parts comes from
        `voices`, which is how many notes sound at once in full passages.
        """
        partials = measure_partials(recording, notes, _REFINEMENTS)
        voices = min(voices, _MOST_VOICES)
        seats = np.empty((0, 2))
        if partials.has_direction:
            seats = self._find_seats(notes, partials)
        if len(seats) < 2:
            return self._sort_without_seats(notes, partials, seats, voices)

        labels = self._label_by_seat(notes, seat_evidence(partials, seats))
        labels = self._refine_labels(notes, partials, labels, len(seats), seats)
        images = [fit_image(partials, labels == part, seat) for part, seat in enumerate(seats)]
        image_clarity = clarity(partials, labels, images)
        if image_clarity >= _DRY:
            return Sorting(labels, images, image_clarity)

        # Reflections, and a binaural delay that changes with frequency, look like extra seats.
        if image_clarity < _DIFFUSE:
            return self._sort_reverberant(notes, partials, self._label_by_pitch(notes, voices), voices)
        note_counts = np.bincount(labels, minlength=len(seats))
        busiest = np.sort(np.argsort(-note_counts, kind="stable")[:voices])
        labels = self._label_by_seat(notes, seat_evidence(partials, seats[busiest]))
        return self._sort_reverberant(notes, partials, labels, len(busiest))

    def _sort_without_seats(
        self, notes: np.ndarray, partials: Partials, seats: np.ndarray, voices: int
    ) -> Sorting:
        """Sort by pitch and timbre, given one seat or none. A diffuse seat may hide several players."""
        labels = self._label_by_pitch(notes, voices)
        labels = self._refine_labels(notes, partials, labels, voices, None)
        if len(seats):
            image = fit_image(partials, np.ones(len(notes), bool), seats[0])
            if clarity(partials, np.zeros_like(labels), [image]) < _DIFFUSE:
                return self._sort_reverberant(notes, partials, labels, voices)
        if partials.has_direction:
            note("all notes come from one place, so direction is left out")
        return Sorting(labels, [])

    def _refine_labels(
        self, notes: np.ndarray, partials: Partials, labels: np.ndarray, count: int, seats: np.ndarray | None
    ) -> np.ndarray:
        """Refit each of `count` parts and label the notes again, `passes` times. Seats stay fixed."""
        pitches = notes[:, 2].astype(int)
        for _ in range(self.passes):
            evidence = self.timbre_weight * timbre_evidence(partials, pitches, labels, count)
            if seats is None:
                evidence *= 2
            else:
                evidence += overlap_aware_evidence(partials, seats, labels)
                evidence += self.room_weight * room_evidence(partials, pitches, labels, count)
            labels = self._search(notes, evidence, labels)
        return labels

    def _sort_reverberant(
        self, notes: np.ndarray, partials: Partials, labels: np.ndarray, count: int
    ) -> Sorting:
        """As `_refine_labels`, but each pass also fits the stereo images. Parts are ordered by delay."""
        pitches = notes[:, 2].astype(int)
        grid = delay_grid(self.max_delay)
        scan = pitch_weights(notes)[:, None] * seat_evidence(partials, grid)

        def images_of(labels: np.ndarray) -> list[Image]:
            images = []
            for part in range(count):
                is_own = labels == part
                best_seat = grid[scan[is_own].sum(axis=0).argmax()]
                images.append(fit_image(partials, is_own, best_seat))
            return images

        for _ in range(self.passes):
            densities = np.stack([image.density(partials) for image in images_of(labels)], axis=-1)
            evidence = evidence_from_density(densities, partials, labels)
            evidence += self.timbre_weight * timbre_evidence(partials, pitches, labels, count)
            evidence += self.room_weight * room_evidence(partials, pitches, labels, count)
            labels = self._search(notes, evidence, labels)
        images = images_of(labels)
        from_the_left = np.argsort([image.delay for image in images], kind="stable")
        labels = np.argsort(from_the_left)[labels]
        images = [images[part] for part in from_the_left]
        return Sorting(labels, images, clarity(partials, labels, images))

    def _find_seats(self, notes: np.ndarray, partials: Partials) -> np.ndarray:
        """(parts, 2) the strong seats, and the weak ones that have a player, from left to right."""
        seats, shares = propose_seats(partials, pitch_weights(notes), self.max_delay)
        evidence = seat_evidence(partials, seats)
        chosen = np.flatnonzero(shares >= _CERTAIN_SHARE).tolist()
        for seat in np.flatnonzero(shares < _CERTAIN_SHARE).tolist():
            if self._has_a_player(notes, evidence[:, [*chosen, seat]]):
                chosen.append(seat)
        seats = seats[chosen]
        delays, pans = seats.T
        return seats[np.lexsort((pans, delays))]

    def _has_a_player(self, notes: np.ndarray, evidence: np.ndarray) -> bool:
        """Whether the last seat of (notes, seats) evidence gets enough notes, and they fit it best.

        A weak seat may be a masked player, or a reflection that would take the inner notes of a piano's
        chords.
        """
        is_own = self._label_by_seat(notes, evidence) == evidence.shape[1] - 1
        if is_own.sum() < max(_FEWEST_NOTES, _LEAST_NOTE_SHARE * len(notes)):
            return False
        *others, own = np.average(evidence[is_own], axis=0, weights=pitch_weights(notes)[is_own])
        return own - max(others, default=0) > _SEAT_MARGIN + 0.05 * own

    def _label_by_seat(self, notes: np.ndarray, evidence: np.ndarray) -> np.ndarray:
        """Initial labels from (notes, seats) evidence: each note's best seat, and then two searches.

        The first search already adapts to those best seats, which show which parts play chords.
        """
        labels = evidence.argmax(axis=1)
        labels = self._search(notes, evidence, labels)
        return self._search(notes, evidence, labels)

    def _label_by_pitch(self, notes: np.ndarray, count: int) -> np.ndarray:
        """Initial labels from the notes alone: `count` lines that seldom cross, the highest first."""
        gaps, leaps, _ = self.transitions.weights(notes[:0], np.empty(0, int), count)
        above = -_CROSSING_COST * np.tri(count, k=-1)
        return search(notes, np.zeros((len(notes), count)), gaps, leaps, above, self.beam)[0]

    def _search(self, notes: np.ndarray, evidence: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """New labels from (notes, parts) evidence, with the transition model adapted to `labels`."""
        gaps, leaps, above = self.transitions.weights(notes, labels, evidence.shape[1])
        return search(notes, np.ascontiguousarray(evidence, float), gaps, leaps, above, self.beam)[0]
