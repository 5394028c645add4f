"""The method of the paper on part formation: see docs/papers/parts.md."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt

from bench.data import Example
from bench.errors import InputError
from bench.methods.parts.beam_search import BeamSearch, Evidence, Rules
from bench.methods.parts.direction import note_directions
from bench.methods.parts.harmonic_notes import notes_of
from bench.methods.parts.joining import join_lines
from bench.methods.parts.pitch_models import Trigram, find_key, fit_pitch_statistics, normalise, note_training
from bench.methods.parts.timbre import timbre_vectors
from bench.tasks.parts.notes import PartInput, Parts

Cue = Literal["timbre", "direction", "transition", "relation"]


@dataclass
class FourCues:
    """Assigns notes to parts by beam search over timbre, direction, pitch transition and pitch relation."""

    cues: Annotated[list[Cue], Field(min_length=1)] = field(
        default_factory=lambda: ["timbre", "direction", "transition", "relation"]
    )
    """The cues whose product scores a note in a part."""
    beam: Annotated[int, Field(ge=1, le=1000)] = 5
    """How many hypotheses the search keeps."""
    step: PositiveFloat = 0.0625
    """The seconds in one step of the search. Notes come with no tempo, so this is a 32nd note at 120 BPM."""
    closing: PositiveFloat = 30.0
    """Seconds of silence after which a part is closed."""
    overlap: NonNegativeFloat = 0.08
    """Seconds by which a note may overlap the one before it in a line."""
    joining: Annotated[float, Field(gt=0, le=1)] | None = 0.7
    """Lines whose direction proximity (DP) reaches this are joined into one part. None joins no lines."""
    direction_floor: Annotated[float, Field(gt=0, le=1)] | None = 0.01
    """The least value of the direction proximity (DP). None lets it go negative, as in the paper."""
    microphone_distance: PositiveFloat = 0.2
    """The distance between the two microphones, in metres."""
    assignments: PositiveInt | None = 2000
    """The most assignments kept after each note of a step, ranked without pitch relation. None keeps all."""
    steps: Literal["onsets", "grid"] = "onsets"
    """Whether a step starts at the next onset, or on a grid as in the paper. A grid can split a chord."""
    mean_over: Literal["notes", "parts"] = "notes"
    """Whether a step's score is the mean over its notes, or over the parts as in the paper."""
    relation_to: Literal["sounding", "open"] = "sounding"
    """The parts that pitch relation (PRC) compares a note with. The paper takes all open ones."""
    order_kept: Annotated[float, Field(ge=0.5, le=1)] | None = None
    """The probability that two parts keep their order: 0.88 in the paper. None fits it as the paper did."""
    smoothing: bool = True
    """Smooth the pitch trigrams. False uses their relative frequencies."""
    timbre_widening: bool = True
    """Whether timbre similarity (TS) allows for the uncertain mean of a part with few notes."""

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        """Count pitch trigrams, and how often parts keep their order, in the reference parts."""
        pieces = [example.reference for example in examples]
        self.statistics = fit_pitch_statistics(pieces)
        if self.order_kept:
            note_training(pieces, "the trigrams were")
        else:
            note_training(
                pieces, f"the trigrams and the order constant ({self.statistics.order_kept:.3f}) were"
            )

    def predict(self, piece: PartInput) -> Parts:
        notes = notes_of(piece)
        if not len(notes):
            return Parts.from_parts([])
        evidence = self._evidence(piece, notes)
        if evidence.directions is None and set(self.cues) == {"direction"}:
            raise InputError(
                "Direction is the only cue chosen, and it needs stereo audio. Add to method.cues."
            )
        lines = BeamSearch(evidence, self._rules()).run()
        if self.joining is None or evidence.directions is None:
            return Parts(notes, lines)
        return Parts(notes, join_lines(lines, notes, evidence.directions, self.joining))

    def _evidence(self, piece: PartInput, notes: np.ndarray) -> Evidence:
        """Compute the inputs of the chosen cues. Silence has no timbre, and mono audio no direction."""
        tonic, is_minor = find_key(notes)
        timbres = None
        if "timbre" in self.cues:
            vectors = timbre_vectors(piece.recording, notes)
            if vectors.any():
                timbres = vectors
        directions = None
        if "direction" in self.cues:
            directions = note_directions(piece.recording, notes, self.microphone_distance)
        trigram = None
        if "transition" in self.cues:
            trigram = Trigram(self.statistics, is_minor, smoothed=self.smoothing)
        order_kept = None
        if "relation" in self.cues:
            order_kept = self.order_kept or self.statistics.order_kept
        return Evidence(notes, normalise(notes[:, 2], tonic), timbres, directions, trigram, order_kept)

    def _rules(self) -> Rules:
        return Rules(
            beam=self.beam,
            step=self.step,
            closing=self.closing,
            overlap=self.overlap,
            direction_floor=self.direction_floor,
            assignments=self.assignments,
            steps=self.steps,
            mean_over=self.mean_over,
            relation_to=self.relation_to,
            timbre_widening=self.timbre_widening,
        )
