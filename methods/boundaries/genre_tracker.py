"""Our genre tracker, which learns from training pieces which changes of music are changes of genre."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from bench.data import Example
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.choosing import mean_f
from bench.methods.boundaries.cues import Cues
from bench.methods.boundaries.edges import SHORTEST, merge, refined_times
from bench.methods.boundaries.genre_space import fit_spaces
from bench.methods.boundaries.segment_features import FrameFeatures, frame_features, segment_features
from bench.methods.boundaries.sound import BLOCK_SECONDS
from bench.methods.dsp.viterbi import viterbi
from bench.tasks.boundaries.sections import Curve, GenreEvidence, Sections

_L2_PENALTY = 10.0
_THRESHOLDS = np.arange(-3, 2.1, 0.25)
_SMOOTHED_THRESHOLDS = 5  # On few pieces, the best single threshold is mostly luck.
_LEAST_CONTRASTS = (-0.4, -0.5, -0.6, -0.8, -1.0, -1.2)  # From the threshold of `genre_segmenter` down.
_LOG_ODDS_PER_CONTRAST = 5.0
_LABEL_WINDOW_BLOCKS = 20
_SHARPNESS = 6.0  # Scales the ridge scores to logits. It does not change the order of the genres.


@dataclass
class GenreTracker:
    """Over-segments at changes of timbre, then merges the segments that a classifier puts in one genre."""

    caution: float = 0.0
    """Added to the fitted threshold, in log odds. Above 0 finds fewer boundaries, and below 0 more."""

    def prepare(self, recording: Recording) -> None:
        frame_features(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        """Fit a genre classifier, a boundary classifier and two thresholds on pieces with known sections.

        The boundary classifier is a logistic regression from the `Cues` of two adjacent segments to whether
        a true boundary lies between them. `_training_pairs` makes its examples. Their genre cues come from
        a genre classifier that was not fitted on the same songs, as will be so for a test piece.
        """
        pieces = [frame_features(example.input) for example in examples]
        references = [example.reference for example in examples]
        self.space, held_out_spaces = fit_spaces(pieces, references)
        cues_by_piece = []
        rows = []
        targets = []
        for frames, space, reference in zip(pieces, held_out_spaces, references, strict=True):
            cues = Cues(frames, space)
            cues_by_piece.append(cues)
            for (start, cut, end), is_boundary in _training_pairs(cues, reference).items():
                rows.append(cues.at(start, cut, end))
                targets.append(is_boundary)
        if len(set(targets)) < 2:
            raise InputError(
                "The tracker needs training pieces with boundaries and with sections of 10 s or more. "
                "Use train=demo, or method=genre_segmenter, which needs no training."
            )
        self.weights, self.bias = fit_nonnegative_logistic(np.array(rows), np.array(targets))
        detectors = [_Detector(cues, self.weights, self.bias) for cues in cues_by_piece]
        self.threshold, self.least_contrast = _choose_thresholds(detectors, references)
        if self.space.genres:
            note(f"the labels are the genres of the training data (train=): {', '.join(self.space.genres)}")
        else:
            note("the training data names under two genres, so the sections get no names")

    def predict(self, recording: Recording) -> Sections:
        frames = frame_features(recording)
        duration = recording.duration
        if len(frames.sound) < 2 * SHORTEST:
            seconds = 2 * SHORTEST * BLOCK_SECONDS
            note(f"under {seconds:g} s of sound: too little to hold a boundary or a genre")
            return Sections((), duration)
        cues = Cues(frames, self.space)
        detector = _Detector(cues, self.weights, self.bias)
        boundaries = detector.detect(self.threshold + self.caution, self.least_contrast)
        starts = frames.sound.starts
        candidates = tuple(starts[cues.edges[1:-1]].tolist())
        curves = {"timbre novelty": Curve(starts, cues.gain, candidates)}
        if not self.space.genres:
            return Sections(boundaries, duration, curves=curves)
        evidence = self._classify_windows(frames)
        genres = label_sections(evidence, Sections(boundaries).spans(duration))
        return Sections(boundaries, duration, genres, curves=curves, evidence=evidence)

    def _classify_windows(self, frames: FrameFeatures) -> GenreEvidence:
        """The log probability of each genre in windows of 10 s, every 5 s."""
        hop = _LABEL_WINDOW_BLOCKS // 2
        starts = np.arange(0, len(frames.sound) - _LABEL_WINDOW_BLOCKS + 1, hop)
        rows = []
        for start in starts.tolist():
            features, _ = segment_features(frames, start, start + _LABEL_WINDOW_BLOCKS)
            rows.append(self.space.standardise(features))
        logits = _SHARPNESS * (np.array(rows) @ self.space.weights + self.space.shares)
        centres = frames.sound.starts[starts + hop]
        return GenreEvidence(self.space.genres, centres, scipy.special.log_softmax(logits, axis=1))


class _Detector:
    """Finds one piece's boundaries. Fitting tries many thresholds, so what they share is cached."""

    def __init__(self, cues: Cues, weights: np.ndarray, bias: float) -> None:
        def log_odds(start: int, cut: int, end: int) -> float:
            return float(cues.at(start, cut, end) @ weights + bias)

        def times(edges: tuple[int, ...]) -> tuple[float, ...]:
            return refined_times(cues.sound, list(edges))

        self._edges = cues.edges
        self._log_odds = functools.cache(log_odds)
        self._contrast = functools.cache(cues.contrast)
        self._times = functools.cache(times)

    def detect(self, threshold: float, least_contrast: float) -> tuple[float, ...]:
        """Merge until every boundary's log odds and contrast exceed these. Returns times in seconds."""

        def margin(start: int, cut: int, end: int) -> float:
            odds_margin = self._log_odds(start, cut, end) - threshold
            contrast_margin = self._contrast(start, cut, end) - least_contrast
            return min(odds_margin, _LOG_ODDS_PER_CONTRAST * contrast_margin)

        return self._times(tuple(merge(self._edges, margin, 0)))


