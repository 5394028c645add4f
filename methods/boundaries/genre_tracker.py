"""Our genre tracker, which learns from training pieces which changes of music are changes of genre."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from bench.data import Example
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.choosing import mean_f
from bench.methods.boundaries.cues import Cues
from bench.methods.boundaries.edges import SHORTEST, exact_times, merge
from bench.methods.boundaries.genre_space import fit_spaces
from bench.methods.boundaries.sound import BLOCK_SECONDS
from bench.methods.boundaries.traits import Music, describe, hear
from bench.methods.dsp.viterbi import viterbi
from bench.tasks.boundaries.sections import Curve, GenreEvidence, Sections

_PENALTY = 10.0
_THRESHOLDS = np.arange(-3, 2.1, 0.25)
_SMOOTHED_THRESHOLDS = 5  # On few pieces, the best single threshold is mostly luck.
_LEAST_CONTRASTS = (-0.4, -0.5, -0.6, -0.8, -1.0, -1.2)  # From the threshold of `genre_segmenter` down.
_ODDS_A_CONTRAST = 5.0
_NAMING_BLOCKS = 20
_SHARPNESS = 6.0  # From the ridge's scores to log probabilities. It does not change which genre is first.

Detector = Callable[[float, float], tuple[float, ...]]
"""From a threshold and a least contrast to one piece's boundaries."""


