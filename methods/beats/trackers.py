"""The trackers of methods/dsp, as methods."""

from dataclasses import dataclass

from bench.annotations.beats import Beats
from bench.media.audio import Recording
from bench.methods.dsp.beats_built_in import built_in_beats


@dataclass
class MadmomBeats:
    """madmom's recurrent networks and bar pointer decoder, run by madmom."""

    def predict(self, recording: Recording) -> Beats:
        return built_in_beats(recording, "madmom")


@dataclass
class MadmomFast:
    """madmom's networks and bar pointer model, run by our faster implementation."""

    def predict(self, recording: Recording) -> Beats:
        return built_in_beats(recording, "madmom_fast")


@dataclass
class LibrosaDownbeats:
    """librosa's tracker at a finer hop, with downbeats where the harmony changes and the bass drum plays."""

    def predict(self, recording: Recording) -> Beats:
        return built_in_beats(recording, "librosa")
