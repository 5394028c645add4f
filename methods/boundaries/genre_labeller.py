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
    """Finds boundaries as `genre_segmenter` does, then labels sections by logistic regression on 3 s windows.

    A section gets the genre with the highest summed log probability.
    """

    def prepare(self, recording: Recording) -> None:
        genre_windows(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        """Fit the classifier on the windows that lie within a labelled section of a training piece."""
        from sklearn.linear_model import LogisticRegression
        from sklearn.preprocessing import StandardScaler

        genres, features = _labelled_windows(examples)
        if len(set(genres)) < 2:
            raise InputError(
                "Labelling needs training sections of two genres or more. "
                "Use train=gtzan_concat, or method=genre_segmenter for the boundaries alone."
            )
        scaler = StandardScaler()
        windows = scaler.fit_transform(np.array(features, float))
        model = LogisticRegression(C=_REGULARISATION, class_weight="balanced", max_iter=500)
        model.fit(windows, genres)
        # The scaler is folded into the weights, so that the model is two arrays.
        weights = model.coef_ / scaler.scale_
        biases = model.intercept_
        if len(model.classes_) == 2:  # scikit-learn keeps only the second class's row.
            weights = np.vstack([0 * weights, weights])
            biases = np.append(0.0, biases)
        self.genres = tuple(map(str, model.classes_))
        self.weights = weights
        self.biases = biases - weights @ scaler.mean_
        note(f"the labels are the genres of the training data (train=): {', '.join(self.genres)}")

    def predict(self, recording: Recording) -> Sections:
        evidence = self.classify_windows(recording)
        sections = super().predict(recording)
        genres = tuple(evidence.label(start, end) for start, end in sections.spans(recording.duration))
        return replace(sections, genres=genres, evidence=evidence)

    def classify_windows(self, recording: Recording) -> GenreEvidence:
        """The log probability of each genre in each window of 3 s."""
        times, windows = genre_windows(recording)
        if not len(times):
            raise InputError(f"{recording.path} holds under 3 s of sound: too little to tell a genre.")
        logits = windows @ self.weights.T + self.biases
        return GenreEvidence(self.genres, times, scipy.special.log_softmax(logits, axis=1))


def _labelled_windows(examples: Sequence[Example[Recording, Sections]]) -> tuple[list[str], list[np.ndarray]]:
    """The genre and the feature vector of each window that lies within a labelled section."""
    genres = []
    features = []
    for example in examples:
        times, windows = genre_windows(example.input)
        spans = example.reference.spans(example.reference.duration or example.input.duration)
        for genre, (start, end) in zip(example.reference.genres, spans, strict=False):
            if not genre:
                continue
            is_inside = (times >= start + _MARGIN_SECONDS) & (times <= end - _MARGIN_SECONDS)
            for window in windows[is_inside]:
                genres.append(genre)
                features.append(window)
    return genres, features
