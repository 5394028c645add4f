"""Fits the network."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.methods.chords.net import augmentation, profiles
from bench.methods.chords.net.network import BATCH, Network, train

_EXCERPT_FRAMES = 600
_FRAME_STRIDE = 3  # Neighbouring frames are nearly redundant.
_POOL_FRAMES = 100 * BATCH
_DISTORTED_SHARE = 0.7
_CHROMA_ONLY_SHARE = 0.1
_DROPOUT = 0.1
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
    songs: Sequence[TrainingSong], used: np.ndarray, augment: bool, steps: int, seed: int
) -> Network:
    """Cached on its own, so that switches which only affect decoding share one network."""
    rng = np.random.default_rng(seed)
    network = Network.initial(int(used.sum()), rng)
    train(network, batches(songs, used, augment, rng), steps)
    return network


def batches(
    songs: Sequence[TrainingSong], used: np.ndarray, augment: bool, rng: np.random.Generator
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Endless (n, inputs, 12) inputs and (n, 2) targets. `used` marks the inputs that the network takes."""
    lengths = np.array([len(song.targets) for song in songs])
    synthetic_share = augment * _SYNTHETIC_WEIGHT / (_SYNTHETIC_WEIGHT + lengths.sum())
    while True:
        pool, size = [], 0
        while size < _POOL_FRAMES:
            if size < synthetic_share * _POOL_FRAMES:
                song = TrainingSong(*augmentation.synthetic_chords(rng))
            else:
                song = _excerpt(songs[rng.choice(len(songs), p=lengths / lengths.sum())], rng)
            pool.append(_frames(song, augment, rng))
            size += len(pool[-1][1])
        inputs, targets = (np.concatenate(arrays) for arrays in zip(*pool, strict=True))
        # A model that has learnt to do without the registers also serves published chroma.
        is_chroma_only = rng.random(size) < _CHROMA_ONLY_SHARE
        inputs[np.ix_(is_chroma_only, ~profiles.IS_CHROMA_INPUT)] = 0
        for chosen in rng.permutation(size)[:_POOL_FRAMES].reshape(-1, BATCH):
            kept = rng.random((BATCH, used.sum(), 1), np.float32) >= _DROPOUT
            yield inputs[chosen].compress(used, axis=1) * (kept / np.float32(1 - _DROPOUT)), targets[chosen]


def _excerpt(song: TrainingSong, rng: np.random.Generator) -> TrainingSong:
    """Starts may lie outside the song, so that its ends are drawn about as often as its middle."""
    latest = max(len(song.targets) - _EXCERPT_FRAMES, 0)
    start = int(np.clip(rng.integers(-_EXCERPT_FRAMES // 2, latest + _EXCERPT_FRAMES // 2), 0, latest))
    return TrainingSong(
        song.features[start : start + _EXCERPT_FRAMES], song.targets[start : start + _EXCERPT_FRAMES]
    )


def _frames(song: TrainingSong, augment: bool, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    features, targets = song.features, song.targets
    if augment and rng.random() < _DISTORTED_SHARE:
        features, targets = augmentation.stretch(features, targets, rng)
        if song.is_audio:
            features, targets = augmentation.transpose(augmentation.distort(features, rng), targets, rng)
    if song.is_audio:
        features = profiles.spectrum_profiles(features)
    frames = np.arange(rng.integers(min(_FRAME_STRIDE, len(features))), len(features), _FRAME_STRIDE)
    return profiles.in_context(features, frames), targets[frames]
