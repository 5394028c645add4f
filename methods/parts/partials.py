"""Measures each note's partials in the mixture, and how much other notes overlap them."""

import functools
from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.parts.spectra import RATE, Block, bin_frequencies, blocks, hertz, load_channels

PARTIALS = 24
_INTERFERERS = 3
_WINDOW = 1536
_SPREAD_CENTS = 20
_ATTACK_SECONDS, _RELEASE_SECONDS, _DECAY_SECONDS = 0.01, 0.03, 0.2
_RINGING_SECONDS = 1.0
_TINY = 1e-30


@dataclass(frozen=True)
class Partials:
    """The first 24 partials of each note. Arrays are (notes, 24), or (notes, 24, 3) where that is stated."""

    power: np.ndarray
    hertz: np.ndarray
    purity: np.ndarray
    """The fraction of the measured power that is expected to come from the note itself."""
    stereo: np.ndarray
    """(…, 3) the stereo vector: the real and imaginary part of 2·L·R*, and |L|² - |R|², over |L|² + |R|².
    A single source gives a unit vector, whose angle in the first two axes is the phase difference."""
    interferers: np.ndarray
    """(…, 3) the indices of the three other notes that put most power into the partial."""
    interferer_shares: np.ndarray
    """(…, 3) their shares of that power, which sum to 1 if there is any."""
    has_direction: bool
    """Whether the audio has two channels that differ, neither of them silent."""

    def reliability(self, strictness: float, loudness: float = 0.1) -> np.ndarray:
        """(notes, 24) from 0 to 1: purity ** `strictness` times relative power ** `loudness`."""
        level = self.power / (self.power.max(axis=1, keepdims=True) + _TINY)
        return self.purity**strictness * level**loudness