def _choose_thresholds(detectors: Sequence[_Detector], references: Sequence[Sections]) -> tuple[float, float]:
    """Choose the thresholds on the log odds and on the contrast, by the F-measure on the training pieces.

    The first maximises the smoothed F-measure. The second is the highest that lowers it by at most one
    piece's worth. It keeps a song's verses from being split, where the training pieces have no such changes.
    """

    def score(threshold: float, least_contrast: float) -> float:
        estimates = [detector.detect(threshold, least_contrast) for detector in detectors]
        return mean_f(references, estimates)

    scores = [score(threshold, -np.inf) for threshold in _THRESHOLDS]
    best = scipy.ndimage.uniform_filter1d(scores, _SMOOTHED_THRESHOLDS).argmax()
    threshold = float(_THRESHOLDS[best])
    acceptable = scores[best] - 1.001 / len(references)
    for least_contrast in _LEAST_CONTRASTS:
        if score(threshold, least_contrast) >= acceptable:
            return threshold, least_contrast
    return threshold, -np.inf


def label_sections(evidence: GenreEvidence, spans: Sequence[tuple[float, float]]) -> tuple[str, ...]:
    """The most likely genre of each (start, end) section, given that adjacent sections differ in genre."""
    transitions = np.where(np.eye(len(evidence.genres)), -np.inf, 0.0)
    scores = np.array([evidence.totals(start, end) for start, end in spans])
    path = viterbi(scores, transitions, np.zeros(len(transitions)))
    return tuple(evidence.genres[index] for index in path)


def fit_nonnegative_logistic(cues: np.ndarray, is_boundary: np.ndarray) -> tuple[np.ndarray, float]:
    """Fit an L2-regularised logistic regression with weights of 0 or more to (examples, cues).

    Returns the (cues,) weights and the bias. Without the bound, the weights overfit the few songs of a
    training fold. scikit-learn's logistic regression takes no bounds.
    """
    mean = cues.mean(axis=0)
    spread = cues.std(axis=0) + 1e-6
    inputs = np.column_stack([(cues - mean) / spread, np.ones(len(cues))])
    signed = inputs * np.where(is_boundary, 1, -1)[:, None]
    penalties = np.append(np.full(len(mean), _L2_PENALTY), 0)

    def loss_and_gradient(weights: np.ndarray) -> tuple[float, np.ndarray]:
        margins = signed @ weights
        loss = np.logaddexp(0, -margins).sum() + penalties @ weights**2 / 2
        gradient = penalties * weights - scipy.special.expit(-margins) @ signed
        return loss, gradient

    bounds = [(0, None)] * len(mean) + [(None, None)]
    solution = scipy.optimize.minimize(loss_and_gradient, np.zeros(len(bounds)), jac=True, bounds=bounds).x
    weights, bias = solution[:-1], solution[-1]
    return weights / spread, float(bias - weights @ (mean / spread))


def _training_pairs(cues: Cues, reference: Sections) -> dict[tuple[int, int, int], bool]:
    """One piece's examples for the boundary classifier: whether each (start, cut, end) is a true boundary.

    The piece is merged by an oracle, which removes the false candidates, weakest first, and keeps the true
    ones. Every pair of adjacent segments that arises is an example, so they are as long as in prediction.
    """
    true_edges = _true_candidates(cues, reference)
    pairs = {}

    def oracle(start: int, cut: int, end: int) -> float:
        pairs[start, cut, end] = cut in true_edges
        if cut in true_edges:
            return np.inf
        return cues.gain[cut]

    merge(cues.edges, oracle, np.finfo(float).max)
    return pairs


def _true_candidates(cues: Cues, reference: Sections) -> set[int]:
    """The candidate nearest to each reference boundary, if it is within 5 s."""
    candidates = np.array(cues.edges[1:-1], int)
    if not len(candidates):
        return set()
    true_edges = set()
    for block in np.searchsorted(cues.sound.starts, reference.boundaries):
        nearest = candidates[np.abs(candidates - block).argmin()]
        if abs(nearest - block) <= SHORTEST:
            true_edges.add(int(nearest))
    return true_edges
