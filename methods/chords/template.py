"""The textbook baseline: chroma against triad templates."""

from dataclasses import dataclass

import numpy as np
import scipy
from pydantic import PositiveFloat

from bench.annotations.chords import Chords
from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.dsp.level import at_full_level
from bench.tasks.chords.inputs import ChordInput, Chromagram
from bench.tasks.chords.vocabulary import CLASS_LABELS, NO_CHORD

_RATE, _HOP = 11025, 1024
_SHORTEST_SAMPLES = 1 << 15  # librosa's lowest filters need this many.
_SILENCE = 0.02


def _triad_templates() -> np.ndarray:
    """(24, 12) the pitch classes of the major triads from C, and then of the minor triads."""
    templates = []
    for third in (4, 3):
        on_c = np.isin(np.arange(12), (0, third, 7))
        for root in range(12):
            templates.append(np.roll(on_c, root))
    return np.array(templates)


_TRIADS = _triad_templates()


@dataclass
class ChordTemplate:
    """Picks the triad that best matches each frame of smoothed chroma. Quiet frames are no-chord."""

    smoothing_seconds: PositiveFloat = 1.0
    """The length of the moving average over the chroma, in seconds."""

    def predict(self, music: ChordInput) -> Chords:
        if isinstance(music, Chromagram):
            chroma, hop = music.treble, music.hop
        else:
            chroma, hop = librosa_chroma(music), _HOP / _RATE
        smoothed = scipy.ndimage.uniform_filter1d(chroma, round(self.smoothing_seconds / hop) | 1, axis=0)
        level = smoothed.sum(axis=1)
        classes = np.where(level > _SILENCE * level.mean(), (smoothed @ _TRIADS.T).argmax(axis=1), NO_CHORD)
        labels = [CLASS_LABELS[index] for index in classes]
        return Chords.from_frames(labels, hop, music.duration)


@cached
def librosa_chroma(recording: Recording) -> np.ndarray:
    """(frames, 12) constant-Q magnitudes from C2 up, at the tuning that librosa estimates."""
    import librosa

    samples = recording.load(_RATE)
    frames = len(samples) // _HOP + 1
    if not samples.any():
        return np.zeros((frames, 12), np.float32)
    padded = np.pad(at_full_level(samples), (0, max(_SHORTEST_SAMPLES - len(samples), 0)))
    # The tuning is estimated in semitones, and `chroma_cqt` takes it in bins, three to a semitone.
    tuning = 3 * librosa.estimate_tuning(y=padded, sr=_RATE)
    chroma = librosa.feature.chroma_cqt(
        y=padded,
        sr=_RATE,
        hop_length=_HOP,
        fmin=librosa.note_to_hz("C2"),
        n_octaves=5,
        tuning=tuning,
        norm=None,
    )
    return chroma.T[:frames]
