from dataclasses import dataclass

import numpy as np
from sklearn.ensemble import RandomForestClassifier

from bench import Chords, cached

RATE, FRAME = 4000, 1024
HOP = FRAME / RATE


@cached
def chroma(recording):
    """(frames, 12) shares of the spectrum. Frame i is centred on i * HOP."""
    samples = np.pad(recording.load(RATE), FRAME)
    frames = np.lib.stride_tricks.sliding_window_view(samples, 2 * FRAME)[::FRAME]
    spectra = np.abs(np.fft.rfft(frames * np.hanning(2 * FRAME)))[:, 32:]
    pitches = np.rint(69 + 12 * np.log2(np.arange(32, FRAME + 1) * RATE / (2 * FRAME) / 440))
    folded = spectra @ np.eye(12)[pitches.astype(int) % 12]
    return folded / (folded.sum(axis=1, keepdims=True) + 1e-9)


@dataclass
class Forest:
    """A random forest that names the chord of each frame."""

    leaf: int = 1
    """The fewest frames in a leaf."""
    seed: int = 0

    def fit(self, examples):
        frames = [chroma(example.input) for example in examples]
        labels = [e.reference.at(np.arange(len(f)) * HOP) for e, f in zip(examples, frames, strict=True)]
        self.forest = RandomForestClassifier(10, min_samples_leaf=self.leaf, random_state=self.seed)
        self.forest.fit(np.vstack(frames), np.hstack(labels))

    def predict(self, recording) -> Chords:
        return Chords.from_frames(self.forest.predict(chroma(recording)), HOP, recording.duration)
