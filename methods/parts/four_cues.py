"""The paper's method."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Annotated, Literal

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
    """Parts by beam search over the product of timbre, direction, pitch transition and pitch relation."""

    cues: Annotated[list[Cue], Field(min_length=1)] = field(
        default_factory=lambda: ["timbre", "direction", "transition", "relation"]
    )
    """The cues whose product scores a note in a part."""
    beam: Annotated[int, Field(ge=1, le=1000)] = 5
    """How many hypotheses the search keeps."""
    step: PositiveFloat = 0.0625
    """Seconds. The notes come with no tempo, so this is a 32nd note at 120 beats a minute."""
    closing: PositiveFloat = 30.0
    """Seconds of silence after which a part is closed."""
    overlap: NonNegativeFloat = 0.08
    """Seconds by which a note may overlap the one before it in a line."""
    joining: Annotated[float, Field(gt=0, le=1)] | None = 0.7
    """Lines whose directions have this DP are one player's chords. None keeps every line apart."""
    direction_floor: Annotated[float, Field(gt=0, le=1)] | None = 0.01
    """None lets DP go negative, as printed."""
    microphone_distance: PositiveFloat = 0.2
    """Metres."""
    assignments: PositiveInt | None = 2000
    """How many are carried from note to note within a step, ranked without PRC. None tries all."""
    steps: Literal["onsets", "grid"] = "onsets"
    """Where a step starts. The paper's are on a grid, which can split a chord."""
    mean_over: Literal["notes", "parts"] = "notes"
    """What a step's score is the mean over. The paper's is over parts."""
    relation_to: Literal["sounding", "open"] = "sounding"
    """The other parts that PRC counts. The paper counts all."""
    order_kept: Annotated[float, Field(ge=0.5, le=1)] | None = None
    """PRC's constant, which is 0.88 in the paper. None fits it as the paper did."""
    smoothing: bool = True
    """Of the trigrams."""
    timbre_widening: bool = True
    """Whether TS allows for the uncertain mean of a part with few notes."""

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        pieces = [example.reference for example in examples]
        self.statistics = fit_pitch_statistics(pieces)
        constant = "" if self.order_kept else f" and the order constant ({self.statistics.order_kept:.3f})"
        note_training(pieces, f"the trigrams{constant} were")

    def predict(self, piece: PartInput) -> Parts:
        notes, recording = notes_of(piece), piece.recording
        if not len(notes):
            return Parts.from_parts([])
        tonic, is_minor = find_key(notes)
        timbres = timbre_vectors(recording, notes) if "timbre" in self.cues else None
        uses_direction = "direction" in self.cues
        evidence = Evidence(
            notes,
            normalise(notes[:, 2], tonic),
            timbres if timbres is not None and timbres.any() else None,
            note_directions(recording, notes, self.microphone_distance) if uses_direction else None,
            Trigram(self.statistics, is_minor, smoothed=self.smoothing)
            if "transition" in self.cues
            else None,
            (self.order_kept or self.statistics.order_kept) if "relation" in self.cues else None,
        )
        if evidence.directions is None and set(self.cues) == {"direction"}:
            raise InputError(
                "Direction is the only cue chosen, and it needs stereo audio. Add to method.cues."
            )
        rules = Rules(**{rule.name: getattr(self, rule.name) for rule in fields(Rules)})
        lines = BeamSearch(evidence, rules).run()
        if self.joining is None or evidence.directions is None:
            return Parts(notes, lines)
        return Parts(notes, join_lines(lines, notes, evidence.directions, self.joining))
