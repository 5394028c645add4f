"""Our method for parts: see docs/methods/part_tracker.md."""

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
    """Locates the players in the stereo image, then alternates between labelling notes and fitting each part.

    If no notes are given, it transcribes the mixture, locates the players, and transcribes each of them
    again.
    """

    passes: NonNegativeInt = 4
    """How many times the parts' models are refitted to the labels, and the notes labelled again."""
    beam: Annotated[int, Field(ge=1, le=1000)] = 64
    """How many hypotheses the search keeps."""
    timbre_weight: NonNegativeFloat = 0.4
    """The weight of timbre, where direction has 1. It is doubled if the audio gives no direction."""
    room_weight: NonNegativeFloat = 0.3
    """The weight of the stereo image that the room gives each pitch of a player, where direction has 1."""
    max_delay: Annotated[float, Field(gt=0, le=0.01)] = 0.001
    """The longest delay between the channels, in seconds. 1 ms allows for microphones 34 cm apart."""

    def depends_on(self) -> Path:
        return WEIGHTS

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        """Fit the probabilities of gaps and intervals within a part on the reference parts. Uses no audio."""
        pieces = [example.reference for example in examples]
        self.transitions = fit_transitions(pieces)
        note_training(pieces, "the gaps and leaps of a line were")

    def predict(self, piece: PartInput) -> Parts:
        sorter = Sorter(
            self.transitions, self.passes, self.beam, self.timbre_weight, self.room_weight, self.max_delay
        )
        if piece.notes is None:
            return transcribe(piece.recording, sorter)
        sorting = sorter.sort(piece.recording, piece.notes, usual_polyphony(piece.notes))
        return Parts(piece.notes, sorting.labels)
