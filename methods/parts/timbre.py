"""A 198-dimensional timbre vector for each note, measured on its partials in the mixture."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.parts.spectra import (
    MEASURED_SECONDS,
    RATE,
    Block,
    bin_frequencies,
    blocks,
    hertz,
    load_channels,
)

DIMENSIONS = 198
_PARTIALS = 20
_INSTANTS = 32
_WINDOW, _HOP = 2048, 256
_BAND_CENTS = 40
_FLOOR = 1e-7


@cached
def timbre_vectors(recording: Recording | None, notes: np.ndarray) -> np.ndarray:
    """(notes, 198), each dimension scaled to variance 1 over the piece. All 0 for silence."""
    channels = load_channels(recording, notes)
    vectors = np.zeros((len(notes), DIMENSIONS))
    if not channels.any():
        return vectors
    for block in blocks(channels, notes, _WINDOW, _HOP):
        members = notes[block.members]
        power, cents = _trajectories(block, members)
        vectors[block.members] = _timbre_features(power, cents, members[:, 2])
    return ((vectors - vectors.mean(axis=0)) / (vectors.std(axis=0) + 1e-6)).astype(np.float32)


def _timbre_features(power: np.ndarray, cents: np.ndarray, pitches: np.ndarray) -> np.ndarray:
    """(n, 198) features of harmonic structure, temporal envelope and modulation.

    `power` and `cents` are (n, 32, 20): the power and mistuning of 20 partials at 32 instants of each note.
    """
    power = power / (power.sum(axis=2).max(axis=1)[:, None, None] + 1e-30) + _FLOOR
    numbers = np.arange(1, _PARTIALS + 1)
    time = np.linspace(-0.5, 0.5, _INSTANTS)[:, None]
    levels = 10 * np.log10(power)
    mean = power.mean(axis=1)
    shares = mean / mean.sum(axis=1, keepdims=True)
    centroid = shares @ numbers
    coarse = power.reshape(len(power), _INSTANTS // 2, 2, _PARTIALS).mean(axis=2)
    slopes = (levels * time).sum(axis=1) / (time**2).sum()
    structure = (
        np.log10(shares),
        shares.cumsum(axis=1)[:, :-1],
        centroid,
        np.log2(centroid * hertz(pitches)),
        np.log10(shares[:, 0::2].sum(axis=1) / shares[:, 1::2].sum(axis=1)),
        cents[..., 1:5].mean(axis=1) - cents[..., :1].mean(axis=1),
    )
    envelope = (
        np.log10(coarse.sum(axis=2)),
        coarse @ numbers / coarse.sum(axis=2),
        np.log10(power[:, : _INSTANTS // 8].mean(axis=1) / mean),
        slopes,
        (power * time).mean(axis=1) / mean,
    )
    modulation = (
        (levels - slopes[:, None] * time).std(axis=1),
        np.abs(np.diff(levels, axis=1)).mean(axis=1),
        cents.std(axis=1),
    )
    return np.column_stack([*structure, *envelope, *modulation])


def _trajectories(block: Block, notes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(n, 32, 20) the power in a band around each partial, and the cents by which its centre is off."""
    frequencies = bin_frequencies(_WINDOW)
    power = (block.spectra.real**2 + block.spectra.imag**2).sum(axis=0)
    power = np.pad(power, ((0, 0), (1, 0))).astype(float)
    below = power.cumsum(axis=1)
    moment_below = (power * np.r_[0, frequencies]).cumsum(axis=1)
    instants = np.linspace(notes[:, 0], np.minimum(notes[:, 1], notes[:, 0] + MEASURED_SECONDS), _INSTANTS).T
    frames = np.rint((instants - block.times[0]) * RATE / _HOP).astype(int)[..., None]
    nominal = hertz(notes[:, 2])[:, None, None] * np.arange(1, _PARTIALS + 1)
    reach = np.maximum(nominal * (2 ** (_BAND_CENTS / 1200) - 1), 1.5 * frequencies[1])
    low, high = np.searchsorted(frequencies, [nominal - reach, nominal + reach])
    band = below[frames, high] - below[frames, low]
    is_present = band > 1e-9 * below[frames, -1]
    centre = (moment_below[frames, high] - moment_below[frames, low]) / np.where(is_present, band, 1)
    return band, 1200 * np.log2(np.where(is_present, np.maximum(centre / nominal, 0.5), 1))