@cached
def measure_partials(recording: Recording | None, notes: np.ndarray, refinements: int) -> Partials:
    """Measure the partials through soft masks. A time-frequency bin counts for a note by its mask squared.

    The masks are first predicted from the notes alone, and then fitted to the audio in `refinements` NMF
    steps.
    """
    channels = load_channels(recording, notes)
    sums = np.zeros((6, len(notes), PARTIALS))
    interferers = np.zeros((len(notes), PARTIALS, _INTERFERERS), np.int32)
    interferer_shares = np.zeros(interferers.shape, np.float32)
    for block in blocks(channels, notes, _WINDOW, _WINDOW // 4):
        members = block.members
        block_sums, block_interferers, block_shares = _measure_block(block, notes, refinements)
        sums[:, members] = block_sums
        interferers[members] = block_interferers
        interferer_shares[members] = block_shares
    power = sums[0].astype(np.float32)
    means = (sums[1:] / (sums[0] + _TINY)).astype(np.float32)
    stereo = np.moveaxis(means[:3], 0, -1)
    purity = np.clip(means[4], 0, 1)
    return Partials(power, means[3], purity, stereo, interferers, interferer_shares, _has_direction(channels))


def _has_direction(channels: np.ndarray) -> bool:
    left, right = channels
    energies = [float(np.square(signal).sum()) for signal in (left, right, left - right)]
    is_stereo = min(energies) > 1e-6 * max(energies)
    if any(energies) and not is_stereo:
        note("the audio is mono, so direction is left out")
    return is_stereo


def _measure_block(block: Block, notes: np.ndarray, refinements: int) -> tuple[np.ndarray, ...]:
    """Measure the notes that start in one block. Returns their sums, interferers and interferers' shares.

    The sums are (6, members, 24): the power, then the power-weighted stereo vector, frequency and purity.
    """
    frequencies = bin_frequencies(_WINDOW)
    combs, bands = _combs()
    earliest = block.times[0] - _RINGING_SECONDS
    latest = block.times[-1] + _WINDOW / RATE
    near = np.flatnonzero((notes[:, 0] < latest) & (notes[:, 1] > earliest))
    own = np.searchsorted(near, block.members)
    pitches = notes[near, 2].astype(int)
    left, right = block.spectra.real**2 + block.spectra.imag**2
    cross = 2 * block.spectra[0] * block.spectra[1].conj()
    power = left + right
    activations = _activations(notes[near], block.times)
    activations, spectra = _refine_by_nmf(activations, combs[pitches], power, refinements)

    # A mask is activation · spectrum / total, so sums over frames are matrix products.
    total = activations @ spectra + np.float32(1e-4)
    activation = activations[:, own].T
    spectrum = spectra[own].astype(float)
    sums = []
    for value in (power, cross.real, cross.imag, left - right):
        sums.append(activation**2 @ (value / total**2) * spectrum**2)
    sums.append(sums[0] * frequencies)
    sums.append(activation**3 @ (power / total**3) * spectrum**3)

    # Pool the bins of each partial.
    places = (np.arange(len(own))[:, None] * (PARTIALS + 1) + bands[pitches[own]]).ravel()
    by_partial = np.array([np.bincount(places, value.ravel(), len(own) * (PARTIALS + 1)) for value in sums])
    by_partial = by_partial.reshape(len(sums), len(own), -1)[..., :PARTIALS]

    # Find the other notes that are strongest at each partial's centre bin.
    centres = np.rint(by_partial[4] / (by_partial[0] + _TINY) / frequencies[1]).astype(int)
    interference = (activation**2 @ activations)[:, None] * spectra.T[centres]
    interference[np.arange(len(own)), :, own] = 0
    interference = np.pad(interference, ((0, 0), (0, 0), (0, _INTERFERERS)))
    strongest = np.argsort(-interference, axis=2, kind="stable")[..., :_INTERFERERS]
    shares = np.take_along_axis(interference, strongest, axis=2)
    interferers = near[np.minimum(strongest, len(near) - 1)]
    return by_partial, interferers, shares / (shares.sum(axis=2, keepdims=True) + _TINY)


@functools.cache
def _combs() -> tuple[np.ndarray, np.ndarray]:
    """(128 pitches, bins) each pitch's model power spectrum, and each bin's partial (24: none)."""
    frequencies = bin_frequencies(_WINDOW)
    fundamentals = hertz(np.arange(128))[:, None]
    number = np.maximum(np.rint(frequencies / fundamentals), 1)
    width = np.hypot(0.75 * frequencies[1], number * fundamentals * (2 ** (_SPREAD_CENTS / 1200) - 1))
    away = (frequencies - number * fundamentals) / width
    peaks = np.exp(-(away**2) / 2) + 1e-3 / (1 + away**2 / 8)
    bands = np.where((abs(away) < 2.5) & (number <= PARTIALS), number - 1, PARTIALS)
    return (peaks * frequencies[1] / width / number**2).astype(np.float32), bands.astype(int)


def _activations(notes: np.ndarray, times: np.ndarray) -> np.ndarray:
    """(frames, notes) how much of each frame's window a note fills, with a quiet tail after it."""

    def before(seconds: np.ndarray) -> np.ndarray:
        """The integral of the squared Hann window."""
        angle = 2 * np.pi * np.clip(seconds * RATE / _WINDOW + 0.5, 0, 1)
        return (angle - 4 / 3 * np.sin(angle) + np.sin(2 * angle) / 6) / (2 * np.pi)

    start, end = (notes[:, :2] + np.array([_ATTACK_SECONDS, _RELEASE_SECONDS])).T[:, None] - times[:, None]
    activations = (
        before(end) - before(start) + 0.1 * before(-end) * np.exp(np.minimum(end, 0) / _DECAY_SECONDS)
    )
    return np.where(activations > 1e-4, activations, 0).astype(np.float32)


def _refine_by_nmf(
    activations: np.ndarray, combs: np.ndarray, power: np.ndarray, steps: int
) -> tuple[np.ndarray, np.ndarray]:
    """Score-informed NMF of the magnitudes. The first step fits each note's level, later ones its spectrum.

    It takes and returns (frames, notes) activations and (notes, bins) spectra, both as power.
    Not scikit-learn's NMF, which cannot fit the levels alone or damp one factor's updates.
    """
    magnitudes = np.sqrt(power)
    activations = np.sqrt(activations)
    spectra = np.sqrt(combs)
    magnitudes /= magnitudes.mean() + np.float32(1e-20)
    for step in range(steps):
        gain = (
            activations.T
            @ (magnitudes / (activations @ spectra + 1e-2))
            / (activations.sum(axis=0)[:, None] + 1e-9)
        )
        if step == 0:
            gain = (gain * spectra).sum(axis=1, keepdims=True) / spectra.sum(axis=1, keepdims=True)
        spectra = np.maximum(spectra * gain, 1e-8)
        activations = activations * np.sqrt(
            magnitudes / (activations @ spectra + 1e-2) @ spectra.T / spectra.sum(axis=1)
        )
    return activations**2, spectra**2
