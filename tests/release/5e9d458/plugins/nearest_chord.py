from dataclasses import dataclass

import librosa
import numpy as np
from sklearn.neighbors import KNeighborsClassifier

from bench import Chords, cached

HOP = 2048 / 22050


@cached
def chroma(recording):
    return librosa.feature.chroma_stft(y=recording.load(22050), n_fft=8192, hop_length=2048).T


@dataclass
class NearestChord:
    neighbours: int = 15

    def fit(self, examples):
        frames = [chroma(example.input) for example in examples]
        labels = [e.reference.at(np.arange(len(f)) * HOP) for e, f in zip(examples, frames, strict=True)]
        self.model = KNeighborsClassifier(self.neighbours).fit(np.vstack(frames), np.hstack(labels))

    def predict(self, recording):
        return Chords.from_frames(self.model.predict(chroma(recording)), HOP, recording.duration)
