"""Baselines: a metronome, and librosa's tracker with its defaults."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from bench.annotations.beats import Beats, metronome
from bench.media.audio import Recording
from bench.methods.dsp.level import at_full_level

_RATE = 22050


@dataclass
class SteadyBeats:
    """A metronome in 4/4 that starts at 0 s and ignores the audio."""

    tempo: Annotated[float, Field(ge=10, le=1000)] = 120.0
    """Beats a minute."""

    def predict(self, recording: Recording) -> Beats:
        return metronome(self.tempo, recording.duration)


@dataclass
class LibrosaBeats:
    """`librosa.beat.beat_track` with its defaults. It finds no downbeats."""

    def predict(self, recording: Recording) -> Beats:
        import librosa

        _, times = librosa.beat.beat_track(y=at_full_level(recording.load(_RATE)), sr=_RATE, units="time")
        return Beats(np.asarray(times, float), np.zeros(len(times), int))