@dataclass
class GenreTracker:
    """Cuts wherever the timbre changes, then joins neighbours that a fitted model takes for one genre."""

    caution: float = 0.0
    """Added to the fitted threshold, in log odds. Above 0 finds fewer boundaries, and below 0 more."""

    def prepare(self, recording: Recording) -> None:
        hear(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        music, references = [hear(e.input) for e in examples], [e.reference for e in examples]
        self.space, unheard = fit_spaces(music, references)
        pieces = list(map(Cues, music, unheard))
        judged = [row for pair in zip(pieces, references, strict=True) for row in _judged_edges(*pair)]
        if len({is_boundary for _, is_boundary in judged}) < 2:
            raise InputError(
                "The tracker needs training pieces with boundaries and with sections of 10 s or more. "
                "Use train=demo, or method=genre_segmenter, which needs no training."
            )
        self.weights, self.bias = fit_rising_logistic(*map(np.array, zip(*judged, strict=True)))
        self.threshold, self.least_contrast = _choose_limits(list(map(self._detector, pieces)), references)
        note(
            f"the labels are the genres of the training data (train=): {', '.join(self.space.genres)}"
            if self.space.genres
            else "the training data names under two genres, so the sections get no names"
        )

    def predict(self, recording: Recording) -> Sections:
        music, duration = hear(recording), recording.duration
        if len(music.sound) < 2 * SHORTEST:
            note(
                f"under {2 * SHORTEST * BLOCK_SECONDS:g} s of sound: too little to hold a boundary or a genre"
            )
            return Sections((), duration)
        cues, starts = Cues(music, self.space), music.sound.starts
        boundaries = self._detector(cues)(self.threshold + self.caution, self.least_contrast)
        curves = {"timbre novelty": Curve(starts, cues.gain, tuple(starts[cues.edges[1:-1]].tolist()))}
        if not self.space.genres:
            return Sections(boundaries, duration, curves=curves)
        evidence = self._evidence(music)
        genres = name_sections(evidence, Sections(boundaries).spans(duration))
        return Sections(boundaries, duration, genres, curves=curves, evidence=evidence)

    def _detector(self, cues: Cues) -> Detector:
        odds = functools.cache(lambda *stretches: float(cues.at(*stretches) @ self.weights + self.bias))
        contrast = functools.cache(cues.contrast)
        times = functools.cache(lambda *edges: exact_times(cues.sound, list(edges)))

        def detect(threshold: float, least_contrast: float) -> tuple[float, ...]:
            def margin(*stretches: int) -> float:
                return min(
                    odds(*stretches) - threshold, _ODDS_A_CONTRAST * (contrast(*stretches) - least_contrast)
                )

            return times(*merge(cues.edges, margin, 0))

        return detect

    def _evidence(self, music: Music) -> GenreEvidence:
        """Of windows of 10 s, every 5 s."""
        firsts = np.arange(0, len(music.sound) - _NAMING_BLOCKS + 1, _NAMING_BLOCKS // 2)
        rows = np.array(
            [self.space.standard(describe(music, at, at + _NAMING_BLOCKS)[0]) for at in firsts.tolist()]
        )
        logits = _SHARPNESS * (rows @ self.space.weights + self.space.shares)
        times = music.sound.starts[firsts + _NAMING_BLOCKS // 2]
        return GenreEvidence(self.space.genres, times, scipy.special.log_softmax(logits, axis=1))


def _choose_limits(detectors: Sequence[Detector], references: Sequence[Sections]) -> tuple[float, float]:
    """The threshold of the best F, and the highest least contrast that costs one piece at most.

    Training pieces may have no verses that differ as a song's do. The second limit then keeps those out.
    """

    def score(threshold: float, least_contrast: float) -> float:
        return mean_f(references, [detect(threshold, least_contrast) for detect in detectors])

    scores = [score(threshold, -np.inf) for threshold in _THRESHOLDS]
    best = scipy.ndimage.uniform_filter1d(scores, _SMOOTHED_THRESHOLDS).argmax()
    threshold, enough = float(_THRESHOLDS[best]), scores[best] - 1.001 / len(references)
    return threshold, next((c for c in _LEAST_CONTRASTS if score(threshold, c) >= enough), -np.inf)


def name_sections(evidence: GenreEvidence, spans: Sequence[tuple[float, float]]) -> tuple[str, ...]:
    """The likeliest genres among those in which every boundary changes the genre."""
    transitions = np.where(np.eye(len(evidence.genres)), -np.inf, 0.0)
    scores = np.array([evidence.totals(*span) for span in spans])
    return tuple(evidence.genres[index] for index in viterbi(scores, transitions, np.zeros(len(transitions))))


def fit_rising_logistic(cues: np.ndarray, is_boundary: np.ndarray) -> tuple[np.ndarray, float]:
    """Weights and bias of a logistic regression on (edges, cues), in which no cue counts against a boundary.

    Scikit-learn's takes no bounds. Without them, the weights fit the few songs of a training fold.
    """
    mean, spread = cues.mean(axis=0), cues.std(axis=0) + 1e-6
    signed = (
        np.column_stack([(cues - mean) / spread, np.ones(len(cues))]) * np.where(is_boundary, 1, -1)[:, None]
    )
    penalties = np.append(np.full(len(mean), _PENALTY), 0)

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        margins = signed @ weights
        slope = penalties * weights - scipy.special.expit(-margins) @ signed
        return np.logaddexp(0, -margins).sum() + penalties @ weights**2 / 2, slope

    bounds = [(0, None)] * len(mean) + [(None, None)]
    found = scipy.optimize.minimize(loss, np.zeros(len(bounds)), jac=True, bounds=bounds).x
    return found[:-1] / spread, float(found[-1] - found[:-1] @ (mean / spread))


def _judged_edges(cues: Cues, reference: Sections) -> list[tuple[np.ndarray, bool]]:
    """The cues of each edge that is judged while a piece is merged rightly, and whether it is a boundary."""
    candidates = np.array(cues.edges[1:-1], int)
    places = np.searchsorted(cues.sound.starts, reference.boundaries) if len(candidates) else ()
    nearest = [(candidates[np.abs(candidates - place).argmin()], place) for place in places]
    true = {int(edge) for edge, place in nearest if abs(edge - place) <= SHORTEST}
    judged = {}

    def contrast(start: int, cut: int, end: int) -> float:
        judged[start, cut, end] = cut in true
        return np.inf if cut in true else cues.gain[cut]

    merge(cues.edges, contrast, np.finfo(float).max)
    return [(cues.at(*stretches), is_boundary) for stretches, is_boundary in judged.items()]
