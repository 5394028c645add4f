"""Beats to see and hear. A downbeat clicks an octave higher."""

import numpy as np

from bench.annotations.beats import Beats
from bench.tasks.beats.metrics import trimmed
from bench.tasks.timeline import Mark, Timeline, event_errors

_WINDOW = 0.07


def timeline(reference: Beats, prediction: Beats | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    errors, counts = event_errors(trimmed(reference.times), trimmed(prediction.times), _WINDOW, "beat")
    if len(reference.downbeats):
        downbeats = (trimmed(side.downbeats) for side in (reference, prediction))
        counts |= event_errors(next(downbeats), next(downbeats), _WINDOW, "downbeat")[1]
    return Timeline(_marks(reference), _marks(prediction), errors, counts)


def _marks(beats: Beats) -> list[Mark]:
    return [
        Mark(time, label=str(place or ""), pitches=(96 if place == 1 else 84,))
        for time, place in zip(beats.times.tolist(), np.asarray(beats.positions).tolist(), strict=True)
    ]
