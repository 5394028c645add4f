"""The trivial baseline for chord recognition."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.annotations.chords import Chords
from bench.data import Example
from bench.tasks.chords.inputs import ChordInput
from bench.tasks.chords.vocabulary import CLASS_LABELS, UNKNOWN, chord_class


@dataclass
class MajorityChord:
    """Always predicts the chord with the longest total duration in the training labels."""

    def fit(self, examples: Sequence[Example[ChordInput, Chords]]) -> None:
        seconds = np.zeros(len(CLASS_LABELS))
        for example in examples:
            for start, end, label in example.reference.rows():
                if chord_class(label) != UNKNOWN:
                    seconds[chord_class(label)] += end - start
        self.label = CLASS_LABELS[seconds.argmax()]

    def predict(self, music: ChordInput) -> Chords:
        return Chords.from_rows([(0.0, music.duration, self.label)])
