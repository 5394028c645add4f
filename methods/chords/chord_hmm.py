"""An ergodic HMM over 24 chords and no-chord, with one Gaussian a state."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import NonNegativeFloat

from bench.errors import InputError
from bench.tasks.chords.vocabulary import NO_CHORD, UNKNOWN

_STATES = np.arange(NO_CHORD + 1)
_TRANSPOSED = np.array(
    [np.where(_STATES == NO_CHORD, NO_CHORD, _STATES // 12 * 12 + (_STATES + up) % 12) for up in range(12)]
)
"""(12, 25) the state that each state becomes when it is transposed up by 0 to 11 semitones."""
_SINGULAR = 1e-12  # A covariance is singular below this ratio of its smallest eigenvalue to its largest.


@dataclass(frozen=True)
class ChordHmm:
    """The fitted HMM. Its states are the 12 major chords, the 12 minor chords and no-chord."""

    means: np.ndarray
    """(25, 12) the mean chroma of each state."""
    covariances: np.ndarray
    """(25, 12, 12)."""
    transitions: np.ndarray
    """(25, 25) probabilities, from row to column."""
    initial: np.ndarray
    """(25,) probabilities."""

    def log_likelihoods(self, features: np.ndarray) -> np.ndarray:
        """(frames, 25) log densities of (frames, 12) features.

        Not scipy.stats.multivariate_normal, whose import is slower than decoding a song.
        """
        whitening = np.linalg.inv(np.linalg.cholesky(self.covariances))
        distances = []
        for mean, matrix in zip(self.means, whitening, strict=True):
            distances.append(np.square((features - mean) @ matrix.T).sum(axis=1))
        return -0.5 * (np.stack(distances, axis=1) + np.linalg.slogdet(2 * np.pi * self.covariances)[1])

    def decode(self, features: np.ndarray) -> np.ndarray:
        """(frames,) the states of the Viterbi path (eq. 5)."""
        from bench.methods.dsp.viterbi import viterbi

        with np.errstate(divide="ignore"):  # Without smoothing, what training never saw is impossible.
            return viterbi(self.log_likelihoods(features), np.log(self.transitions), np.log(self.initial))


@dataclass(kw_only=True)
class HmmTraining:
    """The settings of the HMM's supervised training.

    The paper's is plain maximum likelihood: untied, with 24 states, and with no prior or floor.
    """

    tied_roots: bool = True
    """Train on every song in all 12 keys."""
    no_chord: bool = True
    """Add a 25th state for no-chord."""
    bigram_prior: NonNegativeFloat = 1.0
    """The pseudo-count that is added to each transition between states."""
    variance_floor: NonNegativeFloat = 0.01
    """Added to each variance."""
    prior_frames: NonNegativeFloat = 1.0
    """Add this many frames of the overall statistics to each state, so that an unseen one has a Gaussian."""
    covariance: Literal["full", "diagonal"] = "full"
    """The form of each state's covariance matrix. The paper does not say."""

    def fit_hmm(self, songs: Sequence[tuple[np.ndarray, np.ndarray]]) -> ChordHmm:
        """Estimate the HMM from each song's (frames, 12) features and its (frames,) reference states."""
        moments, bigrams = self._count(songs)
        if not moments[:NO_CHORD].any():
            raise InputError("The training labels hold no chord within their audio.")
        if self.tied_roots:
            moments, bigrams = _in_all_keys(moments, bigrams)
        moments += self.prior_frames * moments.sum(axis=0) / moments[:, 12, 12].sum()
        counts = moments[:, 12, 12]
        moments = moments / np.where(counts > 0, counts, 1)[:, None, None]
        means = moments[:, 12, :12]
        covariances = moments[:, :12, :12] - means[:, :, None] * means[:, None]
        covariances += self.variance_floor * np.eye(12)
        if self.covariance == "diagonal":
            covariances *= np.eye(12)
        eigenvalues = np.linalg.eigvalsh(covariances)
        is_usable = (counts > 0) & (eigenvalues[:, 0] > _SINGULAR * eigenvalues[:, -1])
        is_usable[NO_CHORD] &= self.no_chord
        if not is_usable.any():
            raise InputError(
                "No chord has enough training frames for a Gaussian. Raise method.variance_floor."
            )
        covariances[~is_usable] = np.eye(12)
        return ChordHmm(
            means, covariances, _normalise_counts(bigrams, is_usable), _normalise_counts(counts, is_usable)
        )

    def _count(self, songs: Sequence[tuple[np.ndarray, np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
        """(25, 13, 13) second moments of each state's features with a 1 appended, and (25, 25) bigrams."""
        moments = np.zeros((len(_STATES), 13, 13))
        bigrams = np.full((len(_STATES), len(_STATES)), float(self.bigram_prior))
        for features, states in songs:
            extended = np.column_stack([features, np.ones(len(features))])
            is_known = (states != UNKNOWN) & (self.no_chord | (states != NO_CHORD))
            for state in np.unique(states[is_known]):
                moments[state] += extended[states == state].T @ extended[states == state]
            both = is_known[:-1] & is_known[1:]
            np.add.at(bigrams, (states[:-1][both], states[1:][both]), 1)
        return moments, bigrams


def _in_all_keys(moments: np.ndarray, bigrams: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Sum the statistics over all 12 transpositions."""
    tied_moments = np.zeros_like(moments)
    tied_bigrams = np.zeros_like(bigrams)
    for up, moved in enumerate(_TRANSPOSED):
        rotation = [*np.roll(np.arange(12), up), 12]
        tied_moments[moved] += moments[:, rotation][:, :, rotation]
        tied_bigrams[np.ix_(moved, moved)] += bigrams
    return tied_moments, tied_bigrams


def _normalise_counts(counts: np.ndarray, is_usable: np.ndarray) -> np.ndarray:
    """(..., 25) counts as probabilities over the usable states. A row with no counts becomes uniform."""
    counts = counts * is_usable
    counts = np.where(counts.any(axis=-1, keepdims=True), counts, is_usable)
    return counts / counts.sum(axis=-1, keepdims=True)
