"""The chord paper's method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from bench.annotations.chords import Chords
from bench.data import Example
from bench.journal import note
from bench.methods.chords.chord_hmm import HmmTraining
from bench.methods.chords.published_chroma import resample_frames
from bench.methods.chords.tuned_chroma import FRAME_SECONDS, HPSS_SECONDS, Hpss, tuned_chroma
from bench.tasks.chords.inputs import ChordInput, Chromagram
from bench.tasks.chords.vocabulary import CLASS_LABELS, NO_CHORD, chord_classes

_FLOOR = 1e-3


@dataclass
class HpssTuning(HmmTraining):
    """Chords from harmonic-enhanced, tuning-compensated chroma and an HMM (Ueda, Ono and Sagayama)."""

    tuning_candidates: Annotated[int, Field(ge=1, le=100)] = 7
    """How many tunings to try, 100/n cents apart. 1 is no compensation."""
    hpss: Hpss = "iterative"
    """How drums are removed: the paper's way, by librosa's median filters, or not at all."""
    hpss_seconds: Annotated[float, Field(ge=0.01, le=2)] = HPSS_SECONDS
    """The length in seconds of a frame of HPSS, which the paper does not state."""
    rate: Literal[4410, 11025] = 4410
    """The sample rate in Hz at which HPSS runs. The paper's is 11,025."""
    chroma: Literal["log", "power"] = "log"
    """Whether the HMM models log chroma, or chroma power as in eq. 6."""

    def prepare(self, music: ChordInput) -> tuple[np.ndarray, float | None]:
        """(frames, 12) chroma power, and the detected tuning in cents."""
        if isinstance(music, Chromagram):
            note("published chroma: HPSS and tuning compensation do not apply")
            return resample_frames(music.bass**2 + music.treble**2, music.hop, FRAME_SECONDS), None
        return tuned_chroma(music, self.hpss, self.tuning_candidates, self.rate, self.hpss_seconds)

    def fit(self, examples: Sequence[Example[ChordInput, Chords]]) -> None:
        """Fit the HMM on the chroma frames of the training songs, each with its reference chord."""
        chromas = [self.prepare(example.input)[0] for example in examples]
        self.mean_power = float(np.mean([chroma.mean() for chroma in chromas])) or 1.0
        songs = []
        for example, chroma in zip(examples, chromas, strict=True):
            times = np.arange(len(chroma)) * FRAME_SECONDS
            labelled = times < example.reference.intervals.max(initial=0.0)
            states = chord_classes(example.reference.at(times[labelled]))
            songs.append((self._features(chroma)[labelled], states))
        self.model = self.fit_hmm(songs)

    def predict(self, music: ChordInput) -> Chords:
        chroma, cents = self.prepare(music)
        return self.recognise(chroma, cents, music.duration)

    def recognise(self, chroma: np.ndarray, cents: float | None, duration: float) -> Chords:
        """Decode what `prepare` returns. Silence is no-chord."""
        states = np.full(len(chroma), NO_CHORD)
        if chroma.any():
            states = self.model.decode(self._features(chroma))
        labels = [CLASS_LABELS[state] for state in states]
        return Chords.from_frames(labels, FRAME_SECONDS, duration, cents)

    def _features(self, chroma: np.ndarray) -> np.ndarray:
        if self.chroma == "log":
            return log_chroma(chroma)
        # Dividing all songs by one constant changes no path, and gives `variance_floor` a scale.
        return chroma.astype(float) / self.mean_power


def log_chroma(chroma: np.ndarray) -> np.ndarray:
    """Log power relative to the song's mean, so that its level does not matter."""
    return np.log(chroma / (chroma.mean() or 1.0) + _FLOOR, dtype=np.float64)
