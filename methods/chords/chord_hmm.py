"""An ergodic HMM over 24 chords and no-chord, with one Gaussian a state, tied across roots."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.errors import InputError
from bench.tasks.chords.vocabulary import NO_CHORD, UNKNOWN

_STATES = np.arange(NO_CHORD + 1)
_TRANSPOSED = np.array(
    [np.where(_STATES == NO_CHORD, NO_CHORD, _STATES // 12 * 12 + (_STATES + up) % 12) for up in range(12)]
)
"""(semitones, state): the state that a chord becomes when it is moved up."""
_VARIANCE_FLOOR = 1e-2


@dataclass(frozen=True)
class ChordHmm:
    means: np.ndarray
    """(25, 12)."""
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
        distances = [
            np.square((features - mean) @ matrix.T).sum(axis=1)
            for mean, matrix in zip(self.means, whitening, strict=True)
        ]
        return -0.5 * (np.stack(distances, axis=1) + np.linalg.slogdet(2 * np.pi * self.covariances)[1])

    def decode(self, features: np.ndarray) -> np.ndarray:
        """(frames,) states of the likeliest path (eq. 5)."""
        from bench.methods.dsp.viterbi import viterbi

        return viterbi(self.log_likelihoods(features), np.log(self.transitions), np.log(self.initial))


def fit_hmm(songs: Sequence[tuple[np.ndarray, np.ndarray]]) -> ChordHmm:
    """Maximum likelihood from songs' (frames, 12) features and (frames,) known states, in all 12 keys."""
    moments, bigrams = np.zeros((len(_STATES), 13, 13)), np.ones((len(_STATES), len(_STATES)))
    for features, states in songs:
        extended = np.column_stack([features, np.ones(len(features))])  # Gives sums and counts as well.
        for state in np.unique(states[states != UNKNOWN]):
            moments[state] += extended[states == state].T @ extended[states == state]
        known = (states[:-1] != UNKNOWN) & (states[1:] != UNKNOWN)
        np.add.at(bigrams, (states[:-1][known], states[1:][known]), 1)
    if not moments[:NO_CHORD].any():
        raise InputError("The training labels hold no chord within their audio.")
    tied_moments, tied_bigrams = np.zeros_like(moments), np.zeros_like(bigrams)
    for up, moved in enumerate(_TRANSPOSED):
        rotation = [*np.roll(np.arange(12), up), 12]
        tied_moments[moved] += moments[:, rotation][:, :, rotation]
        tied_bigrams[np.ix_(moved, moved)] += bigrams
    # One frame's worth of the overall statistics gives a state unseen in training a broad Gaussian.
    tied_moments += tied_moments.sum(axis=0) / tied_moments[:, 12, 12].sum()
    counts = tied_moments[:, 12, 12]
    means = tied_moments[:, 12, :12] / counts[:, None]
    covariances = tied_moments[:, :12, :12] / counts[:, None, None] - means[:, :, None] * means[:, None]
    transitions = tied_bigrams / tied_bigrams.sum(axis=1, keepdims=True)
    return ChordHmm(means, covariances + _VARIANCE_FLOOR * np.eye(12), transitions, counts / counts.sum())
