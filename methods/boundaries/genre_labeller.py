"""`genre_segmenter`, with a genre for each section."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from bench.data import Example
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.genre_segmenter import GenreSegmenter
from bench.methods.boundaries.genre_windows import genre_windows
from bench.tasks.boundaries.sections import GenreEvidence, Sections

_MARGIN_SECONDS = 1.5  # A window nearer to a boundary covers both genres.
_REGULARISATION = 0.01


@dataclass
class GenreLabeller(GenreSegmenter):
    """Logistic regression on windows of 3 s. A section takes the genre that its windows make likeliest."""

    def prepare(self, recording: Recording) -> None:
        genre_windows(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        from sklearn.linear_model import LogisticRegression
        from sklearn.preprocessing import StandardScaler

        labelled = [pair for example in examples for pair in _labelled_windows(example)]
        genres = [genre for genre, _ in labelled]
        if len(set(genres)) < 2:
            raise InputError(
                "Labelling needs training sections of two genres or more. "
                "Use train=gtzan_concat, or method=genre_segmenter for the boundaries alone."
            )
        scaler = StandardScaler()
        windows = scaler.fit_transform(np.array([window for _, window in labelled], float))
        model = LogisticRegression(C=_REGULARISATION, class_weight="balanced", max_iter=500)
        model.fit(windows, genres)
        weights, biases = model.coef_ / scaler.scale_, model.intercept_
        if len(model.classes_) == 2:  # scikit-learn keeps only the second class's row.
            weights, biases = np.vstack([0 * weights, weights]), np.append(0.0, biases)
        self.genres = tuple(map(str, model.classes_))
        self.weights, self.biases = weights, biases - weights @ scaler.mean_
        note(f"the labels are the genres of the training data (train=): {', '.join(self.genres)}")

    def predict(self, recording: Recording) -> Sections:
        evidence, sections = self.classify_windows(recording), super().predict(recording)
        genres = tuple(evidence.label(*span) for span in sections.spans(recording.duration))
        return replace(sections, genres=genres, evidence=evidence)

    def classify_windows(self, recording: Recording) -> GenreEvidence:
        times, windows = genre_windows(recording)
        if not len(times):
            raise InputError(f"{recording.path} holds under 3 s of sound: too little to tell a genre.")
        logits = windows @ self.weights.T + self.biases
        return GenreEvidence(self.genres, times, scipy.special.log_softmax(logits, axis=1))


def _labelled_windows(example: Example[Recording, Sections]) -> list[tuple[str, np.ndarray]]:
    times, windows = genre_windows(example.input)
    spans = example.reference.spans(example.reference.duration or example.input.duration)
    return [
        (genre, window)
        for genre, (start, end) in zip(example.reference.genres, spans, strict=False)
        for window in windows[(times >= start + _MARGIN_SECONDS) & (times <= end - _MARGIN_SECONDS)]
        if genre
    ]
