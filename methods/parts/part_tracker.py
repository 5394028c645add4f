"""Our method."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field, NonNegativeFloat, NonNegativeInt

from bench.data import Example
from bench.methods.parts.hearing.network import WEIGHTS
from bench.methods.parts.pitch_models import note_training
from bench.methods.parts.polyphony import usual_polyphony
from bench.methods.parts.sorting import Sorter
from bench.methods.parts.transcription import transcribe
from bench.methods.parts.transitions import fit_transitions
from bench.tasks.parts.notes import PartInput, Parts


@dataclass
class PartTracker:
    """Finds the players' seats, then alternates between labelling the notes and fitting each part's model.

    Where no notes are given, it hears those of all players, finds the seats, and listens again to each seat.
    """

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

    def depends_on(self) -> Path:
        return WEIGHTS

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        pieces = [example.reference for example in examples]
        self.transitions = fit_transitions(pieces)
        note_training(pieces, "the gaps and leaps of a line were")

    def predict(self, piece: PartInput) -> Parts:
        weights = self.timbre_weight, self.room_weight
        sorter = Sorter(self.transitions, self.passes, self.beam, *weights, self.max_delay)
        if piece.notes is None:
            return transcribe(piece.recording, sorter)
        return Parts(
            piece.notes, sorter.sort(piece.recording, piece.notes, usual_polyphony(piece.notes)).labels
        )
