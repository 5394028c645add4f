"""Part formation: from a recording, with or without its notes, to the part that plays each note."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.base import CEILING, Scores, Task
from bench.tasks.parts import metrics, note_scores, piano_roll, timeline
from bench.tasks.parts.files import (
    MIDI_SUFFIXES,
    MUSICXML_SUFFIXES,
    SCORE_SUFFIXES,
    TABLE_SUFFIXES,
    read_parts,
    write_parts,
)
from bench.tasks.parts.notes import PartInput, Parts, WithheldParts
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["PartInput", "Parts"]


class PartTask(Task[PartInput, Parts, Parts]):
    headline = "part_accuracy"
    metrics = metrics.METRICS
    shown = ("part_accuracy", "link_f", "part_count_error")
    suffixes = (*SCORE_SUFFIXES, *TABLE_SUFFIXES)
    written_suffixes = (*MIDI_SUFFIXES, ".csv", *MUSICXML_SUFFIXES)
    extra_inputs = ("notes",)

    def headline_of(self, means: Mapping[str, float]) -> str:
        return "part_note_f" if metrics.NOTES_FOUND in means else self.headline

    def shown_of(self, means: Mapping[str, float]) -> tuple[str, ...]:
        return (*note_scores.METRICS, "part_count_error") if metrics.NOTES_FOUND in means else self.shown

    def evaluate(self, reference: Parts, prediction: Parts) -> Scores:
        return metrics.evaluate(reference, prediction)

    def miss(self, reference: Parts | None) -> Scores:
        values = super().miss(reference).values
        values |= {metrics.NOTES_FOUND: 0.0} if isinstance(reference, WithheldParts) else {}
        return Scores(values, {} if reference is None else dict.fromkeys(values, len(reference.notes)))

    def limits(self, reference: Parts, prediction: Parts | None) -> Mapping[str, Mapping[str, float]]:
        if isinstance(reference, WithheldParts):
            return {"no notes": {"part_note_f": 0.0}, CEILING: {"part_note_f": 1.0}}
        largest = max(map(len, reference.each())) / len(reference.notes)
        return {"all notes in one part": {self.headline: largest}, CEILING: {self.headline: 1.0}}

    def read_reference(self, path: Path) -> Parts:
        return _with_notes(read_parts(path), path)

    def read_prediction(self, path: Path) -> Parts:
        return read_parts(path)

    def write(self, prediction: Parts, path: Path) -> None:
        write_parts(prediction, path)

    def plot(self, figure: "Figure", prediction: Parts, reference: Parts | None) -> None:
        piano_roll.draw(figure, prediction, reference)

    def timeline(self, reference: Parts, prediction: Parts | None) -> Timeline:
        return timeline.timeline(reference, prediction)

    def describe(self, prediction: Parts) -> dict[str, Any]:
        parts = [
            {
                "part": name,
                "notes": len(notes),
                "lowest": int(min(notes[:, 2])),
                "highest": int(max(notes[:, 2])),
            }
            for name, notes in zip(prediction.names, prediction.each(), strict=True)
        ]
        return {"n_parts": len(parts), "parts": parts}

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> PartInput:
        if "notes" not in files:
            return PartInput(None, recording)
        path = files["notes"]
        return PartInput(_with_notes(read_parts(path, unlabelled=True), path).notes, recording)


def _with_notes(parts: Parts, path: Path) -> Parts:
    if not parts.names:
        raise InputError(f"{path} holds no pitched notes.")
    return parts


TASK = PartTask()
