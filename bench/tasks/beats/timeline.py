"""Beats for `bench inspect`. A downbeat clicks an octave higher."""

import numpy as np

from bench.annotations.beats import Beats
from bench.tasks.beats.metrics import trimmed
from bench.tasks.timeline import Mark, Timeline, event_errors

_WINDOW = 0.07
_BEAT_PITCH = 84
_DOWNBEAT_PITCH = 96


def timeline(reference: Beats, prediction: Beats | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    errors, confusions = event_errors(trimmed(reference.times), trimmed(prediction.times), _WINDOW, "beat")
    if len(reference.downbeats) > 0:
        true = trimmed(reference.downbeats)
        found = trimmed(prediction.downbeats)
        _, downbeat_confusions = event_errors(true, found, _WINDOW, "downbeat")
        confusions.update(downbeat_confusions)
    return Timeline(_marks(reference), _marks(prediction), errors, confusions)


def _marks(beats: Beats) -> list[Mark]:
    positions = np.asarray(beats.positions).tolist()
    marks = []
    for time, position in zip(beats.times.tolist(), positions, strict=True):
        label = str(position) if position else ""  # 0 is an unknown position.
        pitch = _DOWNBEAT_PITCH if position == 1 else _BEAT_PITCH
        marks.append(Mark(time, label=label, pitches=(pitch,)))
    return marks
