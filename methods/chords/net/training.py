"""Fits the network: cuts songs into batches of passages, and runs the optimiser on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.methods.chords.net import augmentation, profiles
from bench.methods.chords.net.network import Network
from bench.methods.chords.net.optimiser import train
from bench.methods.chords.net.qualities import NO_CHORD, TRIAD_OF
from bench.tasks.chords.vocabulary import UNKNOWN

WEIGHTS = Path(__file__).with_name("weights.npz")
_RATE_FROM_RANDOM, _RATE_FROM_TRAINED = 8e-3, 2.5e-3
_INTERPOLATION = 0.3
"""Fine-tuned weights go this share of the way back, which undoes overfitting (Wortsman et al., 2022)."""
_PASSAGE_FRAMES, _PASSAGES = 80, 4
"""A batch is this many passages of this length."""
_EXCERPT_FRAMES = 400
_POOL_BATCHES = 40
_DISTORTED_SHARE = 0.8
_CHROMA_ONLY_SHARE = 0.15
_DROPOUT = 0.05
_SYNTHETIC_WEIGHT = 12_000
"""Synthetic chords weigh as much as this many frames, so they matter less as the dataset grows."""


@dataclass(frozen=True)
class TrainingSong:
    features: np.ndarray
    """(frames, 84) magnitudes of audio, or (frames, 10, 12) profiles of published chroma."""
    targets: np.ndarray
    """(frames, 2) class and bass."""

    @property
    def is_audio(self) -> bool:
        return self.features.ndim == 2


@cached
def fit_network(
    songs: Sequence[TrainingSong], start: Path | None, used: np.ndarray, augment: bool, steps: int, seed: int
) -> Network:
    """Train from the weights in `start`, or from random ones. `used` marks the input channels to use.

    Cached on its own, so that switches which only affect decoding share one network.
    """
    rng = np.random.default_rng(seed)
    if start:
        weights = Network.read(start).weights
        learning_rate = _RATE_FROM_TRAINED
    else:
        weights = Network.initial(len(used), rng).weights
        learning_rate = _RATE_FROM_RANDOM
    network = Network(weights, is_recurrent=bool(used[profiles.IS_CONTEXT_INPUT].any()))

    synthetic_share = 0.0
    if augment and not start:
        frames = sum(len(song.targets) for song in songs)
        synthetic_share = _SYNTHETIC_WEIGHT / (_SYNTHETIC_WEIGHT + frames)
    train(network, batches(songs, used, augment, synthetic_share, rng), steps, learning_rate)

    if start:
        for name, weight in Network.read(start).weights.items():
            network.weights[name] += _INTERPOLATION * (weight - network.weights[name])
    return network


def batches(
    songs: Sequence[TrainingSong],
    used: np.ndarray,
    augment: bool,
    synthetic_share: float,
    rng: np.random.Generator,
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Endless (frames, passages, inputs, 12) inputs and (frames, passages, 3) class, bass and change."""
    lengths = np.array([len(song.targets) for song in songs])
    while True:
        pool: list[tuple[np.ndarray, np.ndarray]] = []
        while len(pool) < _POOL_BATCHES * _PASSAGES:
            if rng.random() < synthetic_share:
                song = TrainingSong(*augmentation.synthetic_chords(rng))
            else:
                song = _excerpt(songs[rng.choice(len(songs), p=lengths / lengths.sum())], rng)
            pool += _passages(song, augment, rng)
        shuffled = rng.permutation(len(pool))[: _POOL_BATCHES * _PASSAGES]
        for chosen in shuffled.reshape(-1, _PASSAGES):
            inputs = np.stack([pool[index][0] for index in chosen], axis=1)
            targets = np.stack([pool[index][1] for index in chosen], axis=1)
            kept = used & (rng.random(inputs.shape[:3], np.float32) >= _DROPOUT)
            # A model that has learnt to do without the registers also serves published chroma.
            kept &= profiles.IS_CHROMA_INPUT | (rng.random((_PASSAGES, 1)) >= _CHROMA_ONLY_SHARE)
            inputs *= (kept / np.float32(1 - _DROPOUT))[..., None]
            yield inputs, targets


def _excerpt(song: TrainingSong, rng: np.random.Generator) -> TrainingSong:
    """A random excerpt. Its start is drawn widely and clipped, so that the song's ends are not neglected."""
    latest = max(len(song.targets) - _EXCERPT_FRAMES, 0)
    start = int(np.clip(rng.integers(-_EXCERPT_FRAMES // 2, latest + _EXCERPT_FRAMES // 2), 0, latest))
    frames = slice(start, start + _EXCERPT_FRAMES)
    return TrainingSong(song.features[frames].astype(np.float32), song.targets[frames])


def _passages(
    song: TrainingSong, augment: bool, rng: np.random.Generator
) -> list[tuple[np.ndarray, np.ndarray]]:
    """Inputs and targets of passages that span the song. A song shorter than a passage is looped."""
    features = song.features
    targets = song.targets
    if augment and rng.random() < _DISTORTED_SHARE:
        features, targets = augmentation.stretch(features, targets, rng)
        if song.is_audio:
            features = augmentation.distort(features, rng)
            features, targets = augmentation.transpose(features, targets, rng)
        else:
            features = augmentation.distort_chroma(features, rng)
    if song.is_audio:
        features = profiles.spectrum_profiles(features)
    count = max(round(len(targets) / _PASSAGE_FRAMES), 1)
    starts = np.linspace(0, max(len(targets) - _PASSAGE_FRAMES, 0), count).astype(int)
    frames = (starts[:, None] + np.arange(_PASSAGE_FRAMES)) % len(targets)
    inputs = profiles.in_context(features)
    targets = np.column_stack([targets, _changes(targets[:, 0])])
    return list(zip(inputs[frames], targets[frames], strict=True))


def _changes(classes: np.ndarray) -> np.ndarray:
    """(frames,) 1 where the triad differs from the frame before, else 0, or `UNKNOWN`."""
    qualities = classes // 12 % len(TRIAD_OF)
    triads = np.where(classes == NO_CHORD, NO_CHORD, 12 * TRIAD_OF[qualities] + classes % 12)
    is_known = (classes != UNKNOWN) & (np.r_[UNKNOWN, classes[:-1]] != UNKNOWN)
    return np.where(is_known, triads != np.roll(triads, 1), UNKNOWN)
