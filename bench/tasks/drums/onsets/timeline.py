"""Onsets for `bench inspect`. Each drum clicks at its own pitch."""

from bench.tasks.drums.onsets.metrics import WINDOW_SECONDS
from bench.tasks.drums.types import DRUMS, Onsets
from bench.tasks.timeline import Mark, Timeline, event_errors

_CLICK_PITCHES = (55, 76, 100)  # In the order of `DRUMS`.


def timeline(reference: Onsets, prediction: Onsets | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    errors = []
    confusions = {}
    for drum in DRUMS:
        spans, counts = event_errors(reference.of(drum), prediction.of(drum), WINDOW_SECONDS, drum)
        errors.extend(spans)
        confusions.update(counts)
    return Timeline(_marks(reference), _marks(prediction), errors, confusions)


def _marks(onsets: Onsets) -> list[Mark]:
    marks = []
    for time, drum in zip(onsets.times.tolist(), onsets.drums.tolist(), strict=True):
        marks.append(Mark(time, label=DRUMS[drum], row=-drum, pitches=(_CLICK_PITCHES[drum],)))
    return marks
