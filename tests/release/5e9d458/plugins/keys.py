from dataclasses import dataclass
from pathlib import Path

import librosa
import mir_eval
import numpy as np

from bench import Dataset, Example, Item, Recording, Task

KEYS = [f"{note} {mode}" for mode in ("major", "minor") for note in "A Bb B C C# D Eb E F F# G Ab".split()]


class KeyTask(Task[Recording, str, str]):  # input, reference, prediction
    def evaluate(self, reference, prediction):
        score = mir_eval.key.weighted_score(reference, prediction)
        return {"key_score": score, "exact": float(score == 1)}


@dataclass
class KeyProfile:
    power: float = 0.5

    def predict(self, recording):
        chroma = librosa.feature.chroma_stft(y=recording.load(11025), sr=11025, tuning=0) ** self.power
        major, minor = [3, 0, 1, 0, 2, 1, 0, 2, 0, 1, 0, 1], [3, 0, 1, 2, 0, 1, 0, 2, 1, 0, 1, 0]
        profiles = [np.roll(scale, tonic + 9) for scale in (major, minor) for tonic in range(12)]
        return KEYS[np.argmax(profiles @ chroma.mean(axis=1))]


@dataclass
class GtzanKeys(Dataset):
    root: Path  # holds gtzan/ and gtzan_key/

    def items(self):
        labels = sorted(self.root.glob("gtzan_key/genres/*/*.lerch.txt"))
        keys = {path.name.removesuffix(".lerch.txt"): int(path.read_text()) for path in labels}
        clips = sorted(self.root.glob("gtzan/genres/*/*"))
        return [Item(p.stem, source=(p, KEYS[keys[p.stem]])) for p in clips if keys.get(p.stem, -1) >= 0]

    def load(self, item):
        return Example(Recording(item.source[0]), item.source[1])
