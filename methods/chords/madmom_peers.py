"""madmom's two pre-trained chord recognisers (Korzeniowski and Widmer, 2016)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.annotations.chords import Chords
from bench.media.audio import Recording
from bench.methods.dsp.madmom_loader import RATE, load_madmom, madmom_signal


@dataclass
class MadmomDeepChroma:
    """Chroma from a dense network, decoded by a conditional random field."""

    def predict(self, recording: Recording) -> Chords:
        madmom = load_madmom()
        chroma = madmom.audio.chroma.DeepChromaProcessor()(_signal(recording))
        return _as_chords(madmom.features.chords.DeepChromaChordRecognitionProcessor()(chroma), recording)


@dataclass
class MadmomCnn:
    """Features from a convolutional network, decoded by a conditional random field."""

    def predict(self, recording: Recording) -> Chords:
        chords = load_madmom().features.chords
        features = chords.CNNChordFeatureProcessor()(_signal(recording))
        return _as_chords(chords.CRFChordRecognitionProcessor()(features), recording)


def _signal(recording: Recording) -> Any:
    """The audio, padded to at least a second, since the networks fail on a single frame."""
    signal = madmom_signal(recording)
    return type(signal)(np.pad(signal, (0, max(RATE - len(signal), 0))), sample_rate=RATE)


def _as_chords(segments: Any, recording: Recording) -> Chords:
    duration = recording.duration
    rows = []
    for start, end, label in segments:
        rows.append((float(start), min(float(end), duration), str(label)))
    return Chords.from_rows(rows)
